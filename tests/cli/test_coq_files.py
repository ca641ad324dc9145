"""What --coq writes and refuses. None of this needs Coq; tests/coq/ gives the files to it."""

import itertools
import json
import tempfile
import unittest
from pathlib import Path

from program import EXAMPLES, PENDULUM, output, run, thinned
from theorem import printed_components, printed_input, read_theorem

SINGULAR = "y'^2 = 4*y"


class CoqFiles(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.file = self.folder / "proof.v"
        self.certificate = self.folder / "proof.cert"

    def theorem(self):
        return read_theorem(self.file.read_text(encoding="utf-8"))

    def decomposed(self, text, *options):
        output("decompose", "-", "--form", "regular", "--coq", self.file, *options, text=text)
        return self.theorem()

    def assert_refused(self, words, *arguments):
        done = run(*arguments, text=SINGULAR)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(words, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_theorem_states_what_is_printed(self):
        for path in thinned(sorted(EXAMPLES.glob("*.dsys"))):
            with self.subTest(path.name):
                printed = output("decompose", path, "--form", "regular", "--coq", self.file)
                theorem = self.theorem()
                self.assertEqual(theorem.components, printed_components(printed))
                self.assertEqual(theorem.input, printed_input(output("show", path)))

    def test_the_answer_is_that_without_the_option(self):
        arguments = "decompose", PENDULUM, "--form", "regular"
        self.assertEqual(output(*arguments, "--coq", self.file), output(*arguments))

    def test_the_relations_of_an_elimination(self):
        output("eliminate", "-", "--keep", "y", "--coq", self.file, text="parameters: p; x' = p*x; y = x^2")
        self.assertIn("\n  ->\n", self.file.read_text(encoding="utf-8"))
        theorem = self.theorem()
        self.assertEqual((theorem.hypotheses, theorem.components), (["D p = 0"], [["y' - 2*y*p = 0"]]))
        # The components share the relation for z.
        text = "ranking: x >> z, y; x'*(x' - 1) = 0; y = x; z' = z"
        output("eliminate", "-", "--keep", "y,z", "--coq", self.file, text=text)
        self.assertCountEqual(map(set, self.theorem().components), [{"z' - z = 0", f"y'{c} = 0"} for c in ("", " - 1")])

    def test_a_name_that_is_forgotten_must_be_declared(self):
        done = run("eliminate", "-", "--forget", "a", "--coq", self.file, text="y = a*t")
        self.assertEqual((done.returncode, self.file.exists()), (2, False))
        self.assertIn("a theorem is about the system as the file has it", done.stderr)

    def test_a_singular_solution(self):
        theorem = self.decomposed(SINGULAR)
        self.assertEqual((theorem.elements, theorem.hypotheses, theorem.input), (["y"], [], ["y'^2 - 4*y = 0"]))
        self.assertEqual(theorem.components, [["y'^2 - 4*y = 0", "y' != 0"], ["y = 0"]])

    def test_the_hypotheses_are_the_factors_that_are_divided_by(self):
        theorem = self.decomposed("constants: a, b, c, unused\n6*(a^2 - b^2)*t^2*(y' - c) = 0")
        self.assertEqual(theorem.elements, ["y", "t", "a", "b", "c"])
        self.assertEqual(theorem.hypotheses[:4], ["D t = 1", "D a = 0", "D b = 0", "D c = 0"])
        self.assertCountEqual(theorem.hypotheses[4:], ["a - b != 0", "a + b != 0", "t != 0"])
        self.assertEqual(theorem.components, [["y' - c = 0"]])

    def test_a_constant_that_is_only_multiplied_by_may_vanish(self):
        theorem = self.decomposed("constants: a\ny' = a*y\ny'' = a^2*y")
        self.assertEqual(theorem.hypotheses, ["D a = 0"])

    def test_a_parameter_is_constant_and_may_vanish(self):
        theorem = self.decomposed("parameters: a\na*y = 0")
        self.assertEqual(theorem.hypotheses, ["D a = 0"])
        self.assertCountEqual(theorem.components, [["y = 0", "a != 0"], ["a = 0"]])

    def test_no_solution_and_no_equation(self):
        self.assertEqual(self.decomposed("y' = 1\ny = 0").components, [])
        theorem = self.decomposed("constants: a\na = 0")
        self.assertEqual((theorem.hypotheses, theorem.components), (["D a = 0", "a != 0"], []))
        theorem = self.decomposed("ranking: y")
        self.assertEqual((theorem.input, theorem.components), ([], [[]]))

    def test_integers_are_decimal_and_orders_are_numbered(self):
        self.assertEqual(self.decomposed("y^(12) = 7^200").input, [f"y^(12) - {7**200} = 0"])

    def test_a_proof_may_pass_the_limits_of_the_reader(self):
        theorem = self.decomposed("ranking: z >> y\nz = y^(1000)\nz' = 0")
        self.assertEqual(theorem.components, [["y^(1001) = 0", "z - y^(1000) = 0"]])

    def test_relations_between_numbers(self):
        self.assertEqual(self.decomposed("y = 1\n3 != 0").components, [["y - 1 = 0"]])
        self.assertEqual(self.decomposed("y = 1\n0 != 0").components, [])
        theorem = self.decomposed("2 = 0")
        self.assertEqual((theorem.elements, theorem.components), ([], []))
        self.assertIn("((2 : K) = 0)", self.file.read_text(encoding="utf-8"))

    def test_names_stay_apart(self):
        names = ["fun", "fun_", "K", "D", "Axiom", "Admitted", "β", "у", "u0443", "x0_0"]
        theorem = self.decomposed(f"ranking: {', '.join(names)}\n" + "\n".join(f"{name}' = 1" for name in names))
        spelt = ["fun__", "fun_", "K_", "D_", "Axiom_", "Admitted_", "β", "u0443_", "u0443", "x0_0"]
        self.assertEqual(theorem.elements, spelt)
        self.assertCountEqual(theorem.input, [f"{name}' - 1 = 0" for name in spelt])
        for note in ["(* u0443_ stands for у. *)", "(* fun__ has __ added to its name. *)"]:
            self.assertIn(note, self.file.read_text(encoding="utf-8"))

    def test_every_way_proves_without_generic_solutions(self):
        systems = ["ranking: y >> x\nx^3 = 0\ny = 1\nx != 0", (EXAMPLES / "leaders-return.dsys").read_text()]
        ways = itertools.product(systems, ["bound", "independent", "classic"], ["simplify", "paper"])
        for text, algorithm, strategy in thinned(ways):
            with self.subTest(text=text, algorithm=algorithm, strategy=strategy):
                options = "--algorithm", algorithm, "--strategy", strategy, "--certificate", self.certificate
                self.decomposed(text, *options)
                rules = {json.loads(line).get("rule") for line in self.certificate.read_text().splitlines()}
                self.assertNotIn("generic", rules)
                self.assertIn("# Proved", output("verify", self.certificate))

    def test_the_certificate_is_that_without_the_option(self):
        self.decomposed(SINGULAR, "--certificate", self.certificate)
        both = self.certificate.read_text()
        output("decompose", "-", "--form", "regular", "--certificate", self.certificate, text=SINGULAR)
        self.assertEqual(both, self.certificate.read_text())

    def test_membership(self):
        self.assertEqual(output("member", "-", "y'*y'' = 2*y'", "--coq", self.file, text=SINGULAR), "yes\n")
        theorem = self.theorem()
        self.assertEqual((theorem.input, theorem.consequence), (["y'^2 - 4*y = 0"], "y''*y' - 2*y' = 0"))

    def test_a_fraction_is_cleared_and_that_is_said(self):
        done = run("member", "-", "y'^2/y = 4", "--coq", self.file, text=SINGULAR)
        self.assertIn("the theorem is about the numerator times the denominators", done.stderr)
        self.assertEqual(self.theorem().consequence, "y'^2*y - 4*y^2 = 0")

    def test_the_answer_no_has_no_theorem(self):
        done = run("member", "-", "y'' = 2", "--coq", self.file, "--certificate", self.certificate, text=SINGULAR)
        self.assertEqual((done.returncode, done.stdout), (1, "no\n"))
        self.assertIn(f"{self.file} is not written", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [self.certificate])
        self.assertIn("does not imply", output("verify", self.certificate))
        self.file.write_text("older")
        self.assertEqual(run("member", "-", "y'' = 2", "--coq", self.file, text=SINGULAR).returncode, 1)
        self.assertEqual(self.file.read_text(), "older")

    def test_other_forms_are_refused(self):
        self.assert_refused("--coq needs --form regular", "decompose", "-", "--coq", self.file)
        for form in ["characteristic", "prime", "disjoint"]:
            self.assert_refused("--coq", "decompose", "-", "--form", form, "--coq", self.file)

    def test_bad_paths_are_refused(self):
        start = "member", "-", "y'' = 2", "--certificate", self.file
        self.assert_refused("cannot write", *start, "--coq", self.folder / "missing" / "proof.v")
        self.assert_refused("the same file", *start, "--coq", f"{self.folder}/./proof.v")
