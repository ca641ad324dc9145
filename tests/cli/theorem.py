"""Reads the theorem at the end of a file that --coq wrote, as a person would."""

import re
from dataclasses import dataclass

PROOF = ".\nProof. exact Certificate.result. Qed.\n"
FORBIDDEN = re.compile(r"\b(Axiom|Parameter|Conjecture|Hypothesis|Variable|Admitted|admit)s?\b")


@dataclass
class Theorem:
    """Relations are in the notation of system files."""

    elements: list[str]
    hypotheses: list[str]
    input: list[str]
    components: list[list[str]] | None
    consequence: str | None


def relation(text: str) -> str:
    text = re.sub(r"\((-?\d+) : K\)", r"\1", " ".join(text.split()))
    text = re.sub(r"(?:'[^\W\d]\w*)+", lambda marks: "[" + marks[0][1:].replace("'", ",") + "]", text)
    return re.sub(r"'(\d+)", r"^(\1)", text).replace("<>", "!=")


def conjunction(text: str) -> list[str]:
    text = text.strip()
    return [] if text == "True" else [relation(part) for part in text[1:-1].split("/\\")]


def read_theorem(file: str) -> Theorem:
    assert file.endswith(PROOF) and not FORBIDDEN.search(file)
    match = re.fullmatch(
        r"Theorem \w+ :\s+forall \(K : differential_field\)(?:\s+\((.*?)\s+:\s+K\))?,"
        r"(?:\s+let\s+\S+\s+:=\s+D(?:\s+\d)?\s+\S+\s+in)*\n(.*)\n  <?->\n(.*)",
        file[file.index("\nTheorem ") + 1 : -len(PROOF)],
        re.DOTALL,
    )
    assert match
    elements, left, right = match.groups("")
    *hypotheses, system = left.split(" ->\n")
    theorem = Theorem(elements.split(), [relation(h) for h in hypotheses], conjunction(system), None, None)
    if "\nTheorem consequence :" in file:
        theorem.consequence = relation(right)
    else:
        theorem.components = [] if right.strip() == "False" else [conjunction(c) for c in right.split("\\/")]
    return theorem


def printed_relations(lines: str) -> list[str]:
    return [line.strip() for line in lines.splitlines() if re.fullmatch(r"[^#:]*= 0", line)]


def printed_components(answer: str) -> list[list[str]]:
    return [printed_relations(part) for part in answer.split("component:\n")[1:]]


def printed_input(shown: str) -> list[str]:
    return printed_relations(shown.split("component:\n")[0])
