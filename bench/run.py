"""Times Delay Lab beside its peers and prints Markdown tables. scripts/bench builds what it runs.

run.py COMMAND_LINE NATIVE_TIMER PACKAGE_MODULE PAGE_MODULE
"""

import copy
import json
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np
import peers
from peers import Problem, Work

HERE = Path(__file__).parent
SECONDS = 0.4
ROUNDS = 7


@dataclass
class Result:
    milliseconds: float
    inputs: list[float]
    megabytes: float = 0.0

    def __str__(self) -> str:
        return (
            f"{self.milliseconds:.3g} ms"
            if self.milliseconds < 1000
            else f"{self.milliseconds:.0f} ms"
        )

    def against(self, other: "Result") -> str:
        """How many times as long this took as the other."""
        return f"{self.milliseconds / other.milliseconds:.1f}×"

    def error(self, reference: "Result") -> float:
        """The largest difference in the inputs, relative to the largest input."""
        return float(
            np.abs(np.subtract(self.inputs, reference.inputs)).max()
            / np.abs(reference.inputs).max()
        )


def in_turns(*contestants: Callable[[], Result]) -> list[Result]:
    """Each one's median round. They take turns, so a slow spell of the machine hits them alike."""
    rounds = [[run() for run in contestants] for _ in range(ROUNDS)]
    return [
        sorted(results, key=lambda result: result.milliseconds)[ROUNDS // 2]
        for results in zip(*rounds, strict=True)
    ]


def timed(work: Work) -> Result:
    inputs = [float(entry) for entry in work()]
    times: list[float] = []
    while len(times) < 3 or sum(times) < SECONDS:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return Result(1000 * statistics.median(times), inputs)


def output(command: list[str], problem: str) -> bytes:
    return subprocess.run(
        command, input=problem.encode(), stdout=subprocess.PIPE, check=True
    ).stdout


def ours(timer: list[str], work: str, problem: Problem) -> Result:
    found = json.loads(output([*timer, work, str(SECONDS)], json.dumps(problem)))
    return Result(
        1000 * statistics.median(found["times"]),
        found["inputs"],
        (found.get("peak_kb") or 0) / 1024,
    )


def command_line(program: str, problem: Problem) -> Result:
    """From starting the process to its last byte of output."""
    text = json.dumps(problem)

    def work() -> list[float]:
        output([program, "analyze", "--json", "-"], text)
        return []

    return timed(work)


def load(name: str) -> Problem:
    problem: Problem = json.loads((HERE / "problems" / f"{name}.json").read_text())
    return problem


def with_nonnegative_goal(problem: Problem) -> Problem:
    """Aims where a sparse nonnegative input leads, since the given targets are outside the cone."""
    reach = peers.floating(problem)[1]()
    draw = random.Random(1)
    inputs = [
        draw.random() / np.linalg.norm(column) if draw.random() < 0.3 else 0.0 for column in reach.T
    ]
    changed = copy.deepcopy(problem)
    changed["goal"].update(min=0, target=[f"{entry:.15g}" for entry in reach @ inputs])
    return changed


def damped(problem: Problem, steps: int) -> Problem:
    """With every A_j scaled by 4/5, which makes the research problem stable."""
    changed = copy.deepcopy(problem)
    changed["system"]["A"] = [
        [[str(Fraction(entry) * Fraction(4, 5)) for entry in row] for row in a]
        for a in problem["system"]["A"]
    ]
    changed["goal"]["steps"] = steps
    return changed


def table(title: str, header: list[str], rows: list[list[object]]) -> None:
    print(f"\n### {title}\n")
    lines: list[list[object]] = [[*header], ["---"] * len(header), *rows]
    for row in lines:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def in_node(module: str) -> list[str]:
    return ["node", str(HERE / "wasm.mjs"), module]


def exact_input(native: list[str], modules: list[str]) -> None:
    timers = [native, *map(in_node, modules)]
    rows: list[list[object]] = []
    for name in ["classroom", "seminar"]:
        problem = load(name)
        here, *others = in_turns(
            *(partial(ours, timer, "exact", problem) for timer in timers),
            *(partial(timed, work(problem)) for work in [peers.with_flint, peers.with_sympy]),
        )
        if max(result.error(here) for result in others) > 1e-14:
            sys.exit(f"the exact inputs for {name} differ")
        rows.append([name, here, *(f"{other} ({other.against(here)})" for other in others)])
    table(
        "Exact minimum-energy input",
        ["Problem", "Native", "wasm, npm package", "wasm, page", "python-flint", "SymPy"],
        rows,
    )


def whole_report(program: str, native: list[str]) -> None:
    rows: list[list[object]] = []
    for name, peer, work in [
        ("seminar", "python-flint, steering alone", peers.with_flint),
        ("research", "NumPy: rank, eigenvalues, steering", peers.with_numpy),
        ("network", "NumPy: rank, eigenvalues, steering", peers.with_numpy),
        ("loop", "tdcpy: `spectral_abscissa` alone", peers.with_tdcpy),
    ]:
        problem = load(name)
        here, there = in_turns(
            partial(command_line, program, problem), partial(timed, work(problem))
        )
        memory = f"{ours(native, 'report', problem).megabytes:.0f} MB"
        rows.append([name, here, memory, f"{there} ({peer})", here.against(there)])
    table(
        "The whole report from the command line",
        ["Problem", "Time", "Memory", "Peer", "Ratio"],
        rows,
    )


def nonnegative_optimum(native: list[str]) -> None:
    rows: list[list[object]] = []
    for name in ["seminar", "research"]:
        problem = with_nonnegative_goal(load(name))
        proved, *others = in_turns(
            *(partial(ours, native, work, problem) for work in ["steer", "estimate"]),
            *(partial(timed, work(problem)) for work in [peers.with_clarabel, peers.with_osqp]),
        )
        rows.append(
            [name, *(f"{other}, error {other.error(proved):.0e}" for other in others), proved]
        )
    table(
        "Nonnegative optimum",
        ["Problem", "Delay Lab", "Clarabel", "OSQP", "Delay Lab, with proof"],
        rows,
    )


def chart(native: list[str], module: str) -> None:
    problem = load("chart")
    numpy, *others = in_turns(
        partial(timed, peers.chart_with_numpy(problem)),
        *(partial(ours, timer, "chart", problem) for timer in [native, in_node(module)]),
    )
    if max(other.error(numpy) for other in others) > 0.01:
        sys.exit("the stable areas of the chart differ")
    cells = [f"{other} ({numpy.against(other)} as fast)" for other in others]
    table("A chart of two parameters", ["NumPy", "Native", "wasm, page"], [[numpy, *cells]])


def longer_horizon(native: list[str]) -> None:
    rows: list[list[object]] = []
    for work, label in [("steer", "steering"), ("report", "whole report")]:
        short, long = in_turns(
            *(partial(ours, native, work, damped(load("research"), steps)) for steps in [200, 2000])
        )
        cells = [f"{result}, {result.megabytes:.0f} MB" for result in [short, long]]
        rows.append(
            [
                label,
                *cells,
                f"{long.against(short)}, {long.megabytes / max(short.megabytes, 1):.1f}×",
            ]
        )
    table("Ten times the steps", ["Work", "200 steps", "2,000 steps", "Ratio"], rows)


def main() -> None:
    program, timer, *modules = sys.argv[1:]
    native = [timer]
    exact_input(native, modules)
    whole_report(program, native)
    nonnegative_optimum(native)
    chart(native, modules[-1])
    longer_horizon(native)


if __name__ == "__main__":
    main()
