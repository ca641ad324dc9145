"""Equations from Kamke's collection, put to SymPy and Maxima, with our verdicts on their answers."""

import json
import re
import resource
import runpy
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import measure
import report
from cases import ROOT, Case
from measure import Measurement

ADAPTERS = {"Maxima": "maxima.py", "SymPy": "dsolve.py"}
SOLVING = 3  # seconds of CPU time
JUDGING = 10
ELEMENTARY = re.compile(r"exp|log|sqrt|abs|a?(sin|cos|tan|cot|sec|csc)h?")
PARAMETER = "t_"  # of a parametric solution, as Maxima's adapter writes it


@dataclass(frozen=True)
class Equation:
    number: str
    text: str

    def system(self) -> dict[str, Any]:
        left, right = self.text.split(" = ")
        constants = sorted(set(re.findall(r"[A-Za-z]\w*\b(?!\()", self.text)) - {"x", "y"})
        names = {"ranking": "y", "constants": constants, "parameters": [], "independent": "x"}
        return names | {"equations": [left if right == "0" else f"{left} - ({right})"]}


def equations(pattern: str) -> list[Equation]:
    lines = (ROOT / "bench" / "kamke.txt").read_text().splitlines()
    found = [Equation(*line.split(" ", 1)) for line in lines if not line.startswith("#")]
    return [equation for equation in found if re.search(pattern, equation.number)]


def answers(solver: str, asked: list[Equation], folder: Path, reuse: bool) -> dict[Equation, list[list[str]]]:
    """Each is found in a process of its own. An equation without an answer is left out."""
    sys.path.append(str(ROOT / "fuzz"))
    adapter = runpy.run_path(str(ROOT / "fuzz" / ADAPTERS[solver]))["answer"]

    def solve(equation: Equation) -> Measurement:
        return measure.in_child(lambda: print("0 0\n" + json.dumps(adapter(equation.system()))), SOLVING)

    found = {}
    for equation in asked:
        store = measure.Store(folder, Case(f"kamke/{equation.number}", equation.text), SOLVING)
        m = store.get(solver, reuse, partial(solve, equation))
        if m.done and (solutions := json.loads(m.answer).get("solutions")):
            found[equation] = solutions
    return found


@dataclass
class Trial:
    equation: Equation
    solutions: list[list[str]]
    verdict: str = "undecided"
    kind: str = ""
    seconds: float = 0.0
    borne_out: bool | None = None  # by confirm.py, if it came to an end
    are_solutions: bool = False  # though some may be missing
    is_certified: bool = False

    def calls(self) -> set[str]:
        return set(re.findall(r"(\w+)\(", str(self.solutions)))

    def is_elementary(self) -> bool:
        return all(ELEMENTARY.fullmatch(name) for name in self.calls() - {PARAMETER})

    def judge(self, rgbound: Path) -> None:
        problem = json.dumps(self.equation.system() | {"solutions": self.solutions})
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [str(rgbound), "check", "-", "--json", "--max-memory", f"{measure.MEMORY_LIMIT >> 30}G"]
        limit = partial(measure.limit_cpu, JUDGING)
        done = subprocess.run(command, input=problem, text=True, capture_output=True, preexec_fn=limit)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        if done.returncode in (0, 1, 3):
            result = json.loads(done.stdout)
            self.verdict, self.kind = result["verdict"], result["kind"]
        else:
            self.kind = "out of time" if self.seconds > JUDGING - 1 else f"exit status {done.returncode}"

    def certify(self, rgbound: Path) -> None:
        problem = json.dumps(self.equation.system() | {"solutions": self.solutions})

        def succeeds(*arguments: str | Path) -> bool:
            command = [rgbound, *arguments, "--timeout", str(3 * JUDGING)]
            return subprocess.run(command, input=problem, text=True, capture_output=True).returncode == 0

        with tempfile.TemporaryDirectory() as folder:
            proof = Path(folder) / "proof"
            self.are_solutions = succeeds("check", "-", "--incomplete", "--certificate", proof)
            self.is_certified = succeeds("verify", proof, "--system", "-")

    def confirm(self) -> None:
        import confirm  # here, so that the other benchmarks need no SymPy

        def job() -> None:
            kind = self.kind if self.verdict == "wrong" else self.verdict
            print("0 0\n" + json.dumps(confirm.opinion(self.equation.text, self.solutions, kind)))

        m = measure.in_child(job, 6 * JUDGING)
        self.borne_out = json.loads(m.answer) if m.done else None


def run(asked: list[Equation], rgbound: Path, folder: Path, reuse: bool) -> dict[str, list[Trial]]:
    trials = {name: [Trial(*pair) for pair in answers(name, asked, folder, reuse).items()] for name in ADAPTERS}
    for name, own in trials.items():
        for trial in own:
            trial.judge(rgbound)
            trial.certify(rgbound)
            if trial.verdict != "undecided":
                trial.confirm()
            figures = trial.verdict, trial.kind, f"{trial.seconds:.2f}", trial.borne_out
            print(name, trial.equation.number, *figures, sep="\t", file=sys.stderr)
    return trials


def column(trials: list[Trial]) -> dict[str, object]:
    elementary = [trial for trial in trials if trial.is_elementary()]
    verdicts = Counter(trial.verdict for trial in elementary)
    decided = [trial for trial in elementary if trial.verdict != "undecided"]
    return {
        "answers": len(trials),
        "elementary answers": len(elementary),
        "correct": verdicts["correct"],
        "wrong": verdicts["wrong"],
        "undecided": verdicts["undecided"],
        "… of which parametric": sum(t.verdict == "undecided" and PARAMETER in t.calls() for t in elementary),
        "share decided": f"{len(decided) / max(1, len(elementary)):.1%}",
        "median time to judge": f"{1000 * statistics.median([t.seconds for t in elementary] or [0]):.0f} ms",
        "verdicts that mpmath bears out": f"{sum(bool(trial.borne_out) for trial in decided)} of {len(decided)}",
        "each formula is a solution": sum(trial.are_solutions for trial in elementary),
        "… certified and verified": sum(trial.is_certified for trial in elementary),
    }


def markdown(trials: dict[str, list[Trial]], asked: int) -> str:
    columns = list(map(column, trials.values()))
    faults = []
    for name, own in trials.items():
        wrong = [trial for trial in own if trial.verdict == "wrong"]
        for kind, count in Counter(trial.kind for trial in wrong).most_common():
            numbers = (t.equation.number + ("" if t.borne_out else " (unconfirmed)") for t in wrong if t.kind == kind)
            faults.append([name, kind, count, ", ".join(numbers)])
    return "\n".join(
        [
            report.conditions(f"{SOLVING} s of CPU time to solve, {JUDGING} s to judge") + "\n",
            report.table([f"{asked} equations", *trials], ([k, *(c[k] for c in columns)] for k in columns[0]), "lrr"),
            report.table(["solver", "wrong", "answers", "Kamke's numbers"], faults, "llrl"),
        ]
    )
