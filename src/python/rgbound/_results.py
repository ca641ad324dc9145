"""What the functions return. Polynomials stay text until they are asked for, since SymPy is slow on long ones."""

import operator
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import sympy
from sympy.printing.latex import latex_escape

from ._names import Expr, Names

Json = dict[str, Any]

DERIVATIVE = re.compile(r"[^ '^*/()\[+-]+(?:'|\[[^\]]*\])")
LONGEST_SHOWN = 5_000
MAY_BE_MISSING = "solutions may be missing if at the point "


def notes_of(data: Json, names: Names) -> list[str]:
    return [names.restored(note) for note in data.get("notes", [])]


def display(lines: list[str]) -> str:
    return r"\left\{\begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}\right."


def stacked(parts: list[str]) -> str:
    return r"\begin{array}{l} " + r" \\[1ex] ".join(parts) + r" \end{array}"


def words(text: str) -> str:
    return rf"\text{{{latex_escape(text)}}}"


def latex(e: Expr) -> str:
    """No name is taken for LaTeX's commands. SymPy sets alpha_1 as one would write it, so \\alpha_{1} loses nothing."""

    def safe(name: str) -> str:
        bare = re.sub(r"[\\{}]", "", name)
        return bare if bare.replace("_", "").isalnum() else "".join(c if c.isalnum() else "?" for c in name)

    symbols = {s: sympy.Symbol(safe(s.name)) for s in e.atoms(sympy.Symbol) if safe(s.name) != s.name}
    for f in {f.func for f in e.atoms(sympy.core.function.AppliedUndef) if safe(f.name) != f.name}:
        e = e.replace(f, sympy.Function(safe(f.name)))
    return str(sympy.latex(e.xreplace(symbols)))


class Mathematics(ABC):
    """What a notebook and `sympy.latex` set as a formula."""

    @abstractmethod
    def _formula(self) -> str: ...

    def _latex(self, _printer: object) -> str:
        return self._formula()

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._formula()}$"


class Component(Mathematics):
    """Equations and inequations. In a decomposition they denote [equations] : (initials, separants, inequations)^∞."""

    def __init__(self, data: Json, names: Names) -> None:
        self._data, self._names = data, names

    def _texts(self, key: str) -> list[str]:
        """Without p' for a parameter, and f[t] for f(x), which are zero for SymPy anyway."""
        return [p for p in self._data[key] if not (DERIVATIVE.fullmatch(p) and self._names.expression(p) == 0)]

    @cached_property
    def equations(self) -> list[Expr]:
        """Each is zero. They come by increasing rank."""
        return list(map(self._names.expression, self._texts("equations")))

    @cached_property
    def inequations(self) -> list[Expr]:
        """None is zero."""
        return list(map(self._names.expression, self._texts("inequations")))

    @cached_property
    def leaders(self) -> list[Expr]:
        """One for each equation."""
        return list(map(self._names.expression, self._texts("leaders"))) if "leaders" in self._data else []

    @cached_property
    def free(self) -> dict[tuple[Expr, ...], int] | None:
        """On how many arbitrary functions of which variables the solutions depend. Those of none are constants.

        None unless the component is that of a decomposition or a normal form.
        """
        data, names = self._data, self._names
        if "free" in data:
            return {tuple(names.meaning[x] for x in part["arguments"]): part["count"] for part in data["free"]}
        if "free_functions" not in data:
            return None
        counts = {tuple(names.independent): data["free_functions"], (): data["free_initial_values"]}
        return {arguments: count for arguments, count in counts.items() if count}

    def _relations(self) -> Iterator[tuple[str, bool]]:
        yield from ((p, True) for p in self._texts("equations"))
        yield from ((p, False) for p in self._texts("inequations"))

    def __repr__(self) -> str:
        shown = (
            (p if len(p) <= LONGEST_SHOWN else p[:200] + " ...") + (" = 0" if is_zero else " != 0")
            for p, is_zero in self._relations()
        )
        return self._names.restored("{" + ", ".join(shown) + "}")

    def _formula(self) -> str:
        def side(p: str) -> str:
            terms = 1 + p.count(" + ") + p.count(" - ")
            return latex(self._names.expression(p)) if len(p) <= LONGEST_SHOWN else rf"(\text{{{terms} terms}})"

        return display([side(p) + (" = 0" if is_zero else r" \neq 0") for p, is_zero in self._relations()] or ["0 = 0"])


class Decomposition(Mathematics):
    """Components whose ideals intersect in that of the system. There are none if it has no solution.

    `member`, `convert`, `normal_form`, `series` and `show` take it in place of a system, and `check` as a claim.
    """

    def __init__(self, data: Json, names: Names, certificate: str | None) -> None:
        self._data, self._names = data, names
        self.components: list[Component] = [Component(component, names) for component in data["components"]]
        self.form: str = data["form"]
        self.ranking: str = names.restored(data["ranking"])
        """As in "l >> x, y"."""
        self.independent: list[Expr] = list(names.independent)
        """The independent variables, in the order in which the ranking prefers them."""
        self.definitions: list[str] = [names.restored(line) for line in data.get("where", [])]
        """What each unknown stands for that was brought in for an elementary function."""
        self.notes: list[str] = notes_of(data, names)
        """How the result was found, and what it rests on or leaves open."""
        self.certificate: str | None = certificate
        """For `verify`, if `certify=True` was given."""

    def __iter__(self) -> Iterator[Component]:
        return iter(self.components)

    def __len__(self) -> int:
        return len(self.components)

    def __getitem__(self, index: int) -> Component:
        return self.components[index]

    def __repr__(self) -> str:
        headers = [f"ranking: {self.ranking}", *(f"where: {line}" for line in self.definitions)]
        if len(self.independent) > 1:
            headers.insert(0, "independent: " + ", ".join(x.name for x in self.independent))
        components = [repr(component) for component in self] or ["inconsistent"]
        return "\n".join([*headers, *components, *(f"# {note}" for note in self.notes)])

    def _formula(self) -> str:
        components = [component._formula() for component in self] or [words("inconsistent")]
        return stacked([*components, *(words(f"where {line}") for line in self.definitions), *map(words, self.notes)])


@dataclass(frozen=True)
class Membership:
    """The answer of `member` with a proof. It is true just if the expression vanishes."""

    holds: bool
    certificate: str = field(repr=False)
    """For `verify`."""

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class NormalForm(Mathematics):
    """The one reduced form of an expression on a component."""

    component: Component
    _fraction: tuple[str, str] | None = field(repr=False)
    notes: list[str] = field(default_factory=list, compare=False)
    """What the result leaves open."""

    @cached_property
    def value(self) -> Expr | None:
        """None if a denominator is zero on the component."""
        if self._fraction is None:
            return None
        top, bottom = map(self.component._names.expression, self._fraction)
        return top / bottom

    def __repr__(self) -> str:
        value = "undefined" if self._fraction is None else "({})/({})".format(*self._fraction)
        line = f"{self.component._names.restored(value)} on {self.component!r}"
        return "\n".join([line, *(f"# {note}" for note in self.notes)])

    def _formula(self) -> str:
        value = words("undefined") if self.value is None else latex(self.value)
        line = rf"{value} \quad\text{{on}}\quad {self.component._formula()}"
        return stacked([line, *map(words, self.notes)]) if self.notes else line


class SeriesSolution(Mathematics):
    """A solution for each choice of the initial values that meets the conditions."""

    def __init__(
        self, data: Json, point: str | list[str], names: Names, exponents: list[list[int]] | None = None
    ) -> None:
        self._data, self._names = data, names
        self._point = [point] if isinstance(point, str) else point
        powers = exponents or [[i] for i in range(max(map(len, data["series"].values()), default=0))]
        self.exponents: list[tuple[int, ...]] = list(map(tuple, powers))
        """Those of the independent variables, for each coefficient."""
        self.component = Component(data["component"], names)
        self.conditions = Component(data["conditions"], names)

    @cached_property
    def coefficients(self) -> dict[Expr, list[Expr]]:
        """For each unknown, those of the powers from 0 to the order, or those of the `exponents`."""
        names = self._names
        return {names.derivative(y): list(map(names.expression, texts)) for y, texts in self._data["series"].items()}

    @cached_property
    def series(self) -> dict[Expr, Expr]:
        """For each unknown, the Taylor polynomial."""
        steps = [x - self._names.expression(a) for x, a in zip(self._names.independent, self._point, strict=True)]
        powers = [sympy.Mul(*map(pow, steps, exponent)) for exponent in self.exponents]
        return {y: sympy.Add(*map(operator.mul, cs, powers)) for y, cs in self.coefficients.items()}

    def __repr__(self) -> str:
        return str(self.series) + (f" provided that {self.conditions!r}" if any(self.conditions._relations()) else "")

    def _formula(self) -> str:
        lines = display([rf"{latex(y)} = {latex(value)} + \dots" for y, value in self.series.items()])
        if not any(self.conditions._relations()):
            return lines
        return rf"{lines} \quad\text{{provided that}}\quad {self.conditions._formula()}"


class Series(Mathematics):
    """Formal power series through one point."""

    def __init__(self, data: Json, names: Names) -> None:
        for symbol in data["symbols"]:
            # The caller's own symbol of that name, which has an alias then, must not be taken for it.
            name = names.restored(symbol)
            is_taken = any(thing.name == name for thing in names.meaning.values())
            names.meaning[symbol] = (sympy.Dummy if is_taken else sympy.Symbol)(name)
        self.solutions: list[SeriesSolution] = [
            SeriesSolution(s, data["point"], names, data.get("exponents")) for s in data["solutions"]
        ]
        self.symbols: dict[Expr, Expr] = {names.meaning[s]: names.expression(y) for s, y in data["symbols"].items()}
        """Each initial value that was left open, with the derivative whose value it is."""
        self.singular: list[list[Expr]] = [list(map(names.expression, s["vanishing"])) for s in data["singular"]]
        """Solutions on which one of these vanishes at the point may be missing."""
        self.broken: list[Expr] = list(map(names.expression, data.get("broken", [])))
        """If there is no solution: consequences of the equations that the start cannot all make zero."""
        self.notes: list[str] = notes_of(data, names)
        """What the symbols mean, and what the result leaves open."""
        # Unless functions were rewritten, the other notes only repeat `symbols` and `singular`.
        self._shown_notes = [n for n in self.notes if "where" in data or n.startswith(("the start ", "initial "))]

    def __repr__(self) -> str:
        solutions = [repr(solution) for solution in self.solutions] or ["no series"]
        notes = [*(f"{MAY_BE_MISSING}{h} = 0" for h in self._vanishing()), *self._shown_notes]
        return "\n".join([*solutions, *(f"# {note}" for note in notes)])

    def _formula(self) -> str:
        solutions = [solution._formula() for solution in self.solutions] or [words("no series")]
        missing = [f"{words(MAY_BE_MISSING)}{latex(h)} = 0" for h in self._vanishing()]
        return stacked([*solutions, *missing, *map(words, self._shown_notes)])

    def _vanishing(self) -> list[Expr]:
        return list(dict.fromkeys(h for polynomials in self.singular for h in polynomials))


class Judgement:
    """A verdict on a claim. It is true just if the claim is correct."""

    def __init__(self, data: Json, names: Names, certificate: str | None = None) -> None:
        self._witness: str | None = data["witness"]
        self._shows: str = data["shows"]
        self._names = names
        self.verdict: Literal["correct", "wrong", "undecided"] = data["verdict"]
        self.kind: str = data["kind"]
        """A few words that are the same for all faults of one kind, such as "lost solutions"."""
        self.reason: str = names.restored(data["reason"])
        self.right_answer: str | None = names.restored(data["right_answer"]) or None
        """For a wrong claim, the text of a right one, if that is soon found."""
        self.certificate: str | None = certificate or None
        """With `certify`, the proof that a decomposition is wrong, or that formulas are solutions."""

    @cached_property
    def witness(self) -> Expr | None:
        """A polynomial that lies in one of the two ideals and not in the other."""
        return None if self._witness is None else self._names.expression(self._witness)

    def __bool__(self) -> bool:
        return self.verdict == "correct"

    def __repr__(self) -> str:
        lines = [self.verdict if self else f"{self.verdict}: {self.kind}", self.reason]
        if self._witness is not None:
            lines += [f"witness: {self._names.restored(self._witness)}", self._shows]
        if self.right_answer is not None:
            lines += ["a right answer:", *(f"  {line}" for line in self.right_answer.splitlines())]
        return "\n".join(filter(None, lines))


@dataclass(frozen=True)
class Verification:
    """What the checker says of a certificate. It is true just if that is valid."""

    valid: bool
    statement: str | None
    """What is proved. Read it, or give the system: a valid certificate may be about another."""
    reason: str | None
    line: int | None

    def __bool__(self) -> bool:
        return self.valid
