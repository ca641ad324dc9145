"""Whole commands on inputs that are long, or of a high order, and have a simple answer."""

import json
import resource
import subprocess
from collections.abc import Iterator
from itertools import combinations_with_replacement, groupby, islice
from pathlib import Path

import measure
import report

MILLION = 1_000_000
ANGLE = "constants: J, a, b\nkeep: q\n(J + sin(q)^2)*q'' + sin(q)*cos(q)*q'^2 + a*sin(q) + b*cos(q) = 1\n"


def in_three_variables() -> str:
    return " + ".join(f"{i + 1}*x^{i % 47}*y^{i // 47 % 47}*z^{i // 2209}" for i in range(MILLION))


def in_twenty_variables() -> str:
    """Terms of degree 14 in ten derivatives and ten constants, as in the largest answers of `eliminate`."""
    names = [y + order for y in "yz" for order in ("^(4)", "'''", "''", "'", "")] + [f"k{i}" for i in range(10)]
    terms = []
    for i, factors in enumerate(islice(combinations_with_replacement(names, 8), 0, 2 * MILLION, 2)):
        spread = sorted([*factors, *(names[(i + 3 * j) % 20] for j in range(6))], key=names.index)
        powers = ((name, len(list(same))) for name, same in groupby(spread))
        terms.append("*".join([str(i + 2), *(name if e == 1 else f"{name}^{e}" for name, e in powers)]))
    return " - ".join(terms)


def chain(first: str, link: str, last: str, keep: str) -> str:
    links = [link.format(i=i, before=i - 1, after=i + 1) for i in range(2, 300)]
    return "\n".join([f"keep: {keep}", first, *links, last])


def cases() -> Iterator[tuple[str, list[str], str]]:
    """Each is a name, a command without its file, and the text of that."""
    yield "a million terms in 3 variables", ["show"], in_three_variables()
    long, constants = in_twenty_variables(), [f"k{i}" for i in range(10)]
    yield "a million terms in 20 variables", ["show"], f"constants: {', '.join(constants)}\n{long}"
    yield "the same in JSON", ["show"], json.dumps({"constants": constants, "equations": [long]})
    yield "y′ = y²", ["normal-form", "y^(500)"], "y' = y^2"
    yield "y′ = y²", ["member", "y^(500) - 500*y*y^(499)"], "y' = y^2"
    yield "yy′ = 1", ["normal-form", "y^(500)"], "y*y' = 1"
    partial = "independent: x, y\nu[x] = u^2\nu[y] = 2*u^2"
    yield "∂u/∂x = u², ∂u/∂y = 2u²", ["normal-form", "diff(u, x, 250, y, 250)"], partial
    for count in (4_000, 16_000):
        components = "".join(f"component: x' = {i}*x; y = x^2\n" for i in range(count))
        yield f"{count:,} components", ["member", "y'*x - 2*y*x'"], "ranking: y, x\n" + components
    yield "300 integrators in a ring", ["eliminate"], chain("x1' = x2", "x{i}' = x{after}", "x300' = x1", "x1")
    rates = "x1' = u - 2*x1", "x{i}' = {i}*x{before} - {after}*x{i}", "x300' = 300*x299 - x300"
    yield "300 compartments, the last and the input kept", ["eliminate"], chain(*rates, "x300, u")
    yield "the same without the input", ["eliminate"], chain(*rates, "x300")
    heat = "x1' = x2 - 2*x1", "x{i}' = x{before} - 2*x{i} + x{after}", "x300' = x299 - 2*x300"
    yield "300 compartments with flows both ways, the first kept", ["eliminate"], chain(*heat, "x1")
    yield "an angle, without its sine and cosine", ["eliminate"], ANGLE


def cells(name: str, command: list[str], text: str, seconds: int, rgbound: Path) -> list[object]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        [str(rgbound), command[0], "-", *command[1:], "--max-memory", f"{measure.MEMORY_LIMIT >> 30}G"],
        input=text.encode(),
        capture_output=True,
        preexec_fn=lambda: measure.limit_cpu(seconds),
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    spent = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    size = f", {len(text) // MILLION} MB" if len(text) > MILLION else ""
    return [name + size, f"`{' '.join(command)}`", f"{spent:.2f}" if done.returncode == 0 else "not finished"]


def timed(seconds: int, rgbound: Path) -> str:
    rows = [cells(name, command, text, seconds, rgbound) for name, command, text in cases()]
    table = report.table(["input", "command", "CPU seconds"], rows, "llr")
    return f"{report.conditions(f'{seconds} s of CPU time')}\n\n{table}"
