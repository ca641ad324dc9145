"""The same request, put to the command line and to Python, gets the same answer, notes, certificate or refusal."""

import json
import re
import tempfile
import unittest
import warnings
from pathlib import Path

import rgbound
from program import run

CUSP = "y'^2 = 4*y^3"
CIRCLE = "x' = -y; y' = x"
SINE = "y' = sin(y)"
MODEL = "@ODEmodel(x'(t) = u(t) - k*x(t), y(t) = x(t)^2)"
COMPONENTS = "ranking: y; component: y'^2 = 4*y; component: y"

# A command, the text of its file, and its arguments by their names in Python.
ANSWERED = [
    ("decompose", CUSP, {}),
    ("decompose", CUSP, {"essential": True}),
    ("decompose", CUSP, {"form": "prime", "algorithm": "classic"}),
    ("decompose", CUSP, {"form": "regular", "algorithm": "independent", "certify": True}),
    ("decompose", CUSP, {"form": "disjoint"}),
    ("decompose", CIRCLE, {"ranking": "x >> y", "route": "convert"}),
    ("decompose", SINE, {"certify": True}),
    ("decompose", "diff(y(t), t) = k*y(t)", {}),
    ("decompose", "y = 0; y = 1", {}),
    ("convert", CIRCLE, {"to": "y >> x", "prime": True}),
    ("convert", COMPONENTS, {"to": "y", "certify": True}),
    ("convert", "ranking: y, e\nwhere: e = exp(t)\ny = e; e' = e", {"to": "e >> y", "certify": True}),
    ("eliminate", MODEL, {}),
    ("eliminate", MODEL, {"ranking": "any"}),
    ("eliminate", CIRCLE, {"keep": "y", "certify": True}),
    ("eliminate", "x' = u; y = x", {"keep": "y"}),
    ("eliminate", "y = a*t + a^2", {"forget": "a"}),
    ("eliminate", "y = exp(x)", {"keep": "y", "certify": True}),
    ("member", CUSP, {"expression": "y'*(y'' - 6*y^2)", "certify": True}),
    ("member", CUSP, {"expression": "y", "certify": True}),
    ("member", CUSP, {"expression": "y'^2/y = 4*y^2", "certify": True}),
    ("member", SINE, {"expression": "y'"}),
    ("member", "y = sqrt(x); x = 4", {"expression": "y - 2"}),
    ("member", SINE, {"expression": "y' - sin(y)", "certify": True}),
    ("member", COMPONENTS, {"expression": "y'' - 2"}),
    ("normal-form", COMPONENTS, {"expression": "1/y'"}),
    ("normal-form", SINE, {"expression": "y''"}),
    ("series", CUSP, {"order": 2}),
    ("series", COMPONENTS, {"order": 2, "at": "t=1, y=1"}),
    ("series", SINE, {"order": 2}),
    ("structure", CUSP, {}),
    ("structure", SINE, {}),
    ("structure", "x' = y; x = u", {"index": True, "inputs": "u"}),
    ("check", CUSP + "; implies: y'^2/y = 4*y^2", {}),
    ("check", CUSP, {"claim": "component: y"}),
    ("check", CIRCLE, {"claim": "component: y'' + y", "keep": "y"}),
    ("check", CIRCLE, {"claim": "where: y = 2*x\nimplies: x' = -y"}),
    ("check", SINE, {"claim": "does not imply: y'"}),
    ("check", "y' = exp(-y); solution: y = log(t + C)", {"certify": True}),
    ("show", MODEL, {"format": "maple"}),
]
REFUSED = [
    ("decompose", CUSP, {"essential": True, "form": "regular"}),
    ("decompose", CUSP, {"essential": True, "certify": True}),
    ("decompose", CUSP, {"form": "disjoint", "algorithm": "classic"}),
    ("decompose", CUSP, {"form": "regular", "route": "convert"}),
    ("decompose", COMPONENTS, {}),
    ("convert", "y' = 1; y'' = y", {"to": "y", "prime": True}),
    ("eliminate", CIRCLE, {}),
    ("eliminate", CIRCLE, {"keep": "yy"}),
    ("eliminate", CIRCLE, {"forget": "x"}),
    ("eliminate", "y = a*t", {"forget": "a", "certify": True}),
    ("member", COMPONENTS, {"expression": "y", "certify": True}),
    ("series", CUSP, {"order": 1001}),
    ("series", CUSP, {"order": 1, "at": "y"}),
    ("structure", COMPONENTS, {}),
    ("structure", CIRCLE, {"inputs": "u"}),
    ("check", CUSP, {"claim": "ranking: y"}),
    ("check", CUSP + "; implies: y", {"keep": "y"}),
]


def in_pythons_words(message):
    return re.sub(r"--([a-z]+)", r"`\1`", message.replace("--certificate", "--certify"))


def printed_answer(command, text):
    """The parts of the command's output that `returned_answer` takes from a result."""
    if command == "show":
        return text
    data = json.loads(text)
    notes = data.get("notes", [])
    if command == "member":
        return data["member"]
    if command == "normal-form":
        forms = data["normal_forms"]
        return [(f["component"], None if f["undefined"] else (f["numerator"], f["denominator"]), notes) for f in forms]
    if command == "series":
        return data["solutions"], len(data["singular"]), notes
    if command == "check":
        return [data[key] for key in ["verdict", "kind", "reason", "witness"]]
    return data, notes


def returned_answer(command, result):
    if command == "show":
        return result
    if command == "member":
        return bool(result)
    if command == "normal-form":
        return [(form.component._data, form._fraction, form.notes) for form in result]
    if command == "series":
        return [solution._data for solution in result.solutions], len(result.singular), result.notes
    if command == "check":
        return [result.verdict, result.kind, result.reason, result._witness]
    return result._data, result.notes


class SameAnswers(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.system, self.claim, self.proof = (folder / name for name in ["system", "claim", "proof"])

    def by_command(self, command, text, arguments):
        self.system.write_text(text)
        self.claim.write_text(arguments.get("claim", ""))
        words = [] if command == "show" else ["--json"]
        for name, value in arguments.items():
            special = {
                "expression": [value],
                "claim": ["--claim", self.claim],
                "certify": ["--certificate", self.proof],
            }
            words += special.get(name, [f"--{name}"] if value is True else [f"--{name}", value])
        return run(command, self.system, *words)

    def by_python(self, command, arguments):
        function = getattr(rgbound, command.replace("-", "_"))
        return function(self.system, **arguments | ({"claim": self.claim} if "claim" in arguments else {}))

    def with_same_notes(self, done, call):
        """Returns the result of the call, whose warnings must be the notes of the command."""
        with warnings.catch_warnings(record=True, action="always") as caught:
            result = call()
        told = [in_pythons_words(line.removeprefix("rgbound: note: ")) for line in done.stderr.splitlines()]
        self.assertEqual([str(w.message) for w in caught if w.category is rgbound.ReadingWarning], told)
        self.notes += told
        return result

    def assert_same_answer(self, command, text, arguments):
        done = self.by_command(command, text, arguments)
        self.assertIn(done.returncode, (0, 1, 3), done.stderr)
        result = self.with_same_notes(done, lambda: self.by_python(command, arguments))
        self.assertEqual(returned_answer(command, result), printed_answer(command, in_pythons_words(done.stdout)))
        self.notes.append(done.stdout)
        if "certify" in arguments:
            self.assertEqual(result.certificate, self.proof.read_text())
            done = run("verify", self.proof, "--system", self.system, "--json")
            verified = self.with_same_notes(done, lambda: rgbound.verify(result, self.system))
            self.assertEqual(verified.statement, json.loads(done.stdout)["statement"])

    def test_answers_and_notes(self):
        self.notes = []
        for request in ANSWERED:
            with self.subTest(request):
                self.assert_same_answer(*request)
        # Two front ends that said nothing would agree too.
        for words in [
            *("takes a for a parameter", "taken as free functions: u", "method: conversion", "proved minimal"),
            *("this is about the rewritten", "the certificate is about the rewritten", '"no" is about the rewritten'),
            *("a denominator vanishes", "numerator times the denominators", "read as julia", "line adds no equation"),
        ]:
            self.assertTrue(any(words in note for note in self.notes), words)

    def test_refusals(self):
        for command, text, arguments in REFUSED:
            with self.subTest((command, text, arguments)):
                done = self.by_command(command, text, arguments)
                self.assertEqual(done.returncode, 2)
                with self.assertRaises(rgbound.InputError) as caught:
                    self.by_python(command, arguments)
                # The command may put the file before the message, and a command line after it.
                self.assertIn(str(caught.exception).removeprefix("the input"), in_pythons_words(done.stderr))

    def test_python_keeps_the_parameters_alone_without_being_told(self):
        text = "parameters: a; y = a; y = 2"
        done = self.by_command("eliminate", text, {"keep": ""})
        self.assertEqual(self.by_python("eliminate", {})._data, json.loads(done.stdout))
        self.assertEqual(json.loads(done.stdout)["components"][0]["equations"], ["a - 2"])
