"""The functions of the package. docs/python.md describes the arguments that they share."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, Literal, overload

from . import _solutions
from ._engine import Limits
from ._errors import InputError
from ._identification import Identification
from ._inputs import Call, RankingLike, SystemLike, listed
from ._names import Expr
from ._results import Component, Decomposition, Judgement, Membership, NormalForm, Series, Verification, notes_of
from ._structure import Structure


def decompose(
    system: SystemLike,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    form: Literal["characteristic", "regular", "prime", "disjoint"] = "characteristic",
    algorithm: Literal["bound", "independent", "classic"] | None = None,
    route: Literal["auto", "direct", "convert"] = "auto",
    essential: bool = False,
    certify: bool = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Decomposition:
    """Splits a system into components, whose ideals intersect in its radical differential ideal.

    `essential` drops those that are proved redundant, and `certify` gives the result a certificate.
    """
    call = Call("decompose", system)
    system = call.survey(system, independent)
    call.system(system, ranking, parameters)
    call.fields |= {"form": str(form), "route": str(route)}
    if algorithm is not None:
        call.fields["algorithm"] = str(algorithm)
    call.flags(essential=essential, certify=certify)
    return Decomposition(call.perform(Limits(timeout, max_memory, steps)), call.names, call.answer.get("certificate"))


@overload
def member(
    system: SystemLike,
    expression: Expr | str,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    certify: Literal[False] = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> bool: ...
@overload
def member(
    system: SystemLike,
    expression: Expr | str,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    certify: Literal[True],
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Membership: ...
def member(
    system: SystemLike,
    expression: Expr | str,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    certify: bool = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> bool | Membership:
    """Whether an expression vanishes, or an equation holds, on every solution on which it is defined.

    With `certify` the answer is a `Membership`, which has a certificate.
    """
    call = Call("member", system)
    system = call.survey(system, independent, expression)
    call.fields["expression"] = call.expression(expression)
    call.system(system, ranking, parameters)
    call.flags(certify=certify)
    holds = bool(call.perform(Limits(timeout, max_memory, steps))["member"])
    return Membership(holds, call.answer["certificate"]) if certify else holds


def eliminate(
    system: SystemLike,
    keep: Iterable[Any] | None = None,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    forget: Iterable[Any] = (),
    collect: bool = False,
    certify: bool = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Decomposition:
    """The relations among the kept unknowns, such as a model's input-output equations.

    `ranking` ranks the kept unknowns, and "any" lets rgbound choose, which can be much quicker. Constants and
    parameters stay, unless `forget` names them. `collect` groups each relation by its monomials in the unknowns.
    """
    call = Call("eliminate", system)
    system = call.survey(system, independent)
    call.system(system, None, parameters)
    call.keep(system, keep)
    if ranking is not None:
        call.fields["to"] = "any" if isinstance(ranking, str) and ranking == "any" else call.ranking(ranking)
    call.fields["forget"] = call.name_list(forget)
    call.flags(certify=certify, collect=collect)
    answer = call.perform(Limits(timeout, max_memory, steps))
    if collect:  # only the text has that form
        texts = json.loads(call.answer["collected"]).split("component:\n")[1:]
        for component, text in zip(answer["components"], texts, strict=True):
            component["equations"] = re.findall(r"^  ([^#].*) = 0$", text, re.MULTILINE)
    return Decomposition(answer, call.names, call.answer.get("certificate"))


def convert(
    system: SystemLike,
    to: RankingLike,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    prime: bool = False,
    certify: bool = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Decomposition:
    """Changes the ranking of a decomposition, or of equations that are a characteristic set under `ranking`.

    `prime` asserts that each component is prime. If that is false, the result is right all the same, or it raises.
    """
    call = Call("convert", system)
    system = call.survey(system, independent)
    call.system(system, ranking, parameters)
    call.fields["to"] = call.ranking(to)
    call.flags(prime=prime, certify=certify)
    return Decomposition(call.perform(Limits(timeout, max_memory, steps)), call.names, call.answer.get("certificate"))


def normal_form(
    system: SystemLike,
    expression: Expr | str,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> list[NormalForm]:
    """The one reduced form of a polynomial or fraction, on each component."""
    call = Call("normal-form", system)
    system = call.survey(system, independent, expression)
    call.fields["expression"] = call.expression(expression)
    call.system(system, ranking, parameters)
    answer = call.perform(Limits(timeout, max_memory, steps))
    return [
        NormalForm(
            Component(f["component"], call.names),
            None if f["undefined"] else (f["numerator"], f["denominator"]),
            notes_of(answer, call.names),
        )
        for f in answer["normal_forms"]
    ]


def series(
    system: SystemLike,
    order: int,
    at: Mapping[Any, Any] | str | None = None,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Series:
    """The formal power series solutions, up to the power, or the total degree, `order`.

    `at` gives the point and values there, as in {t: 1, y: 2, y.diff(t): 0}, or as `dsolve` takes its `ics`. The
    point is the origin unless it is given, and other values stay symbols. Constants may be given numbers. The initial
    values of a script are used, unless `at` overrules them.
    """
    if not hasattr(order, "__index__") or not 0 <= order < 2**32:
        raise InputError(f"the order must be a whole number from 0 up, not {order!r}")
    if not isinstance(at, Mapping | str | None):
        raise InputError("at must be a dictionary or a text")
    call = Call("series", system)
    system = call.survey(system, independent)
    if isinstance(at, Mapping):
        at = ", ".join(call.initial_value(y, value) for y, value in at.items())
    elif at is not None:
        at = call.expression(at)
    call.fields |= {"order": str(int(order)), "at": at or ""}
    call.system(system, ranking, parameters)
    return Series(call.perform(Limits(timeout, max_memory, steps)), call.names)


def structure(
    system: SystemLike,
    parameters: Iterable[Expr] = (),
    *,
    index: bool = False,
    inputs: Iterable[Any] = (),
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Structure:
    """The index, the constraints and the free initial values of each prime component.

    `index` asks for the index alone, which needs no decomposition if ranks settle it. `inputs` are the unknowns that
    count as given functions.
    """
    call = Call("structure", system)
    system = call.survey(system, independent)
    call.system(system, None, parameters)
    call.fields["inputs"] = call.name_list(inputs)
    call.flags(index=index)
    return Structure(call.perform(Limits(timeout, max_memory, steps)), call.names)


def identify(
    system: SystemLike,
    keep: Iterable[Any] | None = None,
    *,
    functions: Iterable[Expr | str] = (),
    local: bool = False,
    certify: bool = False,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Identification:
    """Which constants and states of a state-space model one experiment determines. `keep` are its outputs and inputs.

    `functions` are further expressions to ask about. With `local`, "at least local" is enough, which is much quicker.
    With `certify` too, the result has a certificate. When the `steps` run out, it has what is proved by then.
    """
    call = Call("identify", system)
    functions = listed(functions)
    system = call.survey(system, None, *functions)
    call.system(system, None, ())
    call.keep(system, keep)
    asked = [(f, call.expression(f)) for f in functions]
    call.fields |= {f"function {i}": text for i, text in enumerate(dict.fromkeys(text for _, text in asked))}
    call.flags(local=local, certify=certify)
    answer = call.perform(Limits(timeout, max_memory, steps))
    return Identification(answer, call.names, asked, call.answer.get("certificate"))


def check(
    system: SystemLike,
    claim: Any = None,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    keep: Iterable[Any] | None = None,
    claim_ranking: RankingLike | None = None,
    exact: bool = False,
    certify: bool = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Judgement:
    """Judges a claimed decomposition of the system, or with `keep` the claimed relations among those unknowns.

    A claim is a list of components, each a list of expressions, `Eq` and `Ne`; or one such component; or a result of
    ours or of BLAD's `RosenfeldGroebner`; or a text. `[]` claims that there is no solution, and `[[]]` that there is no
    relation. Lists are under `claim_ranking`, or else the system's. Without a claim, those in the system's text are
    judged.

    `exact` compares sets of solutions, and not ideals: a component then means just what is written. With `certify` a
    wrong decomposition gets a certificate.
    """
    call = Call("check", claim, system)
    system = call.survey(system, independent)
    call.system(system, ranking, parameters)
    call.keep(system, keep)
    if claim is not None:
        call.claim(claim, claim_ranking)
    call.flags(exact=exact, certify=certify)
    return Judgement(call.perform(Limits(timeout, max_memory, steps)), call.names, call.answer.get("certificate"))


def check_solutions(
    system: SystemLike,
    solutions: Any = None,
    parameters: Iterable[Expr] = (),
    *,
    incomplete: bool = False,
    certify: bool = False,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Judgement:
    """Judges formulas, such as `dsolve` returns: whether they solve the system, and whether they are all its solutions.

    `solutions` is an `Eq`, explicit or implicit; a list of alternatives, or for a system of the parts of one solution;
    a list of such lists, or of dictionaries; or a text. Symbols that the system lacks are arbitrary constants.
    `incomplete` asks only whether they are solutions. Without `solutions`, those in the system's text are judged.
    With `certify` the result has a certificate that they are solutions, or else a warning says why there is none.
    """
    call = _solutions.prepare(system, solutions, parameters, independent, incomplete)
    call.flags(certify=certify)
    return Judgement(call.perform(Limits(timeout, max_memory, steps)), call.names, call.answer.get("certificate"))


def check_identifiability(
    system: SystemLike,
    verdicts: Mapping[Any, str] | str | os.PathLike[str] | None = None,
    keep: Iterable[Any] | None = None,
    *,
    timeout: float | None = None,
    max_memory: int | str | None = None,
    steps: int | None = None,
) -> Judgement:
    """Judges verdicts such as `identify` gives, as in {a: "local", a*b: "global"}, or a text of claims.

    Without `verdicts`, those in the system's text are judged.
    """
    call = Call("check", system)
    system = call.survey(system, None, *(verdicts if isinstance(verdicts, Mapping) else ()))
    call.system(system, None, ())
    call.keep(system, keep)
    if isinstance(verdicts, Mapping):
        if not all(isinstance(verdict, str) for verdict in verdicts.values()):
            raise InputError('a verdict is a string, such as "global", "local" or "none"')
        # Two keys may have one text, so the pairs are written one by one.
        pairs = (f"{json.dumps(call.expression(f))}: {json.dumps(verdict)}" for f, verdict in verdicts.items())
        call.fields["claim"] = '{"identifiability": {' + ", ".join(pairs) + "}}"
    elif isinstance(verdicts, str | os.PathLike):
        call.claim(verdicts, None)
    elif verdicts is not None:
        raise InputError("verdicts must be a dictionary, a text or a path")
    return Judgement(call.perform(Limits(timeout, max_memory, steps)), call.names)


def verify(
    certificate: Decomposition | Membership | Judgement | Identification | str | os.PathLike[str],
    system: SystemLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
) -> Verification:
    """Checks a certificate, by a checker that shares no code with the solver, and that it is about `system`."""
    call = Call("verify", certificate)
    results = Decomposition, Membership, Judgement, Identification
    source = certificate.certificate if isinstance(certificate, results) else certificate
    if not isinstance(source, str | os.PathLike):
        raise InputError("a certificate is a text, a path, or a result that was made with certify=True")
    call.source("certificate", source)
    if system is not None:
        call.system(call.survey(system, independent), None, parameters)
    answer = call.perform(Limits(timeout, max_memory))
    valid, text = answer["valid"], answer["text"]
    return Verification(valid, text if valid else None, None if valid else text, answer["line"] or None)


def show(
    system: SystemLike,
    ranking: RankingLike | None = None,
    parameters: Iterable[Expr] = (),
    *,
    format: Literal["text", "json", "latex", "maple", "sympy", "mathematica"] = "text",
    independent: Iterable[Expr] | None = None,
    timeout: float | None = None,
    max_memory: int | str | None = None,
) -> str:
    """A system or a decomposition as it is understood, as a file for the command line or for another program."""
    call = Call("show", system)
    system = call.survey(system, independent)
    call.system(system, ranking, parameters)
    call.fields["format"] = str(format)
    return str(call.perform(Limits(timeout, max_memory)))
