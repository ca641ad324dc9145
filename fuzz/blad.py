#!/usr/bin/env python3
"""Puts BLAD (the PyPI package DifferentialAlgebra) on trial: ./run fuzz --task TASK --against fuzz/blad.py

It reads one request as JSON on standard input and prints its answer as JSON; docs/tasks.md has the protocol.
"""

import json
import re
import sys
from typing import Any

import sympy
from DifferentialAlgebra import BaseFieldExtension, DifferentialRing, RegularDifferentialChain

# A name or a number, its order as in y'' or y^(4), and its exponent.
FACTOR = re.compile(r"([^'^]+)(?:\^\((\d+)\)|('*))(?:\^(\d+))?")

Blocks = list[list[str]]
Json = dict[str, Any]


def blocks_of(ranking: str) -> Blocks:
    """Without the shifts."""
    return [re.findall(r"[^ ,]+", block) for block in re.sub(r"[+-]\d+", "", ranking).split(">>")]


class Blad:
    """A request in BLAD's terms. BLAD and SymPy take only ASCII names, and not their own, so each gets an alias."""

    def __init__(self, request: Json) -> None:
        self.request = request
        self.blocks = blocks_of(request["ranking"])
        # BLAD's constants and parameters are both symbols with derivative 0; the base field tells them apart.
        self.fixed = request["constants"] + request["parameters"]
        functions = [name for block in self.blocks for name in block if name not in self.fixed]
        self.names = [request["independent"], *self.fixed, *functions]
        self.head = {
            name: (sympy.Function if name in functions else sympy.Symbol)(f"v{i}") for i, name in enumerate(self.names)
        }
        self.t = self.head[request["independent"]]
        self.value = self.head | {name: self.head[name](self.t) for name in functions}

    def ring(self, blocks: Blocks) -> Any:
        return DifferentialRing(
            derivations=[self.t],
            blocks=[[self.head[name] for name in block] for block in [*blocks, self.request["constants"]] if block],
            parameters=[self.head[name] for name in self.fixed],
        )

    def polynomial(self, text: str) -> Any:
        def factor(text: str) -> Any:
            ((base, order, primes, exponent),) = FACTOR.findall(text)
            plain = self.value[base] if base in self.value else sympy.Integer(base)
            return sympy.diff(plain, self.t, int(order or len(primes))) ** int(exponent or 1)

        terms = text.replace(" ", "").replace("-", "+-1*").removeprefix("+").split("+")
        return sympy.Add(*(sympy.Mul(*map(factor, term.split("*"))) for term in terms))

    def text(self, p: Any) -> str:
        p = sympy.S.Zero + p  # BLAD may give a Python integer
        jets = {f: sympy.Symbol(f.func.__name__) for f in p.atoms(sympy.Function)}
        jets |= {d: sympy.Symbol(f"{jets[d.expr]}^({d.derivative_count})") for d in p.atoms(sympy.Derivative)}
        return re.sub(r"v(\d+)", lambda alias: self.names[int(alias[1])], str(p.xreplace(jets)).replace("**", "^"))

    def decompose(self, blocks: Blocks) -> list[Any]:
        relations = [self.polynomial(f) for f in self.request["equations"]]
        relations += [sympy.Ne(self.polynomial(h), 0, evaluate=False) for h in self.request["inequations"]]
        field = BaseFieldExtension(generators=[self.head[name] for name in self.request["constants"]])
        return list(self.ring(blocks).RosenfeldGroebner(relations, basefield=field))

    def chain(self) -> Any:
        """Of a request whose equations are a characteristic set."""
        equations = [self.polynomial(f) for f in self.request["equations"]]
        return RegularDifferentialChain(equations, self.ring(self.blocks), pretend=False)

    def components(self, chains: list[Any], hidden: tuple[str, ...] = ()) -> Json:
        """The headers that an answer leaves out are those of the system, and initials and separants are implied."""
        heads = [self.head[name] for name in hidden]
        return {
            "components": [{"equations": [self.text(p) for p in C.equations() if not p.has(*heads)]} for C in chains]
        }


def eliminate(blad: Blad) -> Json:
    request = blad.request
    kept = request["keep"] + request["parameters"]
    low = [part for block in blad.blocks if (part := [name for name in block if name in kept])]
    hidden = [name for block in blad.blocks for name in block if name not in kept]
    if model := request.get("model"):
        # Under this ranking a model is a characteristic set of a prime ideal.
        outputs = [output["name"] for output in model["outputs"]]
        (solved,) = blad.decompose([outputs, hidden + model["inputs"], request["parameters"]])
        chains = [solved.change_ranking(blad.ring([hidden, *low]), prime=True)]
    else:
        chains = blad.decompose([hidden, *low])
    return {"ranking": " >> ".join(map(", ".join, low))} | blad.components(chains, tuple(hidden))


def convert(blad: Blad) -> Json:
    target = blocks_of(blad.request["to"])
    if not blad.request["prime"]:
        return blad.components(blad.decompose(target))
    return blad.components([blad.chain().change_ranking(blad.ring(target), prime=True)])


def member(blad: Blad) -> Json:
    p = blad.polynomial(blad.request["expression"])
    return {"member": all(chain.normal_form(p) == 0 for chain in blad.decompose(blad.blocks))}


def normal_form(blad: Blad) -> Json:
    top, bottom = (blad.polynomial(blad.request[key]) for key in ("numerator", "denominator"))
    return {"numerator": blad.text(blad.chain().normal_form(top / bottom))}


def answer(request: Json) -> Json:
    task = request.get("task", "decompose")
    # The other two tasks may be done under any ranking.
    if task not in ("eliminate", "member") and re.search(r"[+-]", request["ranking"] + request.get("to", "")):
        return {"skipped": "BLAD has no rankings with shifts"}
    blad = Blad(request)
    if task == "decompose":
        return blad.components(blad.decompose(blad.blocks))
    return {"eliminate": eliminate, "convert": convert, "member": member, "normal-form": normal_form}[task](blad)


def main() -> None:
    sys.set_int_max_str_digits(0)
    print(json.dumps(answer(json.load(sys.stdin.buffer))))


if __name__ == "__main__":
    main()
