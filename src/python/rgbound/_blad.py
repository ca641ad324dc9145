"""The regular chains of BLAD's package DifferentialAlgebra, which is never imported here."""

from typing import Any

import sympy

from ._errors import InputError
from ._names import head


def is_chain(thing: Any) -> bool:
    return type(thing).__name__ == "RegularDifferentialChain"


def blocks_of(chain: Any, constants: set[Any]) -> list[list[Any]]:
    """Its ranking, without the constants. BLAD does not tell its blocks, so they are read off comparisons."""
    ring = chain.differential_ring()
    derivations = ring.indets(selection="derivations")
    if len(derivations) > 1:
        raise InputError("a chain of BLAD has several derivations")
    highest_first = ring.indets(selection="dependent")
    functions = [y for y in highest_first if not isinstance(y, sympy.Symbol)]

    def ends_block(i: int) -> bool:
        below = next((y for y in highest_first[i + 1 :] if y in functions), None)
        if below is None:
            return highest_first[i] in functions
        rate = below[derivations[0]] if isinstance(below, sympy.IndexedBase) else below.diff(derivations[0])
        return bool(ring.sort([highest_first[i], rate], "descending")[0] != rate)

    blocks: list[list[Any]] = [[]]
    for i, y in enumerate(highest_first):
        if y not in constants:
            blocks[-1].append(head(y))
        elif any(z not in constants for z in highest_first[i:]):
            raise InputError(f"BLAD ranks {y} above an unknown, so it must be among the parameters")
        if ends_block(i):
            blocks.append([])
    return [block for block in blocks if block]
