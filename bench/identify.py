"""The whole command `identify` on the published models, with full contracts."""

import json
import resource
import statistics
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import measure
import report
from cases import ROOT

SLOWEST = 5
# Seconds for the whole assessment, from benchmarking/benchmark_result.md in the repository of
# StructuralIdentifiability.jl at commit ab29fce.
PUBLISHED = {
    "akt": 5.00,
    "crn": 0.52,
    "mapk-5out-bis": 1084.48,
    "mapk-6out": 39.51,
    "seaijrc": 131.33,
    "siwr-multiout": 0.67,
}


@dataclass(frozen=True)
class Run:
    model: str
    seconds: float
    is_decided: bool
    verdicts: Counter[str]


def with_cpu_seconds(command: list[str | Path]) -> tuple[subprocess.CompletedProcess[str], float]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, text=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def identify(path: Path, options: list[str], seconds: int, rgbound: Path) -> Run:
    """The command's own time limit ends it, so that the verdicts so far are printed."""
    limits = ["--timeout", str(seconds), "--max-memory", f"{measure.MEMORY_LIMIT >> 30}G"]
    done, spent = with_cpu_seconds([rgbound, "identify", path, "--json", *options, *limits])
    verdicts = json.loads(done.stdout)["identifiability"].values() if done.stdout else []
    return Run(path.stem, spent, done.returncode == 0, Counter(verdicts))


def summary(question: str, runs: list[Run]) -> list[object]:
    decided = [run for run in runs if run.is_decided]
    within = [sum(run.seconds <= seconds for run in decided) for seconds in (1, 10)]
    return [question, len(runs), *within, len(decided)]


def local_table(runs: list[Run]) -> str:
    ordered = sorted(runs, key=lambda run: run.seconds)
    listed = [run for run in ordered if run in ordered[-SLOWEST:] or run.model == "nfkb" or not run.is_decided]
    verdicts = ["at least local", "none", "undecided"]
    rows = [[run.model, *(run.verdicts[verdict] for verdict in verdicts), f"{run.seconds:.2f}"] for run in listed]
    return report.table(["model", *verdicts, "CPU seconds"], rows, "lrrrr")


def full_table(runs: list[Run]) -> str:
    ordered = sorted(runs, key=lambda run: (not run.is_decided, run.seconds))
    listed = [run for run in ordered if run.seconds > 0.5 or run.model in {*PUBLISHED, "nfkb"} or not run.is_decided]
    verdicts = ["global", "local", "none", "at least local"]
    rows = [
        [
            run.model,
            *(run.verdicts[verdict] for verdict in verdicts),
            f"{run.seconds:.2f}" if run.is_decided else "not decided",
            f"{PUBLISHED[run.model]:.2f}" if run.model in PUBLISHED else "",
        ]
        for run in listed
    ]
    head = ["model", *verdicts, "CPU seconds", "StructuralIdentifiability.jl, as published"]
    return report.table(head, rows, "lrrrrrr")


def certificates_table(models: list[Path], seconds: int, rgbound: Path) -> str:
    """A model counts if the checker's statement has a verdict on each of its names."""
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        for path in models:
            proof = Path(folder) / path.stem
            run = identify(path, ["--local", "--certificate", str(proof)], seconds, rgbound)
            done, spent = with_cpu_seconds([rgbound, "verify", proof, "--system", path, "--timeout", str(seconds)])
            if run.is_decided and done.stdout.count(" identifiable: ") == run.verdicts.total():
                figures.append((1000 * run.seconds, 1000 * spent, proof.stat().st_size / 1000))
    names = ["`--local --certificate`, ms", "`verify --system`, ms", "size, kB"]
    rows = [[name, f"{statistics.median(v):.0f}", f"{max(v):.0f}"] for name, *v in zip(names, *figures, strict=True)]
    return report.table([f"certified and verified: {len(figures)} of {len(models)}", "median", "most"], rows, "lrr")


def timed(seconds: int, rgbound: Path) -> str:
    models = sorted(ROOT.glob("bench/systems/published/*.dsys"))
    local = [identify(path, ["--local"], seconds, rgbound) for path in models]
    full = [identify(path, [], seconds, rgbound) for path in models]
    head = ["question", "models", "within 1 s", "within 10 s", "decided"]
    counts = report.table(head, [summary("`--local`", local), summary("full", full)], "lrrrr")
    tables = counts, local_table(local), certificates_table(models, seconds, rgbound), full_table(full)
    return "\n".join([report.conditions(f"{seconds} s") + "\n", *tables])
