"""One system, from its decomposition to Coq's verdicts on its theorem and on a false one."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import kernel
from program import output, run
from theorem import printed_components, printed_input, read_theorem

WAYS = [
    ["--algorithm", algorithm, "--strategy", strategy]
    for strategy in ["simplify", "paper"]
    for algorithm in ["bound", "independent", "classic"]
]


@dataclass
class Trial:
    fault: str | None
    has_solution: bool = False
    size: int = 0
    seconds: float = 0


def try_system(text: str, options: list[str]) -> Trial | None:
    """None if the decomposition stops at a limit in the options."""
    with tempfile.TemporaryDirectory() as folder:
        path, certificate = Path(folder, "proof.v"), Path(folder, "proof.cert")
        proofs = "--coq", path, "--certificate", certificate
        done = run("decompose", "-", "--form", "regular", *options, *proofs, text=text)
        if done.returncode != 0:
            return None if done.returncode == 3 else Trial(done.stderr)
        file = path.read_text(encoding="utf-8")
        # The checker of certificates, which shares nothing with the solver, says whether there is a solution.
        has_solution = "# Each of them has a solution." in output("verify", certificate)

    theorem = read_theorem(file)
    if theorem.input != printed_input(output("show", "-", text=text)):
        return Trial("the theorem is about another input")
    if theorem.components != printed_components(done.stdout):
        return Trial("the theorem is about other components")
    outcome = kernel.check(file)
    if not outcome.accepted:
        return Trial(f"Coq does not accept it, after {outcome.seconds:.0f} s: {outcome.messages[:1000]}")
    if not kernel.refuses_the_proof(kernel.falsified(file, has_solution)):
        return Trial("Coq does not refuse the proof of a false statement")
    return Trial(None, has_solution, len(file.encode()), outcome.seconds)
