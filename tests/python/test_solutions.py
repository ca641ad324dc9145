"""The answers of `dsolve`. The expected verdicts are derived by hand."""

import unittest
import warnings

import rgbound
import sympy
from rgbound import check_solutions
from rgbound.testing import Undecided, assert_solutions
from sympy import Eq, Function, I, Ne, Symbol, dsolve, exp, sin, symbols

s, a, C1, C2 = symbols("s a C1 C2")
y, z = Function("y")(s), Function("z")(s)
PARABOLAS = y.diff(s) ** 2 - 4 * y
HYPERBOLAS = [Eq(y.diff(s), z), Eq(z.diff(s), y)]


class Solutions(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings(action="ignore"))

    def test_what_dsolve_returns(self):
        for ode in [y.diff(s, 2) + y - sin(s), y * y.diff(s) + s, y.diff(s) + a * y - s, HYPERBOLAS]:
            with self.subTest(ode):
                self.assertEqual(check_solutions(ode, dsolve(ode)).verdict, "correct")

    def test_a_certificate(self):
        ode = y.diff(s, 2) + y - sin(s)
        self.assertIn("\nsolution:\n", rgbound.verify(check_solutions(ode, dsolve(ode), certify=True), ode).statement)
        self.assertIsNone(check_solutions(ode, Eq(y, s), certify=True).certificate)

    def test_each_kind_of_fault(self):
        family = Eq(y, (s + C1) ** 2)
        self.assertEqual(check_solutions(PARABOLAS, family).kind, "lost solutions")
        self.assertTrue(check_solutions(PARABOLAS, family, incomplete=True))
        self.assertTrue(check_solutions(PARABOLAS, [family, Eq(y, 0)]))
        self.assertEqual(check_solutions(PARABOLAS, [family, Eq(y, 1)], incomplete=True).kind, "not a solution")
        self.assertEqual(check_solutions(y.diff(s, 2) - y, Eq(y, C1 * exp(s + C2))).kind, "too few constants")

    def test_shapes_of_an_answer(self):
        values = {y: C1 * exp(s) + C2 * exp(-s), z: C1 * exp(s) - C2 * exp(-s)}
        parts = [Eq(*pair) for pair in values.items()]
        matrices = Eq(sympy.Matrix(list(values)), sympy.Matrix(list(values.values())))
        for answer in [values, [values], parts, [parts], matrices]:
            self.assertTrue(check_solutions(HYPERBOLAS, answer))
        self.assertTrue(check_solutions(y * y.diff(s) + s, Eq(y**2 + s**2, C1)))
        self.assertTrue(check_solutions(y.diff(s) - y, "solution:\n y = C*exp(s)"))
        self.assertTrue(check_solutions("y' = y\nsolution:\n y = C*exp(t)"))
        for answer in [exp(s), Ne(y, 0), True]:
            self.assertRaises(rgbound.InputError, check_solutions, PARABOLAS, answer)

    def test_beside_a_text_the_callers_symbols_take_its_roles(self):
        k = Symbol("k", positive=True)
        self.assertTrue(check_solutions("constants: k\ny' = k*y", Eq(y, C1 * exp(k * s))))
        self.assertFalse(check_solutions("constants: k\ny' = k*y", Eq(y, C1 * exp(a * s))))

    def test_a_symbol_is_not_the_number_of_its_name(self):
        ode = y.diff(s, 2) + y
        self.assertTrue(check_solutions(ode, Eq(y, exp(I * s)), incomplete=True))
        self.assertEqual(check_solutions(ode, Eq(y, exp(Symbol("I") * s)), incomplete=True).verdict, "wrong")

    def test_the_generic_piece(self):
        integral = sympy.Piecewise((exp(a * s) / a, Ne(a, 0)), (s, True))
        self.assertTrue(check_solutions(y.diff(s) - exp(a * s), Eq(y, C1 + integral)))

    def test_what_is_no_closed_form_is_undecided(self):
        pieces = sympy.Piecewise((s, s > 0), (0, True))
        for term in [sympy.Integral(s**s, s), sympy.erf(s), sympy.O(s**3), z, z.diff(s), pieces]:
            with self.subTest(term):
                self.assertEqual(check_solutions(y.diff(s) - 1, Eq(y, C1 + term)).verdict, "undecided")

    def test_the_assertion(self):
        assert_solutions(PARABOLAS, Eq(y, s**2), incomplete=True)
        self.assertRaisesRegex(AssertionError, "wrong: ", assert_solutions, PARABOLAS, Eq(y, s**2))
        self.assertRaisesRegex(AssertionError, "no answer", assert_solutions, PARABOLAS, None)
        self.assertRaises(Undecided, assert_solutions, PARABOLAS, Eq(y, sympy.erf(s)))
