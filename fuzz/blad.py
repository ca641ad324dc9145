#!/usr/bin/env python3
"""Puts BLAD (the PyPI package DifferentialAlgebra) on trial: ./run fuzz --against fuzz/blad.py

It reads one system as JSON on standard input and prints a decomposition as JSON; docs/oracle.md has the protocol.
"""

import json
import re
import sys
from typing import Any

import sympy
from DifferentialAlgebra import BaseFieldExtension, DifferentialRing

# A name with its order: y, y'', y^(4).
DERIVATIVE = re.compile(r"([^\W\d]\w*)(?:\^\((\d+)\)|('*))")


def to_blad(system: dict[str, Any]) -> tuple[Any, list[Any], Any]:
    """The ring, the equations with the inequations, and the base field."""
    t = sympy.Symbol(system["independent"] or "independent")
    # BLAD's constants and parameters are both symbols with derivative 0; the base field tells them apart.
    symbols = {name: sympy.Symbol(name) for name in system["constants"] + system["parameters"]}
    blocks = [re.findall(r"\w+", block) for block in system["ranking"].split(">>")]
    blocks.append([name for name in system["parameters"] if not any(name in block for block in blocks)])
    blocks.append(system["constants"])
    ring = DifferentialRing(
        derivations=[t],
        blocks=[[symbols.get(name, sympy.Function(name)) for name in block] for block in blocks if block],
        parameters=list(symbols.values()),
    )

    def derivative(name: str, order: int) -> Any:
        return sympy.diff(t if name == t.name else symbols.get(name, sympy.Function(name)(t)), t, order)

    def polynomial(text: str) -> Any:
        calls = DERIVATIVE.sub(lambda m: f"derivative('{m[1]}', {m[2] or len(m[3])})", text)
        return sympy.parse_expr(calls.replace("^", "**"), {"derivative": derivative})

    relations = [polynomial(f) for f in system["equations"]]
    relations += [sympy.Ne(polynomial(h), 0, evaluate=False) for h in system["inequations"]]
    return ring, relations, BaseFieldExtension(generators=[symbols[name] for name in system["constants"]])


def from_blad(chains: list[Any]) -> dict[str, Any]:
    """The headers that an answer leaves out are those of the system, and initials and separants are implied."""

    def text(p: Any) -> str:
        names = {f: sympy.Symbol(f.func.__name__) for f in p.atoms(sympy.Function)}
        names |= {d: sympy.Symbol(f"{names[d.expr]}^({d.derivative_count})") for d in p.atoms(sympy.Derivative)}
        return str(p.xreplace(names)).replace("**", "^")

    return {"components": [{"equations": [text(p) for p in chain.equations()]} for chain in chains]}


def main() -> None:
    system = json.load(sys.stdin)
    if re.search(r"[+-]", system["ranking"]):
        print(json.dumps({"skipped": "BLAD has no rankings with shifts"}))
        return
    ring, relations, field = to_blad(system)
    print(json.dumps(from_blad(ring.RosenfeldGroebner(relations, basefield=field))))


if __name__ == "__main__":
    main()
