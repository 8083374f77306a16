"""Analyses problems at the limits, each under a cap on memory and time, and prints a table.

limits.py COMMAND_LINE
"""

import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import Any

MOST_BYTES = 1 << 30
MOST_SECONDS = 120

Problem = dict[str, Any]
draw = random.Random(1)


def matrix(rows: int, columns: int, size: float, signed: bool = False) -> list[list[str]]:
    """Dense, with entries of up to that size."""
    low = -size if signed else 0
    return [[f"{draw.uniform(low, size):.3g}" for _ in range(columns)] for _ in range(rows)]


def state_model(kind: str, states: int, delays: int, inputs: int, signed: bool) -> Problem:
    size = 1.8 / (states * (delays + 1)) ** (0.5 if signed else 1)
    a = [matrix(states, states, size, signed) for _ in range(delays + 1)]
    if kind == "continuous":
        for i in range(states):
            a[0][i][i] = "-1.2"
    horizon = {"steps": 2000} if kind == "discrete" else {"time": 10}
    return {
        "system": {"kind": kind, "A": a, "B": [matrix(states, inputs, 1, signed)]},
        "goal": {**horizon, "target": matrix(1, states, 1)[0], "min": None if signed else 0},
    }


def polynomial(letter: str, degree: int, size: float) -> str:
    return "+".join(f"{draw.uniform(0, size):.3f}{letter}^{power}" for power in range(degree))


def problems() -> Iterator[tuple[str, Problem]]:
    for kind in ["discrete", "continuous"]:
        for states, delays, inputs in [(128, 3, 128), (128, 3, 1), (7, 64, 2)]:
            for signed in [False, True]:
                sign = "any sign" if signed else "positive"
                name = f"{kind}, {sign}, n = {states}, h = {delays}, m = {inputs}"
                yield name, state_model(kind, states, delays, inputs, signed)

    fractional = state_model("discrete", 128, 3, 4, signed=True)
    fractional["system"]["order"] = "0.5"
    yield "fractional, n = 128, h = 3, m = 4", fractional

    varying = state_model("discrete", 128, 0, 4, signed=False)
    varying["system"]["A"][0][0][0] = "0.1*cycle(1, 2, 3) + 1/(k + 9)"
    yield "time-varying, n = 128, m = 4", varying

    ranged = state_model("discrete", 128, 0, 4, signed=True)
    ranged["system"]["A"][0][0][0], ranged["system"]["A"][0][5][7] = "a", "sqrt(2)"
    ranged["parameters"] = {"a": {"value": "0.1", "min": -1, "max": 1}}
    yield "a parameter and an irrational entry, n = 128, m = 4", ranged

    long = state_model("discrete", 8, 1, 2, signed=False)
    for row in long["system"]["A"][0]:
        row[:] = ["0.0" + "".join(draw.choices("123456789", k=9990)) for _ in row]
    yield "entries of 10,000 digits, n = 8, h = 1, m = 2", long

    lower, upper = ([matrix(128, 128, size) for _ in range(4)] for size in [-0.004, 0.004])
    yield (
        "interval, n = 128, h = 3",
        {"system": {"kind": "interval", "lower": lower, "upper": upper}},
    )

    in_z = f"({polynomial('z', 100, 1)})/(z^512 - ({polynomial('z', 512, 0.004)}))"
    in_s = "(s + 1)/((s + 2)^8 + exp(-0.01s) + 100exp(-100s))"
    for name, entry in [("T(z) of degree 512", in_z), ("T(s) with a dead time of 10,000 τ", in_s)]:
        yield name, {"system": {"kind": "transfer", "T": [[entry]]}}


def verdicts(part: Any) -> Iterator[str]:
    if isinstance(part, dict):
        if "verdict" in part:
            yield part["verdict"]
        for inner in part.values():
            yield from verdicts(inner)


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


def row(program: str, name: str, problem: Problem) -> str:
    with tempfile.NamedTemporaryFile("w") as given, tempfile.TemporaryFile() as report:
        json.dump(problem, given)
        given.flush()
        start = time.perf_counter()
        command = [program, "analyze", "--json", given.name]
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=report, preexec_fn=cap).pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"{name}: no report within the caps")
        report.seek(0)
        found = list(verdicts(json.load(report)))
    undecided = f"{found.count('undecided')} of {len(found)}"
    return f"| {name} | {seconds:.1f} s | {usage.ru_maxrss / 1024:.0f} MB | {undecided} |"


if __name__ == "__main__":
    print("| Problem | Time | Memory | Undecided verdicts |\n| --- | --- | --- | --- |")
    for name, problem in problems():
        print(row(sys.argv[1], name, problem), flush=True)
