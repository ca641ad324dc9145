"""rgbound against BLAD, against an earlier commit of its own, or on published models. A run of all systems rewrites
its results in docs/benchmarks.md; any other, and one against a commit, prints them."""

import argparse
import json
import sys
from collections import Counter
from functools import partial
from itertools import islice
from pathlib import Path

import baseline
import certified
import growth
import identify
import identify_peers
import index
import judge
import kamke
import measure
import normal_forms
import primes
import proof_routes
import published
import report
import sbml
from cases import ROOT, Case, Conversion, Limits, ranking_text, select
from measure import Measurement
from report import LEVELS, Row

PAGE = ROOT / "docs" / "benchmarks.md"
AGREEMENTS = {
    "normal-forms": normal_forms.outcomes,
    "primes": primes.outcomes,
    "identifiability": identify_peers.random_models,
    "verdicts": identify_peers.published,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    add = parser.add_argument
    add("--baseline", metavar="COMMIT", help="compare with this commit, or a build folder of it, instead of BLAD")
    add("--published", action="store_true", help="time `eliminate --ranking any` on published models, without BLAD")
    add("--certificates", action="store_true", help="time the certificates of the published models")
    add("--normal-forms", action="store_true", help="time normal forms against BLAD's")
    add("--index", action="store_true", help="time `structure --index` on chains of links and published DAEs")
    add("--proof-routes", nargs="+", type=Path, metavar="FOLDER", help="compare the routes' sizes of certificates")
    add("--growth", action="store_true", help="time long inputs and high orders that have a simple answer")
    add("--identify", action="store_true", help="time `identify` on the published models")
    add("--kamke", action="store_true", help="judge the answers of SymPy and Maxima to equations of Kamke")
    add(
        "--agree",
        choices=AGREEMENTS,
        help="compare random cases with BLAD or Singular, or published verdicts with ours",
    )
    add("--sbml", action="store_true", help="read the SBML Test Suite and BioModels, and compare series with the suite")
    add("--count", type=int, default=2000, metavar="N", help="how many of those (2000)")
    add("--only", default="", metavar="REGEX", help="the systems with such a name, as in '^models/'")
    add("--levels", nargs="*", choices=LEVELS, default=list(LEVELS), help="our contract levels")
    add(
        "--reuse",
        nargs="+",
        choices=["blad", "ours", "answers"],
        default=[],
        help="take stored results where there are any",
    )
    add("--no-judge", action="store_true", help="do not compare the answers")
    add("--limit", type=int, default=60, metavar="SECONDS", help="CPU time for one system (60)")
    short = "in a comparison, the same for a random system or a published model (2)"
    add("--short-limit", "--random-limit", type=int, default=2, metavar="SECONDS", help=short)
    add("--build", type=Path, default=ROOT / "build", metavar="DIR", help="where the programs are (build)")
    add("--results", type=Path, metavar="DIR", help="where results are stored (build/bench/results)")
    arguments = parser.parse_args()
    arguments.results = arguments.results or arguments.build / "bench" / "results"
    arguments.limits = Limits(arguments.limit, arguments.short_limit)
    return arguments


def run_blad(case: Case, limit: int, build: Path) -> Measurement:
    import blad_side  # here, so that a run on stored results needs no BLAD

    return blad_side.run(case, limit, build)


def task_like_blads(case: Case, rgbound: Path) -> list[str]:
    if not case.kept:
        return ["decompose-by-route"]
    conversion = Conversion.of(case.shown(rgbound), case.kept)
    return ["convert", ranking_text(conversion.source), ranking_text(conversion.target)]


def run_case(case: Case, arguments: argparse.Namespace) -> Row:
    limit, build = arguments.limits.of(case), arguments.build
    store = measure.Store(arguments.results, case, limit)
    row = Row(case, store.get("blad", "blad" in arguments.reuse, partial(run_blad, case, limit, build)))
    task = task_like_blads(case, build / "rgbound")
    for level in (level for level in LEVELS if level in arguments.levels):
        # Contracts only add work, so what fails without them is not tried with them.
        failed = next((m for m in row.ours.values() if m.outcome in ("time", "memory")), None)
        run = partial(measure.ours, case, task, level, limit, build)
        row.ours[level] = failed or store.get(level, "ours" in arguments.reuse, run)
    if case.kept and row.ours:
        run = partial(measure.ours, case, ["eliminate-by-way", *case.kept], "full", limit, build)
        row.eliminate = store.get("eliminate", "ours" in arguments.reuse, run)
    answers = [m.answer for m in row.ours.values() if m.done and m.answer]
    if len({json.dumps(json.loads(answer)["components"]) for answer in answers}) > 1:
        sys.exit(f"{case.name}: the answer depends on the contract level")
    if answers and row.blad.done and row.blad.answer and not arguments.no_judge:
        judged = partial(judge.verdict, case, answers[0], row.blad.answer, limit, build / "rgbound")
        row.verdict = store.get(
            "verdict", {"blad", "ours"} <= set(arguments.reuse), lambda: Measurement(judged())
        ).outcome
    return row


def against_blad(cases: list[Case], arguments: argparse.Namespace) -> None:
    rows = []
    for case in cases:
        rows.append(run_case(case, arguments))
        if not case.is_generated or rows[-1].is_notable():
            print(report.progress_line(rows[-1]), file=sys.stderr)
    start_up = measure.start_up_ms(arguments.build / "rgbound")
    text = report.markdown(rows, arguments.limits, start_up)
    print(text)
    if not arguments.only and set(arguments.levels) == set(LEVELS) and not arguments.no_judge:
        report.replace_results(PAGE, "results", f"![Systems finished against time](benchmarks.png)\n\n{text}")
        report.plot(rows, arguments.limits, PAGE.with_suffix(".png"))


def against_baseline(cases: list[Case], arguments: argparse.Namespace) -> None:
    old = Path(arguments.baseline)
    if not (old / "bench" / "rgbound-stopwatch").exists():
        old = baseline.build_commit(arguments.baseline, arguments.build)
    levels = [level for level in LEVELS if level in arguments.levels]
    rows = baseline.run(cases, levels, arguments.limits, old, arguments.build)
    print(baseline.markdown(rows, arguments.baseline, arguments.limits))
    if unsound := sorted({row.case.name for row in rows if not row.is_sound()}):
        sys.exit(f"the answer is not the baseline's, or depends on the arithmetic: {', '.join(unsound)}")


def on_certificates(cases: list[Case], arguments: argparse.Namespace) -> None:
    text = certified.run(
        cases, arguments.limit, arguments.build / "rgbound", arguments.results, "ours" in arguments.reuse
    )
    print(text)
    if not arguments.only:
        report.replace_results(PAGE, "certified", text)


def on_published(cases: list[Case], arguments: argparse.Namespace) -> None:
    results = published.run(
        cases, arguments.limit, arguments.build / "rgbound", arguments.results, "ours" in arguments.reuse
    )
    text = published.markdown(results, arguments.limit)
    print(text)
    if not arguments.only:
        report.replace_results(PAGE, "published", text)


def on_normal_forms(cases: list[Case], arguments: argparse.Namespace) -> None:
    text = normal_forms.timed(cases, arguments.build)
    print(text)
    if not arguments.only:
        report.replace_results(PAGE, "normal forms", text)


def on_kamke(arguments: argparse.Namespace) -> None:
    """Fails if a verdict is not borne out."""
    asked = kamke.equations(arguments.only)
    trials = kamke.run(asked, arguments.build / "rgbound", arguments.results, "answers" in arguments.reuse)
    text = kamke.markdown(trials, len(asked))
    print(text)
    if not arguments.only:
        report.replace_results(PAGE, "kamke", text)
    sys.exit(any(t.verdict != "undecided" and not t.borne_out for own in trials.values() for t in own))


def on_sbml(arguments: argparse.Namespace) -> None:
    """Fails if a series differs, or a file is neither read nor refused with its place."""
    found = sbml.outcomes(arguments.build / "rgbound", arguments.results / "sbml", arguments.only)
    text = sbml.markdown(found)
    print(text)
    if not arguments.only:
        report.replace_results(PAGE, "sbml", text)
    sys.exit(any(outcome in (sbml.DIFFERS, sbml.FAULT) for own in found.values() for outcome in own.values()))


def agree(arguments: argparse.Namespace) -> None:
    """Shows each case that is neither agreed on nor skipped, and fails if there is one."""
    outcomes = AGREEMENTS[arguments.agree]
    tally: Counter[str] = Counter()
    differences = 0
    for verdict, case in islice(outcomes(arguments.build), arguments.count):
        tally[verdict] += 1
        if not verdict.startswith(("equal", "both", "skipped")):
            differences += 1
            print(f"{verdict}: {case}", flush=True)
    print(", ".join(f"{n:,} {verdict}" for verdict, n in tally.most_common()))
    sys.exit(differences > 0)


def main() -> None:
    arguments = parse_arguments()
    if arguments.agree:
        agree(arguments)
    if arguments.proof_routes:
        print(proof_routes.compared(arguments.proof_routes, arguments.limit, arguments.build / "rgbound"))
        return
    if arguments.index:
        text = index.timed(arguments.limit, arguments.build / "rgbound")
        print(text)
        report.replace_results(PAGE, "index", text)
        return
    if arguments.growth:
        text = growth.timed(arguments.limit, arguments.build / "rgbound")
        print(text)
        report.replace_results(PAGE, "growth", text)
        return
    if arguments.identify:
        text = identify.timed(arguments.limit, arguments.build / "rgbound")
        print(text)
        report.replace_results(PAGE, "identify", text)
        return
    if arguments.sbml:
        on_sbml(arguments)
    if arguments.kamke:
        on_kamke(arguments)
    cases = select(arguments.only, arguments.build / "rgbound")
    if not cases:
        sys.exit(f"no system has a name like {arguments.only}")
    if arguments.published:
        on_published(cases, arguments)
    elif arguments.certificates:
        on_certificates(cases, arguments)
    elif arguments.normal_forms:
        on_normal_forms(cases, arguments)
    elif arguments.baseline:
        against_baseline(cases, arguments)
    else:
        against_blad(cases, arguments)


if __name__ == "__main__":
    main()
