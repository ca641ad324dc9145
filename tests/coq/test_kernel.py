"""Coq on the files that --coq writes. Each false statement is false by hand, as its comment shows."""

import json
import re
import tempfile
import unittest
from pathlib import Path

import kernel
from program import EXAMPLES, output
from trial import WAYS, try_system

SINGULAR = "y'^2 = 4*y"
# The reals, with the derivation 0, are a differential field in the sense of the file.
REALS = """
From Coq Require Import Reals Lra.
Lemma image n : gen_phiZ 0%R 1%R Rplus Rmult Ropp n = IZR n.
Proof.
  pose (laws := gen_phiZ_morph (Eqsth R) (Eq_ext Rplus Rmult Ropp) RTheory).
  induction n as [|n IH|n IH] using Z.peano_ind; [reflexivity | unfold Z.succ | rewrite <- Z.sub_1_r].
  - now rewrite (morph_add laws), plus_IZR, IH.
  - now rewrite (morph_sub laws), minus_IZR, IH.
Qed.
Definition reals : differential_field.
  refine (Build_differential_field R 0%R 1%R Rplus Rmult Rminus Ropp Rdiv Rinv Rfield _ Req_dec (fun _ => 0%R) _ _);
    intros; try lra.
  rewrite image. now apply not_0_IZR.
Defined.
"""


def written(*arguments, text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof.v")
        output(*arguments, "--coq", path, text=text)
        return path.read_text(encoding="utf-8")


def decomposition(text):
    return written("decompose", "-", "--form", "regular", text=text)


class Kernel(unittest.TestCase):
    def assert_accepted(self, file):
        outcome = kernel.check(file)
        self.assertTrue(outcome.accepted, outcome.messages)

    def assert_passes(self, text, options=()):
        self.assertIsNone(try_system(text, list(options)).fault)

    def test_examples(self):
        for name in ["pendulum", "parameter-cases", "inconsistent-linear", "models/predator-prey"]:
            with self.subTest(name):
                self.assert_passes((EXAMPLES / f"{name}.dsys").read_text())

    def test_several_derivations(self):
        # The second needs derivations to change places, beside a constant and a parameter.
        janet = (EXAMPLES / "partial/janet.dsys").read_text()
        for text in [janet, "independent: x, y\nconstants: c\nparameters: p\nu[x] = c*y*v\nu[y] = p*u[x]"]:
            with self.subTest(text):
                self.assert_passes(text)

    def test_the_derivations_must_commute(self):
        file = written("member", "-", "v[y]", text="independent: x, y\nu[x] = v\nu[y] = 0")
        self.assert_accepted(file)
        self.assertTrue(kernel.refuses_the_proof(kernel.changed(file, "D 1 v", "D 0 v")))  # u = x^2 and v = 2*x
        self.assertFalse(kernel.coqc(file.replace("= D j (D i a)", "= D i (D j a)")).accepted)

    def test_each_algorithm_and_strategy(self):
        for options in WAYS:
            with self.subTest(options):
                self.assert_passes((EXAMPLES / "leaders-return.dsys").read_text(), options)

    def test_a_regular_system_without_a_solution(self):
        self.assert_passes("ranking: y >> x >> z\nz*x^3 = 0\ny = 1\nx*z != 0", ["--strategy", "paper"])

    def test_edges(self):
        for text in ["ranking: y", "1 = 0", "constants: a\na != 0\n-3 != 0\n0 = 0\ny^(5) = 7^500*t^9*y^5"]:
            with self.subTest(text):
                self.assert_passes(text)

    def test_names(self):
        keywords = (
            "_ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable as at by "
            "cofix else end exists exists2 fix for forall fun if in let match mod return then using where with"
        )
        ours = "K D True False differential_field Certificate result add integer power element x0_0 p1 S O I Z Qed"
        letters = "αβγδεζηθικλμνξπρστυφχψω ΓΔΘΛΞΠΣΦΨΩ λ Π Σ x₀₁₂₃₄₅₆₇₈₉ у é 速 ℏ"
        names = f"{keywords} {ours} {letters}".split()
        system = {"ranking": ", ".join(names), "equations": [" + ".join(f"{name}'" for name in names)]}
        self.assert_accepted(decomposition(json.dumps(system)))

    def test_membership(self):
        file = written("member", "-", "y'*y'' = 2*y'", text=SINGULAR)
        self.assert_accepted(file)
        # y = t^2 has y' = 2*t and y'' = 2.
        self.assertTrue(kernel.refuses_the_proof(kernel.changed(file, "- 2*y'", "- 3*y'")))

    def test_the_relations_of_a_model(self):
        file = written("eliminate", "-", "--keep", "y,u", text="constants: a\nx' = a*u/x\ny = x^2")
        self.assert_accepted(file)
        # With a = 1, x = t and u = t, y' is 2*t.
        self.assertTrue(kernel.refuses_the_proof(kernel.changed(file, "y' - 2*u*a", "y' - 3*u*a")))

    def test_each_component_of_the_relations_is_needed(self):
        file = written("eliminate", "-", "--keep", "y", text="x'*(x' - 1) = 0\ny = x")
        self.assert_accepted(file)
        self.assertTrue(kernel.refuses_the_proof(kernel.changed(file, "(y' = 0)", "(y = 0)")))  # x = y = 1

    def test_relations_at_the_edges(self):
        for text, options in [
            ("x' = u\ny = x", ["--keep", "y"]),  # there is none
            ("x' = 1\nx = 0\ny = x", ["--keep", "y"]),  # nor a solution
            ("constants: a, b\ny = a*t + b", ["--forget", "a,b"]),
            ("parameters: p\nx' = p*x\ny = x\nz = x + t", ["--keep", "y,z"]),
            ("independent: x, y\nu[x] = v\nu[y] = 0", ["--keep", "v"]),
        ]:
            with self.subTest(text):
                self.assert_accepted(written("eliminate", "-", *options, text=text))

    def test_membership_at_the_edges(self):
        for text, polynomial in [("ranking: y", "0"), ("y' = 1\ny = 0", "1"), ("constants: a\na*y = 1", "y'/y")]:
            with self.subTest(text):
                self.assert_accepted(written("member", "-", polynomial, text=text))

    def test_each_part_of_a_statement_is_needed(self):
        file = decomposition("constants: a\na*y'^2 = 4*y")
        self.assert_accepted(file)
        for old, new in [
            ("\n  \\/\n    (y = 0)", ""),  # y = 0 solves the input
            ("(y = 0)", "(y - 1 = 0)"),  # and y = 1 does not
            ("y' <> 0", "y' = 0"),  # y = t^2/a is lost
        ]:
            with self.subTest(old):
                self.assertTrue(kernel.refuses_the_proof(kernel.changed(file, old, new)))
        file = decomposition("constants: a\na*y = 0")
        self.assertTrue(kernel.refuses_the_proof(kernel.changed(file, "  a <> 0 ->\n", "")))  # a = 0 and y = 1

    def test_a_proof_that_is_forged_to_match_is_refused_too(self):
        file = kernel.changed(decomposition(SINGULAR), "(y = 0)", "(y - 1 = 0)")
        forged, count = re.subn(r"polynomial := x0_0\.", "polynomial := x0_0 - 1.", file)
        outcome = kernel.coqc(forged)
        self.assertEqual((count, outcome.accepted), (1, False))
        self.assertIn("true = true", outcome.messages)

    def test_the_theorem_says_something_about_the_reals(self):
        use = """
            Goal (2*3^2 - -4 + -(5) : reals) = 17%R. Proof. cbv -[IZR Rplus Rmult Rminus Ropp]. lra. Qed.
            Goal forall y a : R, (a <> 0 -> y*a = 0 -> y = 0)%R.
            Proof. intros y a A. exact (proj1 (decomposition reals y a eq_refl A)). Qed.
        """
        outcome = kernel.coqc(decomposition("constants: a\na*y = 0") + REALS + use)
        self.assertTrue(outcome.accepted, outcome.messages)

    def test_the_judges_can_fail(self):
        file = decomposition(SINGULAR)
        self.assertFalse(kernel.refuses_the_proof(file))
        self.assertFalse(kernel.refuses_the_proof(kernel.changed(file, "(y = 0)", "(y = )")))
        self.assertFalse(kernel.check(file.replace("exact Certificate.result. Qed.", "Admitted.")).accepted)
