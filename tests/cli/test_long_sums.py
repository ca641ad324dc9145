"""The reader passes over the repeated terms of a long sum. That must not show."""

import tempfile
import unittest
from pathlib import Path

from program import answer, output, run

LONG = "x*y + " * 60


class LongSums(unittest.TestCase):
    def test_a_name_for_a_function_is_that_function_in_each_term(self):
        with tempfile.TemporaryDirectory() as folder:
            claim = Path(folder) / "claim"
            claim.write_text("implies: " + "sin_1*y + " * 100 + "exp(t) - exp(t) - 100*sin(y)*y\n")
            said = output("check", "-", "--claim", claim, text="y' = sin(y)")
        self.assertIn("correct", said)
        self.assertNotIn("sin_", said)

    def test_the_limit_of_the_degree_is_passed_at_a_sign(self):
        for last in "x^60000*x^60000", "3 * y**2 * x^60000*x^60000":
            text = f"{LONG}x^60000 + y**2 + {last} + 1"
            self.assertIn(f":1:{text.rindex('*') + 1}: the degree is above", run("show", "-", text=text).stderr)

    def test_a_term_that_is_zero_has_no_degree(self):
        found = answer("show", "-", text=LONG + "x^60000 + 0*x^60000*x^60000 + 1")
        self.assertEqual(found["equations"], ["x^60000 + 60*x*y + 1"])

    def test_a_solution_loses_its_runs_of_blanks(self):
        found = answer("show", "-", text=f"x' = y\nsolution: x = {LONG}x*y   +   x*y + 1")
        self.assertEqual(found["solutions"], [[f"x = {LONG}x*y + x*y + 1"]])

    def test_a_fault_is_not_placed_in_an_earlier_statement(self):
        for start in "y", "(y)":
            text = f"identifiable: {LONG}x^(4) + y\n{start} + x^(4) + x**2"
            self.assertRegex(run("show", "-", text=text).stderr, r":2:\d+: `x\^\(4\)` is ambiguous")
