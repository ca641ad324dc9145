"""Certificates of version 7: those that `identify` writes, and some by hand, of which each breaks one requirement."""

import json
import re
import tempfile
import unittest
from pathlib import Path

from program import EXAMPLES, SOURCE, output, run, thinned
from test_checker import changed, check, given

SAMPLES = SOURCE / "tests/released/version-7"
SCALING = ["x' + a*x - b*x^2", "y - c*x"]
DOUBLING = {"b": "b", "c": "c", "x": "-x"}


def proof(equations, *lines, verdicts=(), ranking="y, x", **more):
    about = given(equations, ranking=ranking, constants=["a", "b", "c"])
    point = {"a": "2", "b": "3", "c": "5", "x": "7"}
    header = {"certificate": 7, "system": about, "measured": ["y"], "nonzero": [], "modulus": "101", "point": point}
    listed = [{"numerator": top, "denominator": bottom, "identifiable": is_so} for top, bottom, is_so in verdicts]
    numbered = [{"id": i, **line} for i, line in enumerate([*lines, {"rule": "result", "verdicts": listed}], 2)]
    return "".join(json.dumps(line) + "\n" for line in [header | more, *numbered])


def symmetries(*fields):
    """The first component of each is its pivot."""
    return {"rule": "symmetries", "fields": [{"pivot": next(iter(field)), "components": field} for field in fields]}


def rank(variables="a b c x", derivatives="y y' y''"):
    return {"rule": "rank", "variables": variables.split(), "derivatives": derivatives.split()}


class ByHand(unittest.TestCase):
    def assert_proved(self, text):
        code, said = check(text)
        self.assertEqual(code, 0, said)
        return said

    def assert_fault(self, text, fault, code=1):
        found, said = check(text)
        self.assertEqual(found, code, said)
        self.assertIn(fault, said)

    def test_the_statement_is_a_file_with_claims(self):
        verdicts = [("a", "1", True), ("b", "1", False), ("b", "c", True), ("y''", "1", True), ("x'", "1", False)]
        said = self.assert_proved(proof(SCALING, symmetries(DOUBLING), rank(), verdicts=verdicts))
        claims = "keep: y\nlocally identifiable: a\nnot identifiable: b\nlocally identifiable: (b)/(c)\n"
        self.assertIn(claims, said)
        self.assertIn("solved for: x', y\n", said)

    def test_a_verdict_must_agree_with_the_symmetries(self):
        lines = symmetries(DOUBLING), rank()
        self.assert_fault(proof(SCALING, *lines, verdicts=[("b", "1", True)]), "a symmetry moves")
        self.assert_fault(proof(SCALING, *lines, verdicts=[("b", "c", False)]), "no symmetry moves")
        self.assert_fault(proof(SCALING, *lines, verdicts=[("a", "y - c*x", True)]), "is zero on the model")

    def test_a_rank_at_a_point_is_only_a_lower_bound(self):
        self.assert_fault(proof(SCALING, rank(derivatives="y y' y'' y''' y^(4)")), "fall short")
        self.assert_fault(proof(SCALING, verdicts=[("b", "1", False)]), "no symmetry moves")

    def test_a_symmetry_is_only_an_upper_bound(self):
        self.assert_fault(proof(SCALING, symmetries(DOUBLING), verdicts=[("a", "1", True)]), "no rank shows")
        self.assert_fault(proof(SCALING, symmetries(DOUBLING), rank(derivatives="y y' y'")), "fall short")
        self.assert_fault(proof(SCALING, symmetries(DOUBLING, DOUBLING), rank(derivatives="y y'")), "fall short")
        self.assert_fault(proof(SCALING, symmetries(DOUBLING), rank(), point={}), "fall short")

    def test_a_field_must_keep_the_outputs_and_be_kept_by_the_flow(self):
        self.assert_fault(proof(SCALING, symmetries({"c": "1"})), "moves an output")
        for field in {"a": "1"}, {"c": "c", "x": "-x"}:
            self.assert_fault(proof(SCALING, symmetries(field)), "not in the span")
        self.assert_fault(proof(SCALING, symmetries({"a": "0"} | DOUBLING)), "a pivot is zero")
        self.assert_fault(proof(SCALING, symmetries(DOUBLING | {"b": "y"})), "holds a leader")

    def test_a_bracket_may_need_another_field(self):
        unseen = ["x' - a", "y - b"]
        self.assert_fault(proof(unseen, symmetries({"a": "1"})), "not in the span")
        self.assert_proved(proof(unseen, symmetries({"a": "1"}, {"x": "1"}), verdicts=[("a", "1", False)]))
        self.assert_proved(proof(SCALING, symmetries({"b": "b*x", "c": "c*x", "x": "-x^2"})))

    def test_a_field_moves_only_constants_and_states(self):
        for name in "t", "y", "x'":
            self.assert_fault(proof(SCALING, symmetries({"a": "1", name: "1"})), "no constant or state")

    def test_derivatives_are_measured_and_so_are_the_inputs(self):
        self.assert_fault(proof(SCALING, rank(derivatives="y y' y'' x")), "a derivative is not measured")
        self.assert_fault(proof(["y - a*x"]), "an input is not measured")
        self.assert_proved(proof(["y - a*x"], rank("a", "y"), measured=["y", "x"], verdicts=[("a*x", "1", True)]))
        for measured in [], ["a"]:
            self.assert_fault(proof(SCALING, measured=measured), "only unknowns can be measured", 2)

    def test_a_part_holds_all_that_its_derivatives_and_its_verdicts_do(self):
        model = ["x' - a*x", "y - x"]
        self.assert_proved(proof(model, rank("x a", "y y'"), verdicts=[("a", "x", True)]))
        self.assert_fault(proof(model, rank("a", "y'")), "may hold another")
        self.assert_fault(proof(["x' - a - b", "y - x"], rank("x a", "y y'")), "may hold another")
        for top, bottom in ("b", "1"), ("a", "b"):
            self.assert_fault(proof(model, rank("x a", "y y'"), verdicts=[(top, bottom, True)]), "no rank shows")

    def test_what_the_model_is_divided_by_is_stated(self):
        self.assertIn("\nx != 0  # it is divided by this\n", self.assert_proved(proof(["x*x' - a", "y - x"])))
        self.assert_fault(proof(["x'^2 - a", "y - x"]), "not linear")

    def test_an_exponent_does_not_wrap_around(self):
        """y = x^(-2^32) determines x, so no field may seem to keep it."""
        model = ["x'", "u*x - 1", "v - u^65536", "y - v^65536"]
        text = proof(model, symmetries({"x": "1"}), verdicts=[("x", "1", False)], ranking="y, v, u, x")
        self.assert_fault(text, "an exponent is too large", 2)

    def test_pi_is_not_free(self):
        text = proof(["y - a*c"], symmetries({"a": "a", "c": "-c"}), ranking="y", point={})
        self.assert_proved(text)
        for name in "pi", "Pi", "π":
            self.assert_fault(re.sub(r"\bc\b", name, text), "no free constant", 2)

    def test_faults_of_form(self):
        self.assert_fault(proof(SCALING, {"rule": "system"}), "the rule is unknown", 2)
        self.assert_fault(proof(SCALING, member="y"), "about one system", 2)
        self.assert_fault(changed(proof(SCALING), '"result"', '"result", "forget": []'), "cannot forget", 2)
        self.assert_fault(proof(["x^(1001) - a", "y - x"]), "an order is too large", 2)
        self.assert_fault(proof(["x' - x", "y - x"], verdicts=[("y^(600)", "1", True)]), "too long", 2)


CERTIFIED = [
    "keep: y; constants: k, m; m*x'' + k*x = 0; y = x'",
    "keep: x, u; parameters: a, b, c; x' = -a*x + b*c*u' + t",
    "keep: y; constants: k, a, b; v = k*x/(a + x); x' = -v; y = b*v",
    "keep: y; constants: a, b; (1 + x)*x' = a*b; y = x^2",
    "keep: y, z; constants: a, p, q; x' = a*x*p/p; y = x; z = p^300*q + q^301*p + p",
    "keep: y; constants: a; x' = w; w = a*z; z' = x; y = x'",
    "keep: y, u; constants: a; x' = a*u; y = x; u^(5) != 0",
    "keep: y; constants: a, b; x' = 2147483647*a*x + b/2147483629; y = x",
    "keep: y, z; constants: a, b, c, d; y = a^600 + b; z' = c*z",
]
NOT_CERTIFIED = {
    "keep: y; constants: a; x' = a*exp(x); y = x": "functions or π",
    "keep: y; constants: a, pi; x' = a*pi; y = x": "functions or π",
    "keep: y; constants: a; x' + z' = a*x; x' - z' = z; y = x": "only together",
    "keep: y; constants: a; x' = a*x; 2*x' = 2*a*x + y - x; y = x": "help of another equation",
    "keep: y; constants: a; x' = a*x; y = x; y + 2147483646*x != 0": "vanishes at the point",
}


class Written(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.proof = Path(folder.name) / "proof"

    def certify(self, text, *options):
        self.proof.unlink(missing_ok=True)
        return run("identify", "-", "--json", "--local", "--certificate", self.proof, *options, text=text)

    def test_a_verdict_on_a_rewritten_system_is_not_one_on_its_file(self):
        text = "keep: y, z; constants: a; x' = 0; y = a*exp(x); z = x"
        rewritten = json.loads(output("show", "-", "--json", text=text))
        del rewritten["where"]
        self.certify(json.dumps(rewritten), "--keep", "y,z")
        self.assertIn("not identifiable: a\n", output("verify", self.proof))  # though a = y/exp(z)
        self.assertEqual(run("verify", self.proof, "--system", "-", text=text).returncode, 1)

    def test_a_function_of_a_high_order_gets_a_note(self):
        done = self.certify("keep: y; constants: a; x' = a*x; y = x", "--function", "y^(201)")
        self.assertIn("order above 200", done.stderr)
        self.assertFalse(self.proof.exists())

    def test_each_verdict_is_in_the_statement_which_reads_back(self):
        published = [SOURCE / f"bench/systems/published/{name}.dsys" for name in ("eaihrd", "sir-24")]
        files = [*sorted((EXAMPLES / "identify").glob("*.dsys")), *published]
        for text in thinned([*CERTIFIED, *(path.read_text() for path in files)]):
            with self.subTest(text):
                verdicts = json.loads(self.certify(text).stdout)["identifiability"]
                statement = output("verify", self.proof, "--system", "-", text=text)
                words = {"none": "not identifiable", "at least local": "locally identifiable"}
                claims = "".join(f"{words[v]}: {name}\n" for name, v in verdicts.items() if v != "undecided")
                self.assertTrue(claims and statement.endswith(claims), statement)
                output("check", "-", text=statement)

    def test_functions_and_another_system(self):
        text = (EXAMPLES / "identify/scaling.dsys").read_text()
        self.certify(text, "--function", "b/c", "--function", "x'/2")
        self.assertIn("locally identifiable: (b)/(c)\nnot identifiable: (x')/(2)\n", output("verify", self.proof))
        self.assertEqual(run("verify", self.proof, "--system", "-", text=text.replace("b*x^2", "b*x^3")).returncode, 1)

    def test_what_is_not_certified_gets_a_note_and_no_file(self):
        for text, cause in NOT_CERTIFIED.items():
            with self.subTest(text):
                self.assertRegex(self.certify(text).stderr, f"there is no certificate, since .*{cause}")
                self.assertFalse(self.proof.exists())

    def test_only_local_verdicts_are_certified(self):
        done = run("identify", "-", "--certificate", self.proof, text=CERTIFIED[0])
        self.assertEqual(done.returncode, 2)
        self.assertIn("--certificate needs --local", done.stderr)

    def test_the_released_samples(self):
        samples = sorted(SAMPLES.glob("*.jsonl"))
        self.assertEqual(len(samples), 2)
        for sample in samples:
            self.assertIn("\nnot identifiable: ", output("verify", sample, "--system", sample.with_suffix(".dsys")))

    def test_a_campaign_verifies_them(self):
        output("fuzz", "--task", "identify", "--certify", "--count", "6")
