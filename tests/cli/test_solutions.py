"""`solution:` claims. Each expected verdict was derived from the equation, apart from rgbound."""

import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["RGBOUND_SOURCE"])
PROGRAM = Path(os.environ["RGBOUND_BUILD"]) / "rgbound"

CORRECT = ("correct", "all solutions")
SOLUTIONS = ("correct", "solutions")
NO_SOLUTION = ("wrong", "not a solution")
TOO_FEW = ("wrong", "too few constants")
LOST = ("wrong", "lost solutions")
UNSURE = ("undecided", "completeness")
BRANCHES = ("undecided", "branches")
FORMULA = ("undecided", "formula")


def claim(system, *blocks):
    return system + "\n" + "".join(f"solution:\n  {block}\n" for block in blocks)


def run(text, *arguments):
    return subprocess.run([PROGRAM, *arguments], input=text, capture_output=True, text=True, check=False, timeout=120)


def judged(text, *flags):
    done = run(text, "check", "-", "--json", *flags)
    return json.loads(done.stdout) if done.stdout else {"verdict": "error", "kind": "", "reason": done.stderr}


class Judging(unittest.TestCase):
    def expect(self, verdict, system, *blocks, says="", flags=()):
        with self.subTest(system=system, blocks=blocks):
            result = judged(claim(system, *blocks), *flags)
            self.assertEqual((result["verdict"], result["kind"]), verdict, result["reason"])
            self.assertIn(says, result["reason"])


class FunctionsWithRelations(Judging):
    def test_an_equation_that_holds_identically(self):
        self.expect(TOO_FEW, "sin(t)^2*y' + cos(t)^2*y' = y'", "y = 1")

    def test_a_root_may_split_a_component(self):
        # y = -exp(-sqrt(2)*t) is a solution too.
        self.expect(UNSURE, "y' = sqrt(2*y^2)", "y = C*exp(sqrt(2)*t)")

    def test_relations_that_the_rewriting_misses(self):
        self.expect(UNSURE, "y'^2 = sqrt(exp(t))", "y = C + 4*exp(t/4)", "y = C - 4*exp(t/4)", says="relation")
        self.expect(UNSURE, "y'^2 = t*log(exp(t))", "y = C + t^2/2", says="relation")
        self.expect(UNSURE, "constants: pi\nsin(pi)*y'' + y' = 0", "y = C", says="relation")
        self.expect(UNSURE, "log(exp(t))*y'' = t*y'' + y'", "y = C", says="relation")
        self.expect(UNSURE, "(y - log(exp(t)))*y' = y - t", "y = t + C", says="relation")
        self.expect(UNSURE, "y*y' = atan(t) + atan(1/t)", "y^2/2 = C + t*(atan(t) + atan(1/t))", says="relation")
        self.expect(CORRECT, "y' = exp(t)*exp(exp(t))", "y = C + exp(exp(t))")

    def test_a_rank_that_depends_on_the_region(self):
        self.expect(CORRECT, "y' = 0", "y = C - abs(C)")
        self.expect(UNSURE, "y' = 0", "y = C - 100 + abs(C - 100)")

    def test_abs_is_read_only_where_its_argument_is_proved_real(self):
        # Each would hold if abs(u) were u or -u, and none does for the modulus.
        for system, block in [
            ("y^2 + 1 = 0", "y = abs(sqrt(-1))"),
            ("y^2 + 1 + t^2 = 0", "y = abs(sqrt(-1 - t^2))"),
            ("(y - 1)^2 + 1e-200 = 0", "y = abs(1 + 1e-100*sqrt(-1))"),
            ("y^2 = x^2", "x = I; y = abs(x)"),
            ("y^2 = x^2", "x^2 + 1 = 0; y = abs(x)"),
        ]:
            self.expect(FORMULA, system, block, says="abs", flags=["--incomplete"])
        for system, block in [
            ("y' = cos(t)/sin(t)", "y = log(abs(sin(t)))"),
            ("y^2 = t", "y = abs(sqrt(t))"),
            ("y^2 = atan(t)^2", "y = abs(atan(t))"),
            ("y = 1", "y = abs(sqrt(-1)^2)"),
            ("y' = y", "log(abs(y)) = t + C"),
        ]:
            self.expect(SOLUTIONS, system, block, flags=["--incomplete"])

    def test_a_logarithm_that_winds_without_end(self):
        # It holds near t = 6*pi.
        self.expect(BRANCHES, "y' = asin(sin(t))", "y = (t - 6*pi)^2/2 + C")

    def test_other_names_of_pi(self):
        self.expect(CORRECT, "constants: Pi\ny' = Pi*y", "y = C*exp(pi*t)")
        self.expect(CORRECT, "constants: Pi\ny' = Pi*y", "y = C*exp(Pi*t)")

    def test_abs_is_of_what_is_real(self):
        self.expect(FORMULA, "y' = 1", "y = abs(3 + 4*I)*t/5 + C", says="abs")


class Corners(Judging):
    def test_parts_over_numbers_that_the_system_has(self):
        self.expect(CORRECT, "y'^2 = sqrt(2)*y^2", "y = C*exp(2^(1/4)*t)", "y = C*exp(-2^(1/4)*t)")
        self.expect(LOST, "constants: a\ny'^2 = exp(a)*y^2", "y = C*exp(exp(a/2)*t)")
        self.expect(CORRECT, "y'^2 = 2*t^2", "y = C + t^2/sqrt(2)", "y = C - t^2/sqrt(2)")
        self.expect(CORRECT, "(y - 1)^2*y'^2 = 2", "y = 1 + sqrt(C + 2*sqrt(2)*t)", "y = 1 + sqrt(C - 2*sqrt(2)*t)")

    def test_one_family_may_cover_several_parts(self):
        self.expect(UNSURE, "y'^2 = 2*y^2", "log(y)^2 - 2*C*log(y) + C^2 = 2*t^2")
        self.expect(UNSURE, "y'^2 = 2", "y = C + sqrt(2*t^2)")
        self.expect(UNSURE, "y'^2 = 2", "y = C + sqrt(2)*t", "y = C + sqrt(2)*t + 1")

    def test_the_number_pi_that_a_function_brings_in(self):
        self.expect(CORRECT, "y' = acos(-1)", "y = pi*t + C")
        self.expect(CORRECT, "y' = sqrt(-1)*y", "y = C*exp(I*t)")
        self.expect(TOO_FEW, "y' = 0", "y = Pi")

    def test_large_numbers(self):
        self.expect(FORMULA, "y' = 0", "y = t^20000", says="too large")
        self.expect(FORMULA, "y' = 0", "y = t^(10^30)", says="too large")
        self.expect(("undecided", "not proved exactly"), "y' = 0", "y = exp(20001*t)/exp(t)/exp(20000*t) + C")

    def test_implicit_families(self):
        self.expect(NO_SOLUTION, "y' = sqrt(y)", "log(y) + y = t + C")
        self.expect(NO_SOLUTION, "y' = sqrt(y)", "y^3 + y*C^2 = t")
        self.expect(CORRECT, "x*x' + y*y' = 0\nx*y' + y*x' = 1", "x^2 + y^2 = A, x*y = t + B")
        self.expect(SOLUTIONS, "parameters: a\ny' = a", "y = a*t + a^2, a^2 = 2", flags=["--incomplete"])

    def test_residuals(self):
        self.expect(NO_SOLUTION, "y' = 0", "y = I*t", says="residual 1*I")
        self.expect(NO_SOLUTION, "y = 0", "y = 1", says="residual 1")
        self.expect(FORMULA, "y' = 0", "y = erf(t)", "y = besselj(0, t)", says="erf")
        self.expect(SOLUTIONS, "y' = cbrt(y)", "y = 0", flags=["--incomplete"])

    def test_a_root_that_does_not_vanish_on_a_missing_component(self):
        self.expect(UNSURE, "(y - 1)*(y' - sqrt(y)) = 0", "y = (t/2 + C)^2", "y = 0")


class Reading(Judging):
    def test_samples(self):
        samples = sorted((SOURCE / "tests/solutions").glob("*.dsys"))
        self.assertGreaterEqual(len(samples), 12)
        for sample in samples:
            text = sample.read_text(encoding="utf-8")
            self.assertEqual(judged(text)["verdict"], text.split()[2].rstrip(":"), sample.name)

    def test_json_and_a_separate_claim(self):
        system = {"equations": ["y'^2 = 4*y"]}
        both = {"solutions": [["y = (t + C)^2"], ["y = 0"]]}
        self.assertEqual(judged(json.dumps(system | both))["verdict"], "correct")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "claim"
            for text, verdict in [(json.dumps(both), "correct"), ("Solution 1: y(t) = (t + C)^2", "wrong")]:
                path.write_text(text, encoding="utf-8")
                self.assertEqual(judged("Eq(diff(y(t), t)**2, 4*y(t))", "--claim", path)["verdict"], verdict)

    def test_show_keeps_the_blocks(self):
        for flags in ([], ["--json"]):
            shown = run(claim("y'^2 = 4*y", "y = (t +  # a comment\n C)^2", "y = 0"), "show", "-", *flags).stdout
            self.assertEqual(judged(shown)["kind"], "all solutions", shown)

    def test_spellings(self):
        self.expect(CORRECT, "y' = 0.25", "y = 2.5e-1 t + C + 1e1")
        self.expect(CORRECT, "t*y' = 1", "y = ln(t) + C + Rational(1, 2)*Arctan(1)")
        self.expect(CORRECT, "y' = 1", "y = C - t*cos(Pi)")
        self.expect(CORRECT, "constants: pi\ny' = pi", "y = C + t*acos(0) + t*pi/2")
        self.expect(CORRECT, "S' = -I, I' = I", "I = C*exp(t), S = K - I")

    def test_refusals(self):
        for text, cause in [
            ("y' = y\nsolution:\n", "2:1: this solution has no equation"),
            (claim("y' = y", "y' = y"), "3:4: a solution holds no derivatives"),
            (claim("y' = y", "y.diff(t) = y"), "holds no derivatives"),
            (claim("y' = y", "y != 0"), "not an inequation"),
            (claim("y' = y", "y(0) = 1"), "is not the unknown at the independent variables"),
            (claim("y' = y", "y(x) = 1"), "is not the unknown at the independent variables"),
            (claim("y' = y", "y = C*e^t"), "write exp(...)"),
            (claim("y' = y", "y = exp t"), "needs its argument in brackets"),
            ("solution: y = 1", "a solution is judged against equations"),
            ('{"equations": ["y"], "solutions": [[]]}', "at least one equation"),
            ('{"equations": ["y"], "solutions": ["y = 0"]}', "must be a list"),
        ]:
            self.assertIn(cause, judged(text)["reason"])
        self.assertIn("none are claimed", judged("y' = y", "--incomplete")["reason"])
        self.assertIn("--incomplete is about claims", judged("y' = y", "--incomplete", "--cross-check")["reason"])

    def test_what_cannot_be_evaluated_is_undecided(self):
        for block in ["y = besselj(0, t)", "y = Integral(f(t), (t, 0, 1))", "y = log(t, 2)", "C = 1", "y = 1/0"]:
            self.expect(FORMULA, "y' = y", block)
        for block in ["y = t^100000", "y = " + "t*" * 3000 + "t", "y^2 = t, y^3 = t"]:
            self.expect(FORMULA, "y' = y", block)
        self.expect(FORMULA, "y' = sin(t)", "y = sin_1", says="stands for a function")
        self.expect(NO_SOLUTION, "y' = y", "y = f(t)", "y = t")


class Substituting(Judging):
    def test_functions(self):
        for slope, y in [
            ("1/(1 + t^2)", "atan(t)"),
            ("-1/(1 + t^2)", "acot(t)"),
            ("1/sqrt(1 - t^2)", "asin(t)"),
            ("-1/sqrt(1 - t^2)", "acos(t)"),
            ("1/sqrt(1 + t^2)", "asinh(t)"),
            ("1/(1 - t^2)", "atanh(t)"),
            ("1/(1 - t^2)", "acoth(t)"),
            ("1/t", "log(abs(t))"),
            ("cbrt(t)", "3*t*cbrt(t)/4"),
            ("tan(t)/cos(t)", "sec(t)"),
            ("1/sin(t)^2", "-cot(t)"),
            ("cosh(t)/sinh(t)^2", "-csch(t)"),
            ("1 - tanh(t)^2", "tanh(t)"),
            ("1", "t*(sqrt(3 + 2*sqrt(2)) - sqrt(2))"),
            ("1", "t*exp(t/sqrt(2))/exp(sqrt(2)*t/2)"),
            ("1", "t*sqrt(2*1009)/sqrt(1009)/sqrt(2)"),
            ("1", "t*2^t/exp(t*log(2))"),
            ("1", "2*t*cos(pi/3)"),
        ]:
            self.expect(CORRECT, f"y' = {slope}", f"y = C + {y}")
            self.expect(NO_SOLUTION, f"y' = {slope}", f"y = C + 2*({y})")

    def test_functions_of_the_unknown(self):
        self.expect(CORRECT, "y' = exp(-y)", "y = log(t + C)")
        self.expect(CORRECT, "y' = sin(y)", "y = 2*atan(C*exp(t))")
        self.expect(CORRECT, "y'' = exp(-y')", "y = (t + C)*log(t + C) - t + K")
        self.expect(NO_SOLUTION, "y' = exp(y)", "y = log(t + C)")
        bernoulli = "constants: n\ny' = y^n"
        self.expect(SOLUTIONS, bernoulli, "y = ((1 - n)*t + C)^(1/(1 - n))", flags=["--incomplete"])

    def test_implicit(self):
        self.expect(CORRECT, "y'*(1 + cos(y)) = 1", "y + sin(y) = t + C")
        self.expect(CORRECT, "y'*(1 + y) = y", "y*exp(y) = exp(t + C)")
        self.expect(CORRECT, "y*y'' + y'^2 + 1 = 0", "y^2 + (t - A)^2 = B^2")
        self.expect(CORRECT, "t*y' = y + sqrt(t^2 + y^2)\nt^2 + y^2 != 0", "y + sqrt(t^2 + y^2) = C*t^2")
        self.expect(CORRECT, "x*x' + y*y' = 0, x*y' + x'*y = 1", "x^2 + y^2 = A, x*y = t + B")
        self.expect(NO_SOLUTION, "y'*(1 + cos(y)) = 1", "y - sin(y) = t + C")
        self.expect(NO_SOLUTION, "y*y' = t", "y^2 + t^2 = C^2")

    def test_each_factor_of_an_equation_counts(self):
        self.expect(CORRECT, "y'^2 = y^2", "(y - C*exp(t))*(y - C*exp(-t)) = 0")
        self.expect(CORRECT, "y' = 1", "exp(y)*(y - t - C)^2 = 0")
        self.expect(NO_SOLUTION, "y' = exp(-y)", "(exp(y) - t - C)*(y - t) = 0")

    def test_a_residual_that_is_not_zero(self):
        # The residual of y = t^2 is 2*t - 1.
        reason = judged(claim("y' = 1", "y = t^2"))["reason"].split()
        self.assertAlmostEqual(float(reason[-5]), 2 * float(reason[-1]) - 1)
        self.expect(NO_SOLUTION, "y' = 1", "y = I*t", says="-1+1*I")

    def test_a_tiny_residual_is_no_zero(self):
        self.expect(("undecided", "not proved exactly"), "y' = y", "y = C*exp(t) + exp(t/2)/10^200")

    def test_inequations_and_denominators(self):
        self.expect(NO_SOLUTION, "y' = y\ny != 0", "y = 0", says="excludes")
        self.expect(NO_SOLUTION, "y'/y = 1", "y = 0", says="excludes")
        self.expect(("undecided", "no value"), "y' = 0\ny != t", "y = sqrt(t)^2")

    def test_branches(self):
        self.expect(CORRECT, "y' = sqrt(y)", "y = (t/2 + C)^2", "y = 0", says="holds near")
        self.expect(LOST, "y' = sqrt(y)", "y = (t/2 + C)^2")
        self.expect(NO_SOLUTION, "y' = sqrt(y)", "y = (t + C)^2")
        self.expect(NO_SOLUTION, "y' = sqrt(t)", "y = C - 2*t^(3/2)/3")
        self.expect(NO_SOLUTION, "y' = log(t)", "y = C + t*log(t)")
        # It holds for t > 100, where no point is tried.
        self.expect(BRANCHES, "y' = sqrt(y)", "y = (t/2 - 50)^2")
        self.expect(BRANCHES, "y' = 1", "y = C + I + abs(t)", says="where it is real")
        self.expect(SOLUTIONS, "y' = 1/sqrt(t^2 - 1)", "y = acosh(t)", says="holds near", flags=["--incomplete"])

    def test_several_derivations(self):
        heat = "independent: x, t\nu[t] = u[x,x]"
        self.expect(SOLUTIONS, heat, "u(x, t) = exp(-k^2*t)*sin(k*x)")
        self.expect(NO_SOLUTION, heat, "u = exp(k^2*t)*sin(k*x)")
        self.expect(SOLUTIONS, "independent: x, t\nu[t] + u*u[x] = 0", "u = sin(x - u*t)")


class Covering(Judging):
    def test_constants(self):
        self.expect(CORRECT, "y'' = y", "y = A*exp(t) + B*exp(-t)")
        self.expect(TOO_FEW, "y'' = y", "y = A*exp(t)", "y = B*exp(-t)")
        self.expect(TOO_FEW, "y'' = y", "y = (A + B)*exp(t)", says="2 free constants")
        self.expect(TOO_FEW, "y' = cos(t)", "y = sin(t)", says="1 free constant")
        self.expect(CORRECT, "x' = y, y' = -x", "x = A*sin(t + B), y = A*cos(t + B)")
        self.expect(SOLUTIONS, "y'' = y", "y = 0", flags=["--incomplete"])

    def test_singular_solutions(self):
        clairaut = "y = t*y' + y'^2"
        self.expect(CORRECT, clairaut, "y = C*t + C^2", "y = -t^2/4")
        self.expect(LOST, clairaut, "y = -t^2/4")
        self.expect(LOST, "y'^2 = 4*y*exp(2*t)", "y = (exp(t) + C)^2", says="`y = 0`")
        self.expect(CORRECT, "y'^2 = 4*y^3*exp(2*t)", "y = 1/(exp(t) + C)^2")
        self.expect(CORRECT, "y'^2 + y^2 = 1", "y = sin(t + C)", "y^2 = 1")
        self.expect(LOST, "y'^2 + y^2 = 1", "y = sin(t + C)", "y = 1", says="`y + 1 = 0`")
        self.expect(CORRECT, "x' = 0, y'^2 = 4*y^3", "x = K, y = 1/(t + C)^2")

    def test_conjugates(self):
        self.expect(LOST, "y'^2 + y^2 = 0", "y = C*exp(I*t)", says="2 parts")
        self.expect(CORRECT, "y'^2 + y^2 = 0", "y = C*exp(I*t)", "y = C*exp(-I*t)")
        self.expect(UNSURE, "y'^2 + y^2 = 0", "y = C*exp(I*t)", "y = 2*C*exp(I*t)")
        self.expect(LOST, "y'^2 = 2", "y = C + sqrt(2)*t")
        self.expect(CORRECT, "y'^2 = 2", "(y - C)^2 = 2*t^2")
        self.expect(UNSURE, "y'^2 = 2", "y = C + sqrt(2*t + 2*C)*sqrt(t + C)*sqrt(2)/sqrt(2)")
        self.expect(LOST, "y'^3 = 2", "y = C + 2^(1/3)*t", says="3 parts")
        self.expect(LOST, "constants: a\ny'^2 = a", "y = C + sqrt(a)*t")
        self.expect(CORRECT, "constants: a\ny'^2 = a", "y = C + sqrt(a)*t", "y = C - sqrt(a)*t")
        self.expect(CORRECT, "y'^2 + y^2 + 1 = 0\ny' != 0", "y = I*sin(t + C)")

    def test_a_root_stands_for_its_branches_and_an_exponential_does_not(self):
        self.expect(CORRECT, "y'^2 = t", "y = C + 2*t^(3/2)/3")
        self.expect(LOST, "y'^2 = exp(2*t)", "y = C + exp(t)")
        self.expect(CORRECT, "y'^2 = exp(2*t)", "y = C + exp(t)", "y = C - exp(t)")
        self.expect(UNSURE, "y'^2 = 2 + 2*cos(t)", "y = C + 4*sin(t/2)")

    def test_free_functions_and_parameters(self):
        self.expect(CORRECT, "x' = y'", "x = y + C")
        self.expect(TOO_FEW, "x' = y'", "x = y")
        self.expect(TOO_FEW, "x' = y'", "x = A*t + B, y = A*t + C", says="1 free function")
        self.expect(CORRECT, "parameters: a\ny' = a*y", "y = C*exp(a*t)")
        self.expect(TOO_FEW, "parameters: a\ny' = a*y", "a = 1, y = C*exp(t)")
        self.expect(NO_SOLUTION, "parameters: a\ny' = a", "a = t, y = t^2/2")
        self.expect(LOST, "parameters: a\na*y' = 0", "y = C", says="`a = 0`")

    def test_a_solution_of_the_rewritten_system_is_not_called_lost(self):
        # y = 1 solves it only with sqrt(1) = -1.
        self.expect(UNSURE, "y'*(y' - 1)*(1 + sqrt(y)) = 0", "y = C")
        self.expect(UNSURE, "exp(y) = 1", "y = 0", says="restricts the value")

    def test_notes(self):
        def notes(*arguments):
            return run(claim(*arguments), "check", "-").stderr

        self.assertIn("`y = 0` is a solution too", notes("y' = y^2", "y = -1/(t + C)"))
        self.assertIn("`y = -1/t` is a solution too", notes("y' = y^2", "y = C/(1 - C*t)"))
        self.assertEqual("", notes("y' = y^2", "y = -1/(t + C)", "y = 0"))
        self.assertEqual("", notes("y' = y", "y = C*exp(t)"))
        self.assertIn("`a` is taken for an arbitrary function", notes("y' = a*y", "y = C*exp(a*t)"))


class Properties(unittest.TestCase):
    """Each family is built with its equation, and then written in another way."""

    @staticmethod
    def draw(chance):
        k, m = chance.sample([1, 2, 3, 5], 2)

        def constant(name):
            return chance.choice([name, f"({name} + {k})", f"({m}*{name})", f"(1/{name})", f"exp({name})"])

        def exp(rate):
            return chance.choice([f"exp({rate}*t)", f"exp(t)^{rate}", f"(exp(({rate} + 1)*t + 1)*exp(-t - 1))"])

        def sin(rate):
            half, rest = f"{rate}*t/2", f"({rate} - 1)*t"
            forms = [f"sin({rate}*t)", f"2*sin({half})*cos({half})", f"sin({rest})*cos(t) + cos({rest})*sin(t)"]
            return "(" + chance.choice([*forms, f"cos({rate}*t - pi/2)"]) + ")"

        a, b = constant("A"), constant("B")
        return chance.choice(
            [
                (f"y'' - {k + m}*y' + {k * m}*y = 0", f"{a}*{exp(k)} + {b}*{exp(m)}"),
                (f"y'' + {k * k}*y = {m}", f"{a}*{sin(k)} + {b}*cos({k}*t) + {m}/{k * k}"),
                (f"y' - {m}*y = {k}*cos({k}*t) - {m}*sin({k}*t)", f"{a}*{exp(m)} + {sin(k)}"),
                (f"y' = {k}*y - y^2", f"{k}/(1 + {a}/{exp(k)})"),
                (f"y' = exp({k}*t - y)", f"log({a} + {exp(k)}/{k})"),
                (f"t*y' = y + {k}*t", f"t*({a} + log(t^{k * m})/{m})"),
                (f"2*y*y' = {k}*cos({k}*t)", f"sqrt({a} + {sin(k)})"),
            ]
        )

    def test_harmless_rewriting_is_never_wrong_and_damage_never_correct(self):
        chance = random.Random(1)
        cases = 40
        proved = refuted = 0
        for _ in range(cases):
            system, y = self.draw(chance)
            right = judged(claim(system, f"y = {y}"))
            self.assertIn(right["verdict"], ["correct", "undecided"], (system, y, right))
            damage = chance.choice([f"{y} + t^2/1000", f"({y})*(1 + t/10^30)", y.replace("A", "7")])
            damaged = judged(claim(system, f"y = {damage}"))
            self.assertIn(damaged["verdict"], ["wrong", "undecided"], (system, damage, damaged))
            proved += right["verdict"] == "correct"
            refuted += damaged["verdict"] == "wrong"
        self.assertGreaterEqual(min(proved, refuted), 0.9 * cases)


if __name__ == "__main__":
    unittest.main()
