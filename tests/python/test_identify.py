"""Identifiability from Python. Expected values are derived by hand."""

import contextlib
import unittest
import warnings

import hypothesis
import rgbound
from rgbound import testing
from sympy import Eq, Function, Symbol, exp, symbols
from test_testing import SETTINGS

t, a, b, c, d = symbols("t a b c d")
x1, x2, y, u = (Function(name)(t) for name in ["x1", "x2", "y", "u"])
# y'' + (a + b)*y' + a*b*y = c*d*u
MODEL = rgbound.System([Eq(x1.diff(t), c * d * u - a * x1), Eq(x2.diff(t), x1 - b * x2), Eq(y, x2)], keep=[y, u])
VERDICTS = {a: "local", b: "local", c: "none", d: "none", x1: "local", x2: "global"}
TEXT = "keep: y\nconstants: k\nx' = -k^2*x\ny = x\n"


class Identify(unittest.TestCase):
    def test_verdicts_and_combinations(self):
        found = rgbound.identify(MODEL)
        self.assertEqual(found, VERDICTS)
        self.assertEqual((found.outputs, found.inputs, found.limit), ([y], [u], None))
        self.assertEqual((set(found.combinations), found.generate_all), ({a + b, a * b, c * d}, True))
        self.assertTrue(all(found.evidence[name] for name in VERDICTS))
        self.assertIn("x1(t): local\n", repr(found))
        self.assertEqual((found["a"], "e" in found, y in found), ("local", False, False))

    def test_functions_are_keys_as_they_were_given(self):
        asked = {1 / (a + b): "global", "a - b": "local", x1 + b * x2: "local", x1 - b * x2: "global", a: "local"}
        self.assertEqual(rgbound.identify(MODEL, functions=list(asked)), VERDICTS | asked)

    def test_local(self):
        expected = {name: "none" if verdict == "none" else "at least local" for name, verdict in VERDICTS.items()}
        self.assertEqual(rgbound.identify(list(MODEL), [y, u], local=True), expected)

    def test_a_certificate(self):
        found = rgbound.identify(TEXT, local=True, certify=True)
        self.assertIn("locally identifiable: k\n", rgbound.verify(found, TEXT).statement)
        self.assertIsNone(rgbound.identify(TEXT, local=True).certificate)
        with self.assertRaisesRegex(rgbound.InputError, "`certify` needs `local`"):
            rgbound.identify(TEXT, certify=True)

    def test_no_certificate_once_the_steps_end(self):
        stopped = 0
        for exponent in range(16):
            with contextlib.suppress(rgbound.LimitReached), warnings.catch_warnings(action="ignore"):
                found = rgbound.identify(MODEL, local=True, certify=True, steps=2**exponent)
                self.assertEqual(found.certificate is None, found.limit is not None)
                stopped += found.limit is not None
        self.assertGreater(stopped, 0)

    def test_a_text(self):
        self.assertEqual(rgbound.identify(TEXT), {Symbol("k"): "local", Function("x")(t): "global"})
        self.assertEqual(rgbound.identify(TEXT, functions=Symbol("k") ** 2)[Symbol("k") ** 2], "global")

    def test_names_that_are_not_plain(self):
        odd, state = Symbol("k_{1,2}"), Function("x y")(t)
        found = rgbound.identify([Eq(state.diff(t), odd**2 * state)], [state], functions=[odd**2])
        self.assertEqual(found, {odd: "local", state: "global", odd**2: "global"})
        self.assertEqual(found.outputs, [state])
        self.assertNotIn("alias", repr(found) + str(found.evidence) + str(found.shared_evidence))

    def test_an_elementary_function(self):
        found = rgbound.identify([Eq(x1.diff(t), a * exp(x1)), Eq(y, x1)], [y], local=True)
        self.assertEqual(found, {a: "at least local", x1: "at least local"})

    def test_the_steps_leave_names_open(self):
        seen = set()
        for exponent in range(24):
            with contextlib.suppress(rgbound.LimitReached):  # before the model is recognised
                found = rgbound.identify(MODEL, steps=2**exponent)
                seen.add(found[a])
                self.assertTrue(found[a] == "local" or "not finished" in repr(found))
        self.assertEqual(seen - {"at least local"}, {"undecided", "local"})

    def test_refusals(self):
        for system, options in [
            (list(MODEL), {}),
            (MODEL, {"functions": [Symbol("e")]}),
            ([x1 * y - 1], {"keep": [a]}),
        ]:
            with self.subTest(options), self.assertRaises(rgbound.InputError):
                rgbound.identify(system, **options)


class Collect(unittest.TestCase):
    def test_the_relation_is_grouped(self):
        for parameters in [[], [a]]:
            with self.subTest(parameters):
                result = rgbound.eliminate(MODEL, parameters=parameters, collect=True)
                self.assertEqual(result[0].equations, [y.diff(t, 2) + (a + b) * y.diff(t) + a * b * y - c * d * u])
                self.assertIn(")*y' ", repr(result))
                self.assertTrue(rgbound.check(MODEL, result, parameters=parameters))


class Claims(unittest.TestCase):
    def test_verdicts(self):
        self.assertTrue(rgbound.check_identifiability(MODEL, VERDICTS | {a * b: "global", "a": "at least local"}))
        self.assertTrue(rgbound.check_identifiability(MODEL, rgbound.identify(MODEL, functions=[a / b])))
        for wrong in [{a: "global"}, {x2: "local"}, {c: "at least local"}, {"a": "none", a: "local"}]:
            self.assertEqual(rgbound.check_identifiability(list(MODEL), wrong, [y, u]).verdict, "wrong")

    def test_texts(self):
        self.assertTrue(rgbound.check_identifiability(MODEL, "identifiable: a*b"))
        self.assertTrue(rgbound.check(MODEL, "not identifiable: c"))
        self.assertEqual(rgbound.check_identifiability(TEXT + "identifiable: k").verdict, "wrong")

    def test_what_is_no_verdict(self):
        for verdicts in [{}, {a: True}, {a: "maybe"}, {Symbol("e"): "none"}, [a], None]:
            with self.subTest(verdicts), self.assertRaises(rgbound.InputError):
                rgbound.check_identifiability(MODEL, verdicts)

    def test_hypothesis_catches_who_takes_local_for_global(self):
        def trial(method):
            @hypothesis.settings(**SETTINGS | {"phases": [hypothesis.Phase.generate]}, max_examples=15)
            @hypothesis.given(testing.symmetric_models(states=1))
            def check(model):
                testing.assert_identifiability(model, method(model))

            check()

        def by_ranks(model):
            return {f: v.replace("at least local", "global") for f, v in rgbound.identify(model, local=True).items()}

        trial(rgbound.identify)
        with self.assertRaisesRegex(AssertionError, "identifiability overstated"):
            trial(by_ranks)
