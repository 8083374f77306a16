"""The same work in python-flint, SymPy, NumPy, tdcpy and two general QP solvers.

Each function prepares its matrices and returns the work to be timed, which yields the inputs.
"""

import os
from collections.abc import Callable
from fractions import Fraction
from typing import Any

# SymPy would otherwise borrow python-flint's numbers.
os.environ["SYMPY_GROUND_TYPES"] = "python"

import clarabel
import flint
import numpy as np
import osqp
import tdcpy
from scipy import sparse
from sympy import QQ
from sympy.polys.matrices import DomainMatrix

Problem = dict[str, Any]
Work = Callable[[], Any]
Convert = Callable[[list[list[Fraction]]], Any]


def matrices(problem: Problem, convert: Convert) -> tuple[list[Any], Any, Any]:
    """A_0 … A_h, B and the target."""

    def read(rows: list[list[Any]]) -> Any:
        return convert([[Fraction(entry) for entry in row] for row in rows])

    system, target = problem["system"], problem["goal"]["target"]
    return [read(a) for a in system["A"]], read(system["B"][0]), read([[entry] for entry in target])


def blocks(a: list[Any], b: Any, steps: int, times: Callable[[Any, Any], Any]) -> list[Any]:
    """Φ(N−1)B … Φ(0)B."""
    found = [b]
    for _ in range(1, steps):
        terms = [times(a_j, block) for a_j, block in zip(a, reversed(found), strict=False)]
        found.append(sum(terms[1:], terms[0]))
    return found[::-1]


def with_flint(problem: Problem) -> Work:
    a, b, target = matrices(
        problem,
        lambda rows: flint.fmpq_mat(
            [[flint.fmpq(*e.as_integer_ratio()) for e in row] for row in rows]
        ),
    )

    def work() -> Any:
        parts = blocks(a, b, problem["goal"]["steps"], lambda x, y: x * y)
        columns = flint.fmpq_mat([row for part in parts for row in part.transpose().tolist()])
        return (columns * (columns.transpose() * columns).solve(target)).entries()

    return work


def with_sympy(problem: Problem) -> Work:
    a, b, target = matrices(
        problem,
        lambda rows: DomainMatrix.from_list(
            [[QQ(*e.as_integer_ratio()) for e in row] for row in rows], QQ
        ),
    )

    def work() -> Any:
        r = DomainMatrix.hstack(*blocks(a, b, problem["goal"]["steps"], lambda x, y: x * y))
        return (r.transpose() * (r * r.transpose()).lu_solve(target)).flat()

    return work


def floating(problem: Problem) -> tuple[list[Any], Work, Any]:
    """The A_j, the work of building R, and the target, in floats."""
    a, b, target = matrices(problem, lambda rows: np.array(rows, dtype=float))
    return a, lambda: np.hstack(blocks(a, b, problem["goal"]["steps"], np.matmul)), target.ravel()


def companion(a: list[Any]) -> Any:
    states = len(a[0])
    stacked = np.eye(len(a) * states, k=-states)
    stacked[:states] = np.hstack(a)
    return stacked


def with_numpy(problem: Problem) -> Work:
    """Rank, eigenvalues and steering."""
    a, build, target = floating(problem)

    def work() -> Any:
        r = build()
        np.linalg.matrix_rank(r)
        np.linalg.eigvals(companion(a))
        return np.linalg.lstsq(r, target, rcond=None)[0]

    return work


def chart_with_numpy(problem: Problem) -> Work:
    """The area of −1.5 < a, b < 1.5 in which the system is stable, from 200 × 200 spectra."""
    cells = np.array(problem["system"]["A"], dtype=str)

    def matrix(a: float, b: float) -> Any:
        values = np.where(cells == "a", str(a), np.where(cells == "b", str(b), cells))
        return companion(list(values.astype(float)))

    base = matrix(0, 0)
    by_a, by_b = matrix(1, 0) - base, matrix(0, 1) - base
    centres = np.linspace(-1.5, 1.5, 401)[1::2]

    def work() -> Any:
        spectra = (np.linalg.eigvals(base + a * by_a + b * by_b) for a in centres for b in centres)
        return [9 * np.mean([np.abs(spectrum).max() < 1 for spectrum in spectra])]

    return work


def with_tdcpy(problem: Problem) -> Work:
    """The spectral abscissa alone."""
    a = np.array(problem["system"]["A"], dtype=float)
    delays = float(problem["system"]["delay"]) * np.arange(len(a))
    system = tdcpy.RDDE(A=np.stack(list(a), axis=2), hA=delays)
    return lambda: [tdcpy.spectral_abscissa(system)]


def with_clarabel(problem: Problem) -> Work:
    _, build, target = floating(problem)
    settings = clarabel.DefaultSettings()
    settings.verbose = False

    def work() -> Any:
        r = build()
        size = r.shape[1]
        identity = sparse.identity(size, format="csc")
        constraints = sparse.vstack([sparse.csc_matrix(r), -identity], format="csc")
        cones = [clarabel.ZeroConeT(len(target)), clarabel.NonnegativeConeT(size)]
        sides = np.concatenate([target, np.zeros(size)])
        return (
            clarabel.DefaultSolver(identity, np.zeros(size), constraints, sides, cones, settings)
            .solve()
            .x
        )

    return work


def with_osqp(problem: Problem) -> Work:
    _, build, target = floating(problem)

    def work() -> Any:
        r = build()
        size = r.shape[1]
        identity = sparse.identity(size, format="csc")
        constraints = sparse.vstack([sparse.csc_matrix(r), identity], format="csc")
        lower, upper = (np.concatenate([target, np.full(size, bound)]) for bound in (0, np.inf))
        solver = osqp.OSQP()
        solver.setup(
            identity,
            np.zeros(size),
            constraints,
            lower,
            upper,
            verbose=False,
            eps_abs=1e-9,
            eps_rel=1e-9,
        )
        return solver.solve(raise_error=False).x

    return work
