"""Gives files to Coq, and makes their theorems false."""

import re
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from theorem import PROOF

CLOSED = "Closed under the global context\n"
MOST_SECONDS = 60


@dataclass
class Outcome:
    accepted: bool
    messages: str
    seconds: float  # of CPU time


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def limit_cpu() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


def coqc(file: str) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "proof.v").write_text(file, encoding="utf-8")
        before = cpu_of_children()
        command = ["coqc", "-noglob", "proof.v"]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", preexec_fn=limit_cpu)
    return Outcome(done.returncode == 0, done.stdout + done.stderr, cpu_of_children() - before)


def check(file: str) -> Outcome:
    """Accepted only without a warning, and if the theorem rests on no axiom."""
    name = re.findall(r"^Theorem (\w+)", file, re.MULTILINE)[-1]
    outcome = coqc(f"{file}Print Assumptions {name}.\n")
    outcome.accepted &= outcome.messages == CLOSED
    return outcome


def refuses_the_proof(file: str) -> bool:
    """Whether Coq reads the whole statement, and then fails in the last line, which holds nothing but the proof."""
    outcome = coqc(file)
    last_line = len(file.splitlines())
    return not outcome.accepted and f'"./proof.v", line {last_line},' in outcome.messages and "type" in outcome.messages


def changed(file: str, old: str, new: str) -> str:
    """With the first `old` in the statement replaced."""
    start = file.index("\nTheorem ")
    assert old in file[start:], old
    return file[:start] + file[start:].replace(old, new, 1)


def falsified(file: str, has_solution: bool) -> str:
    """The file of a true decomposition, with a statement that is false.

    Its hypotheses hold in every extension of Q(t, constants). If the input has a solution there, that solves a
    component, and so not the input with an equation f = 0 changed to f + 1 = 0. If it has none, it is not True.
    """
    left, _, right = file[: -len(PROOF)].rpartition("\n  <->\n")
    start = max(left.rfind(" ->\n"), left.index("\nTheorem "))
    if has_solution and " = 0" in left[start:]:
        return left[:start] + left[start:].replace(" = 0", " + 1 = 0", 1) + f"\n  <->\n{right}{PROOF}"
    return f"{left}\n  <->\n    {'False' if has_solution else 'True'}{PROOF}"
