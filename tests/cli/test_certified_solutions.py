"""Certificates of version 6: those that `check` writes, and some by hand, of which each breaks one requirement."""

import json
import tempfile
import unittest
from pathlib import Path

from program import SOURCE, output, run, thinned
from test_checker import certificate, changed, check, cover, given, identity, system

SAMPLES = SOURCE / "tests/released/version-6"
Y = {"ranking": "y", "constants": [], "parameters": [], "independent": "t"}


def proof(about, blocks, functions, *lines, where=(), arbitrary=("C",), **more):
    """The lines get the ids 2, 3, ..., and a result follows."""
    solutions = [[{"equation": e} if isinstance(e, str) else e for e in block] for block in blocks]
    header = {"certificate": 6, "system": about, "where": where, "solutions": solutions, "arbitrary": arbitrary}
    numbered = [{"id": i, **line} for i, line in enumerate([*lines, {"rule": "result"}], 2)]
    return "".join(json.dumps(line) + "\n" for line in [header | {"functions": functions} | more, *numbered])


def substitution(*steps):
    return {"rule": "substitution", "steps": steps}


def growth(blocks=(["y = C*exp(t)"],), count=1, functions=None, goal=("y' - y",), **more):
    """y' - y = (y - C*w)' + C*(w' - w) - (y - C*w)."""
    combination = identity(["y' - y"], ["0"], ["1", "y' - C*w'"], ["C", "w' - w"], ["-1", "y - C*w"])
    steps = substitution(["derive", "y - C*w"], ["zero", "y' - y", 3], ["to", 2])
    functions = functions or {"w": ["exp", "t"]}
    return proof(given(["y' - y"], **Y), blocks, functions, system(goal), combination, *[steps] * count, **more)


def square(step, block="y = exp(2*t) - exp(t)^2"):
    functions = {"v": ["exp", "2*t"], "w": ["exp", "t"]}
    combination = identity(["y"], ["0"], ["1", "y - v + w^2"], ["1", "v - w^2"])
    steps = substitution(step, ["zero", "y", 3], ["to", 2])
    return proof(given(["y"], **Y), [[block]], functions, system(["y"]), combination, steps)


def double_root(equation, inequations=()):
    """y^2 = C gives 2*y*y' = 0."""
    lines = identity(["2*y", "y'"], ["2*y*y'"]), substitution(["derive", "y^2 - C"], ["zero", "y'", 3], ["to", 2])
    return proof(given(["y'"], inequations, **Y), [[equation]], {}, system(["y'"]), *lines)


class ByHand(unittest.TestCase):
    def assert_proved(self, text, *arguments):
        code, said = check(text, *arguments)
        self.assertEqual(code, 0, said)
        return said

    def assert_fault(self, text, fault, code=1):
        found, said = check(text)
        self.assertEqual(found, code, said)
        self.assertIn(fault, said)

    def test_the_statement_has_the_formula_and_its_conditions(self):
        said = self.assert_proved(growth())
        self.assertTrue(said.endswith("y' - y = 0\nsolution:\n  y = C*exp(t)\n"), said)
        for words in (
            "no denominator or argument of log is zero",
            "# arbitrary constants: C\n",
            "It is not proved that there is such",
        ):
            self.assertIn(words, said)

    def test_the_derivative_of_a_function_is_the_checkers_own(self):
        for formula, call in ("exp(2*t)", ["exp", "2*t"]), ("log(t)", ["log", "t"]), ("(1/t)", ["inverse", "t"]):
            forged = growth([[f"y = C*{formula}"]], functions={"v": ["inverse", "t"], "w": call})
            self.assert_fault(forged, "is not known to be zero")

    def test_a_name_stands_for_the_function_that_the_formula_has(self):
        self.assert_fault(growth([["y = C*exp(2*t)"]]), "a function that has no name")
        self.assert_fault(growth([["y = C*w"]]), "a name is not declared", 2)
        self.assert_fault(growth(functions={"y": ["exp", "t"]}), "declared twice", 2)

    def test_each_block_has_one_line(self):
        self.assert_proved(growth([["y = C*exp(t)"]] * 2, 2))
        self.assert_fault(growth([["y = C*exp(t)"], ["y = t"]], 1), "a solution is not proved")
        self.assert_fault(growth([["y = C*exp(t)"], ["y = t"]], 2), "is not known to be zero")
        self.assert_fault(growth(count=2), "no further solution")
        self.assert_fault(growth([], 0), "or none is given")

    def test_the_steps_end_at_the_equations_of_the_system(self):
        self.assert_fault(growth(goal=[]), "do not lead to the equations")
        absurd = proof(given(["y' - 1"], ["y"], **Y), [["y = 0"]], {}, substitution(["absurd", "y"]))
        self.assert_fault(absurd, "do not lead to the equations")

    def test_the_law_of_exponents_needs_a_sum_that_is_zero(self):
        self.assert_proved(square(["exp", {"v": "1", "w": "-2"}]))
        self.assert_fault(square(["exp", {"v": "1", "w": "-1"}]), "step 1: the polynomial")
        self.assert_fault(square(["exp", {"v": "1", "w": "-2"}], "y = exp(2*t)"), "no exponential or logarithm")

    def test_the_law_of_exponents_serves_only_a_substitution(self):
        lines = growth().splitlines(keepends=True)
        late = json.dumps({"id": 5} | cover(2, ["exp", {}], ["to", 2])) + "\n"
        self.assert_fault("".join(lines[:-1]) + late, "of no known kind", 2)
        self.assert_fault(certificate(substitution()), "the rule is unknown", 2)

    def test_logarithms_share_a_branch_only_up_to_a_positive_factor(self):
        def logarithms(factor, multiples, formula="y = log({0}*t) - log({0}) - log(t)"):
            calls = {"u": f"{factor}*t", "v": f"{factor}", "w": "t"}
            functions = {name: ["log", a] for name, a in calls.items()} | {"e": ["exp", "0"]}
            functions |= {f"{name}1": ["inverse", a] for name, a in calls.items()}
            combination = identity(["y"], ["0"], ["1", "y - u + v + w"], ["1", "u - v - w"])
            steps = substitution(["log", multiples], ["zero", "y", 3], ["to", 2])
            return proof(given(["y"], **Y), [[formula.format(factor)]], functions, system(["y"]), combination, steps)

        law = {"u": "1", "v": "-1", "w": "-1"}
        self.assert_proved(logarithms(2, law))
        for factor, multiples in (-2, law), ("C", law), (2, {"u": "2", "v": "-2", "w": "-2"}):
            self.assert_fault(logarithms(factor, multiples), "may differ")
        self.assert_fault(logarithms(2, {"u": "1", "w": "-1"}), "step 1: the polynomial")
        self.assert_fault(logarithms(2, {"e": "1"}, "y = exp(0)"), "no logarithm")

    def test_what_is_divided_by_is_stated(self):
        said = self.assert_proved(double_root({"equation": "y^2 = C", "by": "y"}))
        self.assertIn("  y^2 = C  # where its derivative by y is not zero\n", said)
        self.assertIn("2*y != 0\n", self.assert_proved(double_root("y^2 = C", ["2*y"])))
        self.assert_fault(double_root("y^2 = C"), "does not follow")
        self.assert_fault(double_root({"equation": "y^2 = C", "by": "C"}), "no unknown", 2)

    def test_a_parameter_is_assumed_constant_only_if_it_has_no_value(self):
        about = given([], **Y | {"parameters": ["p"]})
        lines = system(["p'"]), substitution(["to", 2])
        self.assertIn("  # p must be constant\n", self.assert_proved(proof(about, [["y = p*t"]], {}, *lines)))
        self.assert_fault(proof(about, [["p = t"]], {}, *lines), "a condition of the target is not known")

    def test_a_derivative_is_assumed_nonzero_only_for_an_implicit_equation(self):
        self.assert_fault(double_root({"equation": "t = C", "by": "y"}), "that it does not hold")
        about = given([], **Y | {"ranking": "x, y"})
        lines = system([]), substitution(["to", 2])
        self.assert_fault(proof(about, [[{"equation": "x = y^2", "by": "y"}, "y = 0"]], {}, *lines), "explicit")
        self.assert_proved(proof(about, [[{"equation": "x = x^2 + t", "by": "x"}]], {}, *lines))

    def test_an_arbitrary_constant_hides_no_number_or_function(self):
        for name in "I", "pi", "Pi", "π", "exp", "log", "abs":
            self.assert_fault(growth(arbitrary=["C", name]), "the name of a number or function", 2)

    def test_a_definition_is_stated_and_can_only_give_a_value_to_a_new_name(self):
        def defined(*where):
            about = given([], **Y | {"ranking": "a, b, y"})
            return proof(about, [["2*y = t"]], {}, system([]), substitution(["to", 2]), where=where)

        self.assertIn("block and the `where:` lines solve", self.assert_proved(defined("a = y'", "b = a + 1")))
        for where in ["y = 0"], ["a = a + 1"], ["a = a'"], ["a = b + 1", "b = a"], ["a = 0", "a = 1"]:
            self.assert_fault(defined(*where), "a defined name occurs", 2)

    def test_the_statement_gives_each_meaning_that_brings_a_condition(self):
        root = {"h": ["inverse", "2"], "v": ["inverse", "t^2"], "l": ["log", "t^2"]}
        acoth = {"h": ["inverse", "2"], "u": ["inverse", "t"], "a": ["log", "1 + u"], "b": ["log", "1 - u"]}
        cases = [
            ("abs(t)", root | {"w": ["exp", "h*l"]}, "abs(u) means sqrt(u^2), and u must be real"),
            (
                "(t^2)^(4/2)",
                root | {"w": ["exp", "4*h*l"]},
                "u^v means exp(v*log(u)), unless v is an integer in digits",
            ),
            (
                "cbrt(t)",
                root | {"h": ["inverse", "3"], "w": ["exp", "h*l"], "x": ["inverse", "w"]},
                "cbrt(u) means u/(u^2)^(1/3), and u must be real",
            ),
            ("acoth(t)", acoth | {"c": ["inverse", "1 + u"], "d": ["inverse", "1 - u"]}, "acoth(u) means atanh(1/u)"),
        ]
        lines = system([]), substitution(["to", 2])
        for formula, functions, remark in cases:
            said = self.assert_proved(proof(given([], **Y), [[f"y = {formula}"]], functions, *lines))
            self.assertIn(f"\n  # {remark}\n", said)

    def test_faults_of_formulas(self):
        self.assert_fault(growth([["y = log(t - t)"]], functions={"w": ["log", "0"]}), "is 0")
        for definition in "t = y", "y' = y":
            self.assert_fault(growth(where=[definition]), "a definition does not begin", 2)
        faults = {
            "y' = t": "holds a derivative",
            "y^(2) = t": "holds a derivative",
            "y": "a '=' is missing",
            "y = (t": "a ')' is missing",
            "y = t\nsolution: y = 1": "text left over",
            "y = t^2^2": "text left over",
            "y = erf(t)": "a function is unknown",
            "y = t^1001": "an exponent is too large",
            "y = " + "(" * 200 + "t" + ")" * 200: "nested too deeply",
        }
        for formula, fault in faults.items():
            self.assert_fault(growth([[formula]]), fault, 2)

    def test_it_answers_nothing_else(self):
        for more in {"member": "y"}, {"keep": ["y"]}, {"system": Y | {"union": []}}:
            self.assert_fault(growth(**more), "about one system", 2)
        self.assert_fault(changed(growth(), '"result"', '"result", "forget": []'), "cannot forget", 2)

    def test_the_expected_system_and_its_solutions_are_compared(self):
        cases = [
            ({}, 0),
            ({"solutions": [["y = C*exp(t)"]]}, 0),
            ({"solutions": [["y = 2*C*exp(t)"]]}, 1),
            ({"solutions": [["y = C*exp(t)"], ["y = 0"]]}, 1),
            ({"where": ["y = exp(t)"]}, 1),
            ({"equations": ["y' + y"]}, 1),
        ]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "system.json"
            for keys, code in cases:
                path.write_text(json.dumps(given(["y' - y"], **Y) | keys))
                self.assertEqual(check(growth(), "--system", path)[0], code, keys)
            # The same value, under a condition that is never met.
            functions = {"w": ["exp", "t"], "a": ["inverse", "2"], "b": ["inverse", "2*a - 1"]}
            padded = growth([["y = C*exp(t) + 0/(2/2 - 1)"]], functions=functions)
            self.assert_proved(padded)
            path.write_text(json.dumps(given(["y' - y"], **Y) | {"solutions": [["y = C*exp(t)"]]}))
            self.assertEqual(check(padded, "--system", path)[0], 1)


# Each is an identity or a derivative from a table, or can be checked by hand in a line.
CERTIFIED = [
    "y'' + y' + y = 0; solution: y = exp(-t/2)*(C1*sin(sqrt(3)*t/2) + C2*cos(sqrt(3)*t/2))",
    "y' = cos(t)^2; solution: y = C + t/2 + sin(2*t)/4",
    "y*y' + t = 0; solution: y^2 + t^2 = C",
    "y'*(exp(y) + 1) = 1; solution: exp(y) + y - t - C",
    "y'*(2*t*y + t) + y^2 + y = 0; solution: t*y^2 + t*y = C",
    "t*y*y'' + t*y'^2 + y*y' = 0; solution: y^2 = C1 + C2*ln(t)",
    "y'^2 = 4*y; solution: y(t) = (t + C)**2; solution: y = 0",
    "y' = sqrt(y); solution: y = 0",
    "y' = exp(-y); solution: y = log(t + C)",
    "exp(y') = t; solution: y = t*log(t) - t",
    "constants: a; t*y' = a*y; solution: y = C*t^a",
    "parameters: p; y' = p*y; solution: y = w1*exp(p*t)",
    "x' = y; y' = -x; solution: x = C*sin(t), y = C*cos(t)",
    "x' = 1; x*y' + y = 0; solution: x = t, x*y = C",
    "x' = y'; solution: x = y + C",
    "independent: x, z; u[x,x] + u[z,z] = 0; solution: u = exp(x)*sin(z) + log(x^2 + z^2)",
    "independent: x, z; u[x,z] = exp(u[x] - z); solution: u = x*z",
    "y' = 1/1000; solution: y = 1e-3*t + 0.5 - 2e2 - (t - t)",
    "y = 1; solution: y = sin(pi/2) + exp(I*t) - cos(t) - I*sin(t)",
    "y = 4*t; solution: y = sin(asin(t)) + cos(acos(t)) + tan(atan(t)) + cot(acot(t))",
    "y = 4*t; solution: y = sinh(asinh(t)) + cosh(acosh(t)) + tanh(atanh(t)) + coth(acoth(t))",
    "y = 4; solution: y = sec(t)*cos(t) + csc(t)*sin(t) + sech(t)*cosh(t) + csch(t)*sinh(t)",
    "y = t + t^2; solution: y = cbrt(t)^3 + abs(t)^2",
    "y' = 1/sqrt(4 - t^2); solution: y = asin(t/2)",
    "y' = sqrt(6) + sqrt(1009*8); solution: y = (sqrt(2)*sqrt(3) + 2*sqrt(2018))*t",
    "y' = sqrt(1 + y'^2) - sqrt(2) + 1; solution: y = t",
    "y = log(t) + log(-t); solution: y = log(t/2) + log(-2*t)",
    "(1 + t^2)*y' = 1; solution: y = atan(t)",
    "y = 0; solution: y = exp(6*t)*exp(4*t)^(-1) - exp(t)^2",
]
NOT_CERTIFIED = {
    "y' = 3*y; solution: y = C*exp(2*t)": "not every block was found to be a solution",
    "y' = y; solution: y = besselj(0, t)": "not every block was found to be a solution",
    "y' = sqrt(y); solution: y = (t/2 + C)^2": "identities that hold in every region",
    "y' = y^(1/3); solution: y = 0": "is 0",
    "y^2 + 1 = 0; solution: y = abs(sqrt(-1))": "not every block was found to be a solution",
    "y' = 1; v = v\nwhere: v = the speed\nsolution: y = t": "`the speed` is no formula",
    "y' = 1\nwhere: s = sin(t)\nsolution: y = t": "defines `s`, which is no unknown",
    "y' = 1; s = s\nwhere: s = s + 1\nsolution: y = t": "`s` is used before",
    "t*y' = 1001*y; solution: y = t^1001": "an exponent is too large",
    "y' = 0; solution: y = 1e1000": "an exponent is too large",
    "constants: log; t*y' = 1; solution: y = ln(t)": "no function that the checker knows",
    "y' = 1; solution: y = " + "1 + (" * 160 + "t" + " - 1)" * 160: "nested too deeply",
    "y' = 0; solution: y = " + " + ".join(f"1/{n}" for n in range(2, 210)): "too many functions",
}


class Written(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.proof = Path(folder.name) / "proof"

    def certify(self, text, *options):
        self.proof.unlink(missing_ok=True)
        return run("check", "-", "--certificate", self.proof, *options, text=text)

    def test_each_is_verified_and_its_statement_reads_back(self):
        for text in thinned(CERTIFIED):
            with self.subTest(text):
                done = self.certify(text, "--incomplete")
                self.assertTrue(done.returncode == 0 and self.proof.exists(), done)
                verified = run("verify", self.proof, "--system", "-", text=text)
                self.assertEqual(verified.returncode, 0, verified)
                self.assertNotIn("certificate is about the rewritten", verified.stderr)
                output("check", "-", "--incomplete", text=verified.stdout)

    def test_what_is_not_certified_gets_a_note_and_no_file(self):
        for text, cause in NOT_CERTIFIED.items():
            with self.subTest(text):
                done = self.certify(text, "--incomplete")
                self.assertRegex(done.stderr, f"there is no certificate: .*{cause}")
                self.assertFalse(self.proof.exists())

    def test_solutions_that_are_not_all_are_still_certified(self):
        done = self.certify("y'^2 = 4*y; solution: y = (t + C)^2")
        self.assertEqual(done.returncode, 1)
        self.assertIn("each block is a solution, and no more", done.stderr)
        self.assertIn("  y = (t + C)^2\n", output("verify", self.proof))

    def test_another_formula_or_function_is_another_system(self):
        text = "y' = cos(t); solution: y = C + sin(t)"
        self.certify(text)
        for old, new in ("C + sin", "C - sin"), ("C + sin(t)", "erf(t)"), ("cos(t)", "cos(t + 1)"):
            self.assertNotEqual(run("verify", self.proof, "--system", "-", text=changed(text, old, new)).returncode, 0)

    def test_free_text_in_a_where_line_does_not_hinder_another_certificate(self):
        for meaning in "the speed", "erf(t)":
            text = f"y' = v\nwhere: v = {meaning}\n"
            output("decompose", "-", "--certificate", self.proof, text=text)
            self.assertIn("component:", output("verify", self.proof, "--system", "-", text=text))

    def test_the_released_samples(self):
        samples = sorted(SAMPLES.glob("*.jsonl"))
        self.assertEqual(len(samples), 3)
        for sample in samples:
            self.assertIn("\nsolution:\n", output("verify", sample, "--system", sample.with_suffix(".dsys")))

    def test_a_campaign_verifies_them(self):
        output("fuzz", "--task", "solve", "--certify", "--count", "6")
