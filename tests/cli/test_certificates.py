"""--certificate and `rgbound verify`, as a user meets them."""

import itertools
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from program import thinned

SOURCE = Path(os.environ["RGBOUND_SOURCE"])
BUILD = Path(os.environ["RGBOUND_BUILD"])
PENDULUM = SOURCE / "examples/pendulum.dsys"
WAYS = [
    ["--algorithm", algorithm, "--strategy", strategy, "--form", form]
    for algorithm, strategy, form in itertools.product(
        ["bound", "independent", "classic"], ["simplify", "paper"], ["characteristic", "regular"]
    )
]
HARD_CASES = {
    "singular solutions": "y'^2 = 4*y",
    "a component inside another": "ranking: y\n(y' - y)*(y'' - y) = 0",
    "an initial that is a zero divisor": "ranking: z >> y >> x\nx^2 = x\n(x - 1)*y = 0\nz + y + t*x = 0",
    "a regular system without a solution": "ranking: y >> x\nx^3 = 0\ny = 1\nx != 0",
    "a tower that splits": "ranking: z >> y >> x\nx^2 = 2\ny^2 = 2\nz^2 = 2\nx + y + z != x",
    "no root modulo most primes": "ranking: y >> x\nx^12 - x^6 + 1 = 0\ny^3 = x + 2",
    "a content": "ranking: y >> z >> x, w\nz - x*w\nz*y - x",
    "parameters, constants and a shift": "ranking: x+1, y-1\nconstants: c\nparameters: a\na*x' = c*y\ny' = t*x/y",
    "a ranked t": "ranking: y >> t\ny*t' = 1",
    "other scripts": "θ₁'^2 = ω*θ₁",
    "no equation": "ranking: y\ny != 0",
    "no unknown": "constants: c\nc*t != 0",
    "an equation in k": "y = 0\nt = 1",
    "a zero inequation": "y' = y\ny - y != 0",
}


def run(*arguments, program="rgbound", text=""):
    return subprocess.run([BUILD / program, *arguments], input=text, capture_output=True, encoding="utf-8", check=False)


class Certificates(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.certificate = self.folder / "proof.jsonl"

    def certify(self, *arguments, text="", code=0):
        done = run(*arguments, "--certificate", self.certificate, text=text)
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def statement(self):
        done = run(self.certificate, program="rgbound-verify")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_hard_cases_in_every_way(self):
        for (name, text), way in itertools.product(thinned(HARD_CASES.items()), WAYS):
            with self.subTest(name, way=way):
                answer = json.loads(self.certify("decompose", "-", "--json", *way, text=text).stdout)
                proved = self.statement()
                self.assertEqual(proved.count("component:"), len(answer["components"]))
                for component in answer["components"]:
                    self.assertIn("".join(f"  {f} = 0\n" for f in component["equations"]), proved)

    def test_the_answer_and_the_certificate_do_not_depend_on_the_run(self):
        for form in "characteristic", "regular":
            command = "decompose", PENDULUM, "--json", "--form", form
            self.assertEqual(self.certify(*command).stdout, run(*command).stdout)
            first = self.certificate.read_bytes()
            for more in ["--jobs", "3"], ["--contracts", "off"], ["--trace"]:
                self.certify(*command, *more)
                self.assertEqual(self.certificate.read_bytes(), first, more)

    def test_any_order_of_reduction(self):
        for order in "lowest", "random":
            self.certify("decompose", PENDULUM, "--algorithm", "independent", "--reduction", order)
            self.statement()

    def test_both_answers_on_membership(self):
        for poly, code, claim in (
            ("y'*(y'' - 2)", 0, "implies: y''*y' - 2*y'"),
            ("y'' = 2", 1, "does not imply: y'' - 2"),
        ):
            self.certify("member", "-", poly, text="y'^2 = 4*y", code=code)
            self.assertEqual(self.statement().splitlines()[-1], claim)
        for poly, code in ("0", 0), ("1", 1):
            self.certify("member", "-", poly, text="y'^2 = 4*y", code=code)
            self.statement()

    def test_the_order_of_parameters_is_in_the_statement(self):
        self.certify("decompose", "-", text="parameters: c, b, a; a^3 = 2; b^3 = 2; c = a^2 - 2*a*b")
        self.assertIn("\nranking: c, b, a\n", self.statement())
        self.assertEqual(run("check", "-", text=self.statement()).returncode, 0)

    def test_a_fraction_is_certified_with_its_denominators(self):
        # The solutions are y = 0, where the fraction is not defined, and y = 1.
        for claim, code, proved in ("1/y = 1", 0, "implies: -y^2 + y"), ("1/y = 2", 1, "does not imply: -2*y^2 + y"):
            done = self.certify("member", "-", claim, text="y^2 = y", code=code)
            self.assertIn("numerator times the denominators", done.stderr)
            self.assertEqual(self.statement().splitlines()[-1], proved)

    def test_the_system_is_confirmed_under_any_ranking(self):
        self.certify("decompose", PENDULUM, "--ranking", "x >> y >> l")
        shown = self.folder / "system.json"
        shown.write_text(run("show", PENDULUM, "--json").stdout)
        alone = run(self.certificate, "--system", shown, program="rgbound-verify")
        self.assertEqual((alone.returncode, alone.stdout), (0, self.statement()))
        for system in shown, PENDULUM:
            self.assertEqual(run("verify", self.certificate, "--system", system).stdout, alone.stdout)

    def test_exit_codes_and_json(self):
        self.certify("decompose", "-", text="y'^2 = 4*y")
        proof = self.certificate.read_text()
        self.assertEqual(
            json.loads(run("verify", "-", "--json", text=proof).stdout), {"valid": True, "statement": self.statement()}
        )

        other = run("verify", self.certificate, "--system", "-", "--json", text="y'^2 = 5*y")
        self.assertEqual((other.returncode, json.loads(other.stdout)["line"]), (1, None))
        forged = run("verify", "-", "--json", text=proof.replace("4*y", "5*y", 1))
        self.assertEqual((forged.returncode, json.loads(forged.stdout)["line"]), (1, proof.count("\n")))

        for arguments, text in (
            (["-"], proof[: len(proof) // 2]),
            (["-", "--system", "-"], proof),
            ([self.folder / "missing"], ""),
            ([self.folder], ""),
            ([self.certificate, "--system", "-"], "component:\n y = 0"),
        ):
            done = run("verify", *arguments, text=text)
            self.assertEqual((done.returncode, done.stdout), (2, ""), arguments)

    def test_no_file_is_left_without_a_proof(self):
        self.certify("decompose", PENDULUM, "--essential", code=2)
        self.certify("member", "-", "y", text="component:\n y = 0", code=2)
        self.certify(
            "decompose", PENDULUM, "--ranking", "x >> y >> l", "--strategy", "paper", "--timeout", "1ms", code=3
        )
        self.assertEqual(list(self.folder.iterdir()), [])


class EveryAnswer(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.input = Path(folder.name, "input.dsys")
        self.certificate = Path(folder.name, "proof.jsonl")

    def proved(self, text, command, *options, version=2):
        """The answer is the usual one, and it is what both checkers prove of this very input."""
        self.input.write_text(text)
        done = run(command, self.input, "--json", *options, "--certificate", self.certificate)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(done.stdout, run(command, self.input, "--json", *options).stdout)
        if version:
            self.assertEqual(json.loads(self.certificate.read_text().partition("\n")[0])["certificate"], version)
        verified = run("verify", self.certificate, "--system", self.input)
        self.assertEqual(verified.returncode, 0, verified.stdout + verified.stderr)
        shown = run("show", self.input, "--json").stdout
        alone = run(self.certificate, "--system", "-", program="rgbound-verify", text=shown)
        self.assertEqual(alone.stdout, verified.stdout)
        back = json.loads(run("show", "-", "--json", text=verified.stdout).stdout)
        for side in "equations", "inequations":
            self.assertEqual(*([part[side] for part in each["components"]] for each in (back, json.loads(done.stdout))))
        return verified.stdout

    def test_conversion_of_equations(self):
        statement = self.proved("ranking: y >> x; y^2 = x'", "convert", "--to", "x >> y")
        self.assertIn("\n2*y != 0\ncomponent:\n  x' - y^2 = 0\n", statement)
        self.assertEqual(run("check", "-", text=statement).returncode, 0)
        for other in "ranking: y >> x; y^2 = x", "ranking: x >> y; y^2 = x'", "ranking: y >> x; y^2 = x'; x != 0":
            self.assertEqual(run("verify", self.certificate, "--system", "-", text=other).returncode, 1, other)

    def test_conversion_into_four_primes_has_a_case_that_contradicts_itself(self):
        text = (
            "ranking: x, w, z, y; (w - z + 2)*(w*y - w - y - 2) = 0; (x - 3*z^2)*(x + 3*z^2 + 2*z*y) = 0;"
            "z'^2 + y'*z + w - 3*y = 0"
        )
        self.assertEqual(self.proved(text, "convert", "--to", "w >> y >> z >> x").count("component:"), 4)

    def test_a_certified_conversion_takes_no_method(self):
        options = "--to", "x >> y", "--method", "images", "--certificate", self.certificate
        done = run("convert", "-", *options, text="ranking: y >> x; y^2 = x'")
        self.assertEqual(done.returncode, 2)
        self.assertIn("chooses its own method", done.stderr)

    def test_conversion_of_what_anyone_may_write(self):
        for text in (
            "ranking: y >> x; x'^2 = x; x''*y^2 = x'^3 + 1",
            "ranking: y >> x; (y - x)*(y - 1); 0 = 0",
            "ranking: y >> x; x^2 = x; y' = x; x != 0",
            "ranking: y >> x; x^2 = 1; (x - 1)*y = 1; x - 1 != 0; x != 0",
            "ranking: y >> x; x' = 1; y = x; x'' != 0",
            "ranking: y >> x; parameters: a; a^2 = 2; y' = a*x",
            "ranking: y >> x; inconsistent",
            "ranking: y >> x\ncomponent:\n y = x\ncomponent:\n (y - x)*(y - 1) = 0",
        ):
            with self.subTest(text):
                self.proved(text, "convert", "--to", "x >> y")

    def test_conversion_without_an_independent_variable(self):
        statement = self.proved("ranking: y >> t; y = t'", "convert", "--to", "t >> y")
        self.assertTrue(statement.endswith("component:\n  t' - y = 0\n"), statement)

    def test_conversion_of_each_form(self):
        for form in "characteristic", "regular", "prime", "disjoint":
            parts = run("decompose", PENDULUM, "--form", form).stdout
            self.assertIn("\n# part:\n", self.proved(parts, "convert", "--to", "x >> y >> l"))
            fewer = parts[: parts.rindex("component:")]
            self.assertEqual(run("verify", self.certificate, "--system", "-", text=fewer).returncode, 1)

    def test_elimination_in_every_way(self):
        ways = "auto", "projections", "substitution", "interpolation", "conversion", "decomposition"
        for way, ranking in thinned(itertools.product(ways, ["any", "q >> p >> u"])):
            with self.subTest(way, ranking=ranking):
                options = "--keep", "p,q,u", "--way", way, "--ranking", ranking
                version = 2 if way in ("conversion", "decomposition") else 5
                self.proved("x'' = u; z' = z; p = x; q = z + u", "eliminate", *options, version=version)

    def test_elimination_of_nothing_and_of_two_sets_with_the_same_relations(self):
        for text in "y' = y", "ranking: x >> y; x^2 = x; y' = y":
            statement = self.proved(text, "eliminate", "--keep", "y", "--way", "decomposition")
            self.assertTrue(statement.endswith(" = 0\ncomponent:\n  y' - y = 0\n"), statement)

    def test_forgetting(self):
        # A constant stays generic, and a parameter has the value 0 too.
        for role, relations in ("constants", "  y' = 0\n"), ("parameters", ""):
            statement = self.proved(f"{role}: a; a*y' = 0", "eliminate", "--forget", "a")
            self.assertTrue(statement.endswith("\ncomponent:\n" + relations), statement)
        self.proved(
            "constants: a, c; parameters: b, d; (y - a)*(y' - b) = 0; z = c*d*y", "eliminate", "--forget", "a,b"
        )
        self.proved("constants: a; y = a; y = 0", "eliminate", "--forget", "a")

    def test_a_forgotten_name_must_be_declared(self):
        done = run("eliminate", "-", "--forget", "a", "--certificate", self.certificate, text="y = a*t + a^2")
        self.assertEqual((done.returncode, done.stdout, self.certificate.exists()), (2, "", False))
        self.assertIn("list a there under `parameters:`", done.stderr)

    def test_routes(self):
        text = "ranking: y >> z >> x; 3*x' + 3*y'*z' = z'; 2*y^2 + y'*z' = x''*z''*y"
        for options in ["--route", "auto"], ["--route", "convert"], ["--form", "prime"]:
            self.proved(text, "decompose", *options)
        self.proved("y'^2 = 4*y", "decompose", "--route", "convert", version=1)
        self.proved(PENDULUM.read_text(), "decompose", version=1)

    def test_the_route_is_that_of_the_cheaper_proof(self):
        self.input.write_text(
            "ranking: w, a, b >> d >> h, j; a' = 0; b' = 0; d' = 0; h' = w; (w' + a)*(d + h)^2 = 2*b*j^2"
        )
        self.assertIn("# route: convert", run("decompose", self.input).stdout)
        sizes, answers = {}, {}
        for route in "convert", "direct", "auto":
            answers[route] = run("decompose", self.input, "--route", route, "--certificate", self.certificate).stdout
            sizes[route] = self.certificate.stat().st_size
        self.assertEqual((answers["auto"], sizes["auto"]), (answers["direct"], sizes["direct"]))
        self.assertEqual(run("verify", self.certificate, "--system", self.input).returncode, 0)
        # Dividing by derivatives that are not reduced would make it 300 times.
        self.assertLess(sizes["convert"], 10 * sizes["direct"])

    def test_hard_cases_in_the_other_forms(self):
        for name, text in thinned(HARD_CASES.items()):
            with self.subTest(name):
                self.proved(text, "decompose", "--form", "prime", "--route", "direct", version=1)
                self.proved(text, "decompose", "--route", "convert", version=None)
                self.proved(text, "decompose", "--form", "disjoint")

    def test_the_statement_says_what_is_not_proved(self):
        text = "ranking: y >> x; x^2 = 2; y^2 = 2"
        self.assertIn("not proved that they are prime", self.proved(text, "decompose", "--form", "prime", version=1))
        self.assertIn("not proved that they are simple", self.proved(text, "decompose", "--form", "disjoint"))
