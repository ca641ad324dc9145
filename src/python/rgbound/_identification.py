"""What `identify` returns."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, TypeAlias

from ._names import Expr, Names
from ._results import Json, notes_of

Identifiability: TypeAlias = Literal["global", "local", "at least local", "none", "undecided"]


class Identification(Mapping[Any, Identifiability]):
    """The verdict on each constant, each state, and each function that was asked about."""

    def __init__(
        self, data: Json, names: Names, functions: list[tuple[Any, str]], certificate: str | None = None
    ) -> None:
        self._data, self._names = data, names
        asked = {text for _, text in functions}
        own = [text for text in data["identifiability"] if text not in asked or text in names.meaning]
        self._texts: dict[Any, str] = {names.expression(text): text for text in own} | dict(functions)
        self.evidence: dict[Any, str] = {f: names.restored(data["evidence"][text]) for f, text in self._texts.items()}
        """Why each verdict holds. It may refer to `shared_evidence`."""
        self.shared_evidence: list[str] = list(map(names.restored, data["shared_evidence"]))
        self.combinations: list[Expr] = list(map(names.expression, data.get("combinations", [])))
        """Globally identifiable functions of the constants."""
        self.generate_all: bool = data.get("generate_all", False)
        """Whether each such function is proved to be a rational function of them."""
        self.outputs: list[Expr] = list(map(names.expression, data["outputs"]))
        self.inputs: list[Expr] = list(map(names.expression, data["inputs"]))
        self.limit: str | None = data.get("limit")
        """What ended the work before all was decided."""
        self.notes: list[str] = notes_of(data, names)
        self.certificate: str | None = certificate or None
        """For `verify`, if `certify=True` was given and the model can have one."""

    def __getitem__(self, key: Any) -> Identifiability:
        """A name may also be given as a string."""
        text = self._texts.get(key) or (self._names.spelled(key) if isinstance(key, str) else None)
        if text not in self._data["identifiability"]:
            raise KeyError(key)
        verdict: Identifiability = self._data["identifiability"][text]
        return verdict

    def __iter__(self) -> Iterator[Any]:
        return iter(self._texts)

    def __len__(self) -> int:
        return len(self._texts)

    def __repr__(self) -> str:
        lines = [f"{f}: {verdict}" for f, verdict in self.items()]
        lines += [f"identifiable combinations: {self.combinations}"] if self.combinations else []
        lines += [f"# not finished: {self.limit}"] if self.limit else []
        return "\n".join([*lines, *(f"# {note}" for note in self.notes)])
