"""The certificates of the published models: the time to write and to verify each, against that of the answer alone."""

import json
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import measure
import published
import report
from cases import Case
from measure import Measurement

LISTED = 0.2  # seconds


class Row(NamedTuple):
    name: str
    solving: float
    writing: float  # solving included
    verifying: float
    verifying_mb: float
    size: int
    proves_all: bool


def certify(case: Case, seconds: int, rgbound: Path) -> Measurement:
    """That of the writing. Its answer holds the last four fields of a row."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof.jsonl")
        writing = published.timed([*published.command_for(case, rgbound), "--certificate", path], case.text, seconds)
        if not writing.done:
            return writing
        verifying = published.timed([rgbound, "verify", path, "--system", "-"], case.text, seconds)
        if not verifying.done:
            return verifying
        proves_all = "\ncomponent:\n" in verifying.answer
        return replace(
            writing, answer=json.dumps([verifying.seconds, verifying.peak_mb, path.stat().st_size, proves_all])
        )


def run(cases: list[Case], limit: int, rgbound: Path, folder: Path, reuse: bool) -> str:
    cases = [case for case in cases if case.group == "published"]
    solved = {case: m for case, m in published.run(cases, limit, rgbound, folder, reuse).items() if m.done}

    def one(case: Case) -> Row | None:
        m = measure.Store(folder, case, limit).get("certified", reuse, lambda: certify(case, 10 * limit, rgbound))
        print(case.name, m.outcome, f"{m.seconds:.2f}", m.answer, sep="\t", file=sys.stderr)
        name = case.name.removeprefix("published/")
        return Row(name, solved[case].seconds, m.seconds, *json.loads(m.answer)) if m.done else None

    rows = sorted(filter(None, map(one, solved)), key=lambda row: row.solving)
    in_time = sum(row.writing + row.verifying < max(1, 10 * row.solving) for row in rows)
    counts = [len(solved), len(rows), sum(row.proves_all for row in rows), in_time]
    totals = ["solved", "certified and verified", "with equal ideals", "both within 1 s or ten times the solving"]
    head = ["model", "solving", "solving and writing", "verifying", "its MB", "certificate, MB"]
    cells = (
        [
            name,
            f"{solving:.2f}",
            f"{writing:.2f}",
            f"{verifying:.2f}",
            f"{mb:,.0f}" if mb > 50 else "< 50",
            f"{size / 1e6:.2f}",
        ]
        for name, solving, writing, verifying, mb, size, _ in rows
        if writing + verifying > LISTED or name == "cholera"
    )
    return "\n".join(
        [
            report.conditions(f"{limit} s of CPU time for the solving") + "\n",
            report.table(totals, [counts], "rrrr"),
            report.table(head, cells, "lrrrrr"),
        ]
    )
