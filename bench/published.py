"""The published models, by the whole command `eliminate --ranking any`, with full contracts."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import measure
import report
from cases import Case
from measure import MEMORY_LIMIT, Measurement

GROUPS = ("published", "large")
LISTED = 0.5  # seconds
AT_A_LIMIT = 3  # the command's exit status

# Seconds, from the result tables in the repository of StructuralIdentifiability.jl at commit b7bff91.
PEER = {
    "published/cholera": 0.44,
    "published/jak-stat": 10.29,
    "published/mapk-5out-bis": 461.87,
    "published/mapk-6out": 4.24,
    "published/seaijrc": 27.58,
    "published/st": 4.21,
    "large/pharmacokinetics": 19.30,
    "large/siwr": 2.97,
}


def digest(answer: str) -> str:
    """The way and the number of terms, in place of an answer that may have hundreds of megabytes."""
    document = json.loads(answer)
    equations = [p for component in document["components"] for p in component["equations"]]
    return json.dumps([document["way"], sum(1 + p.count(" + ") + p.count(" - ") for p in equations)])


def command_for(case: Case, rgbound: Path) -> list[str | Path]:
    return [
        rgbound,
        "eliminate",
        "-",
        "--keep",
        ",".join(case.kept),
        "--ranking",
        "any",
        "--json",
        "--contracts",
        "full",
    ]


def timed(command: list[str | Path], given: str, seconds: int) -> Measurement:
    """The answer is what the command prints."""
    command = [*command, "--max-memory", f"{MEMORY_LIMIT >> 30}G"]
    with tempfile.TemporaryFile("w+") as text, tempfile.TemporaryFile("w+") as out:
        text.write(given)
        text.seek(0)
        child = subprocess.Popen(
            command, stdin=text, stdout=out, stderr=subprocess.DEVNULL, preexec_fn=lambda: measure.limit_cpu(seconds)
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        outcome = {0: "done", AT_A_LIMIT: "memory", -signal.SIGXCPU: "time"}.get(child.returncode, "error")
        out.seek(0)
        answer = out.read() if outcome == "done" else f"exit status {child.returncode}"
    return Measurement(outcome, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, answer)


def eliminate(case: Case, seconds: int, rgbound: Path) -> Measurement:
    m = timed(command_for(case, rgbound), case.text, seconds)
    return replace(m, answer=digest(m.answer)) if m.done else m


def cells(case: Case, m: Measurement) -> list[str]:
    way, terms = json.loads(m.answer) if m.done else ("", 0)
    unfinished = {"time": "out of time", "memory": "out of memory"}.get(m.outcome, m.answer)
    return [
        case.name.removeprefix("published/"),
        f"{m.seconds:.2f}" if m.done else unfinished,
        # The kernel's figure is at least the size of this program, from which the command was forked.
        f"{m.peak_mb:,.0f}" if m.peak_mb > 50 else "< 50",
        way,
        f"{terms:,}" if m.done else "",
        f"{PEER[case.name]:.2f}" if case.name in PEER else "",
    ]


def markdown(results: dict[Case, Measurement], limit: int) -> str:
    counts = []
    for group in dict.fromkeys(case.group for case in results):
        runs = [m for case, m in results.items() if case.group == group]
        within = [sum(m.done and m.seconds <= seconds for m in runs) for seconds in (LISTED, 10)]
        counts.append([group, len(runs), *within, sum(m.done for m in runs)])
    listed = [case for case, m in results.items() if not m.done or m.seconds > LISTED or case.name in PEER]
    listed.sort(key=lambda case: results[case].seconds if results[case].done else float("inf"))
    head = ["model", "CPU seconds", "MB", "way", "terms", "StructuralIdentifiability.jl, as published"]
    return "\n".join(
        [
            report.conditions(f"{limit} s of CPU time") + "\n",
            report.table(["group", "models", f"within {LISTED} s", "within 10 s", "finished"], counts, "lrrrr"),
            report.table(head, (cells(case, results[case]) for case in listed), "lrrlrr"),
        ]
    )


def run(cases: list[Case], limit: int, rgbound: Path, folder: Path, reuse: bool) -> dict[Case, Measurement]:
    def one(case: Case) -> Measurement:
        m = measure.Store(folder, case, limit).get("command", reuse, lambda: eliminate(case, limit, rgbound))
        print(*cells(case, m)[:-1], sep="\t", file=sys.stderr)
        return m

    return {case: one(case) for case in cases if case.group in GROUPS}
