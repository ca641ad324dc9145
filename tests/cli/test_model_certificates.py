"""Certificates of version 5, on the relations of a model. Each forged one breaks one requirement of the rule."""

import json
import math
import tempfile
import unittest
from pathlib import Path

from program import SOURCE, answer, equations, output, run
from test_checker import check

EQUAL = "# Proved: this characteristic set defines the system's ideal in the kept unknowns.\n"
HOLD = "# Proved: these relations hold on every solution,"


def value(of, numerator, denominator="1"):
    return {"rule": "value", "of": of, "numerator": numerator, "denominator": denominator}


def at(modulus, point):
    return {"modulus": str(modulus), "point": {v: str(n) for v, n in point.items()}}


def lines_of(model, values, relations, *, keep="y", given=(), nonzero=(), listed=(), **result):
    """`given` are the inequations of the model, and `listed` those of the relations."""
    names = {"ranking": "w, x >> z >> y >> u", "constants": ["a"], "parameters": [], "independent": "t"}
    return [
        {"certificate": 5, "system": {**names, "equations": model, "inequations": given}, "keep": list(keep)},
        {"rule": "model", "ranking": "z, y >> w, x >> u", "nonzero": [{"left": a, "right": b} for a, b in nonzero]},
        *values,
        {
            "rule": "result",
            "form": "characteristic",
            "components": [{"equations": relations, "inequations": listed}],
            **at(101, {"x": 2, "w": 3, "u": 5, "a": 7, "t": -11}),
            "prime": True,
            "images": [],
            **result,
        },
    ]


def checked(lines):
    return check("".join(json.dumps({"id": i, **line}) + "\n" for i, line in enumerate(lines, 1)))


def rational(values=None, relations=("y' - 2*u",), model=("x*x' - u", "y - x^2"), **more):
    """x' = u/x and y = x^2."""
    values = values or [value("y", "x^2"), value("x'", "u", "x"), value("y'", "2*u")]
    usual = {"keep": "yu", "given": ["2*x"], "nonzero": [(["2", "x"], ["2*x"])]}
    return lines_of(model, values, relations, **usual | more)


def square(relation, *images, **more):
    """x' = 1 and y = x^2, so y'^2 = 4*y."""
    values = [value("y", "x^2"), value("x'", "1"), value("y'", "2*x"), value("y''", "2")]
    return lines_of(["x' - 1", "y - x^2"], values, [relation], images=images, **more)


def constant(relation, *images, **more):
    """y' = 0, for relations that have it as a factor."""
    return lines_of(["y'"], [value("y'", "0")], [relation], images=images, **more)


class Rule(unittest.TestCase):
    def assert_proves(self, lines, start=EQUAL):
        code, text = checked(lines)
        self.assertEqual((code, text[: len(start)]), (0, start), text)
        return text

    def assert_refused(self, lines, words, code=1):
        outcome, text = checked(lines)
        self.assertEqual(outcome, code, text)
        self.assertIn(words, text)

    def test_what_is_proved(self):
        self.assertTrue(self.assert_proves(rational(listed=["y"])).endswith("component:\n  y' - 2*u = 0\n  y != 0\n"))
        self.assert_proves(square("y'^2 - 4*y", at(7, {"y": 3})))  # 12 is no square modulo 7

    def test_without_primality_the_relations_are_only_consequences(self):
        text = self.assert_proves(constant("y'^2 - y'", prime=False), HOLD)
        self.assertIn("NOT proved", text)
        self.assertTrue(text.endswith("y' = 0\nimplies: y'^2 - y' = 0\n"), text)
        self.assertEqual(answer("check", "-", text=text)["verdict"], "correct")

    def test_the_question(self):
        header, model, *rest = rational()
        self.assert_refused([header | {"certificate": 2}, model, *rest], "the rule is unknown", 2)
        self.assert_refused([header, model, model, *rest], "the rule is unknown", 2)
        self.assert_refused([header, *rest], "the rule is unknown", 2)
        self.assert_refused([header, rest[-1]], "needs a model", 2)
        self.assert_refused(rational(forget=["a"]), "cannot forget", 2)
        self.assert_refused([{"certificate": 5, "system": header["system"]}, model, *rest], "in one system", 2)
        union = header["system"] | {"union": [header["system"], {"equations": ["y - t"], "inequations": []}]}
        self.assert_refused([header | {"system": union}, model, *rest], "in one system", 2)
        self.assert_refused(rational(form="regular"), "one characteristic set", 2)
        self.assert_refused(rational(components=rest[-1]["components"] * 2), "one characteristic set", 2)

    def test_the_system_must_be_a_model(self):
        self.assert_refused(lines_of(["y'^2 - y'"], [], []), "not linear in its leader")
        self.assert_refused(lines_of(["y'", "y - 1"], [value("y'", "0")], ["y'"]), "lead one unknown")

    def test_no_initial_may_vanish_on_a_solution(self):
        # x = u = 0 would be one more component.
        self.assert_refused(rational(given=[], nonzero=[]), "may vanish on a solution")
        self.assert_refused(rational(given=[]), "not known to be nonzero")
        self.assert_refused(rational(given=["u + 1"], nonzero=[(["x"], ["u + 1"])]), "the identity is false")
        self.assert_proves(rational(given=["a*x"], nonzero=[(["a", "x"], ["a*x"]), (["t*x"], ["t", "x"])]))

    def test_the_jet_must_solve_the_model(self):
        self.assert_refused(rational(given=["2*x", "y - x^2"]), "an inequation vanishes")
        self.assert_refused(lines_of(["101*y'"], [value("y'", "0")], ["y'"]), "an initial of the model vanishes")

    def test_the_modulus(self):
        self.assert_refused(rational(modulus="121"), "not prime")
        for modulus in "1", "2147483659":
            self.assert_refused(rational(modulus=modulus), "between 2 and", 2)

    def test_a_value_must_solve_its_equation(self):
        y, x = value("y", "x^2"), value("x'", "u", "x")
        self.assert_refused(rational([y, value("x'", "u"), value("y'", "2*x*u")]), "does not solve")
        self.assert_refused(rational([y, x, value("y'", "3*u")], ["y' - 3*u"]), "does not solve")
        self.assert_refused(rational([y, x, value("y'", "0", "0")], ["y' - 3*u"]), "the denominator is zero")
        self.assert_refused(rational([x, value("y'", "2*u")]), "the derivative below has no value")

    def test_a_value_is_a_fraction_in_the_basis_for_what_is_not(self):
        y = value("y", "x^2")
        self.assert_refused(rational([y, value("u", "0")]), "that is in the basis")
        self.assert_refused(rational([y, value("y", "x")]), "has a value already")
        self.assert_refused(rational([y, value("y'", "2*x*x'")]), "not a fraction in the basis")
        self.assert_refused(rational([y, value("x'", "u", "y")]), "not a fraction in the basis")

    def test_a_relation_must_vanish(self):
        self.assert_refused(rational(relations=["y' - 3*u"]), "does not vanish")
        self.assert_refused(rational([value("y", "x^2")]), "does not vanish")

    def test_no_two_monomials_are_taken_for_one(self):
        for degree in 1, 2, 3:
            for y, z in "xw", "wx":
                values = [value("y", y), value("z", z), value("x'", "0"), value("w'", "0"), value("y'", "0")]
                model = ["x'", "w'", f"y - {y}", f"z - {z}"]
                self.assert_refused(lines_of(model, values, [f"z - y^{degree}", "y'"], keep="yz"), "does not vanish")

    def test_the_relations_must_be_a_reduced_set_in_the_kept_unknowns(self):
        self.assert_refused(rational(relations=["x*y' - 2*x*u"]), "not eliminated")
        self.assert_refused(rational(listed=["x"]), "not eliminated")
        values = [value("y'", "0"), value("z", "0")]
        self.assert_refused(lines_of(["y'", "z"], values, ["y'", "z - y'"], keep="yz"), "not reduced")

    def test_no_relation_of_lower_order_may_be_missing(self):
        self.assert_refused(square("y'' - 2"), "not proved independent")
        # Neither t nor a constant is free.
        for y in "t", "a":
            values = [value("y", y), value("y'", "1" if y == "t" else "0")]
            self.assert_refused(lines_of([f"y - {y}"], values, ["y' - 1" if y == "t" else "y'"]), "not proved indep")

    def test_nor_one_for_an_unknown_that_has_none(self):
        self.assert_refused(lines_of(["y - 1"], [], []), "not proved independent")
        # y'' = u and y = u'' show only at the last order that is looked at.
        for model in ["x' - w", "w' - u", "y - x"], ["y - u''"]:
            self.assert_refused(lines_of(model, [], [], keep="yu"), "not proved independent")
            self.assert_proves(lines_of(model, [], []))

    def test_the_gradients_follow_the_rules_of_derivation(self):
        # y' = 2*t*y, and z = y'' = (2 + 4*t^2)*y. With a wrong gradient, z would seem independent of y.
        model, ranking = ["x*x' - t*x^2", "w'", "y - x^2*w^3"], {"ranking": "z >> y >> w, x >> u"}
        header, line, result = lines_of([*model, "z - y''"], [], ["y'", "z'"], keep="yz", given=["x"])
        self.assert_refused([header, line | ranking, result], "not proved independent")
        # Now z = w, which is 3 at the jet.
        model.append("z - y'' + 2*y + 4*t^2*y - w")
        header, line, result = lines_of(model, [], ["y'", "z'"], keep="yz", given=["x"], listed=["z - 3"])
        self.assert_refused([header, line | ranking, result], "an inequation of the relations vanishes")

    def test_initials_separants_and_inequations_must_not_vanish(self):
        self.assert_refused(constant("y'^2", prime=False), "initial or separant")
        self.assert_refused(constant("101*y'^2 + y'", prime=False), "initial or separant")
        self.assert_refused(rational(listed=["y' - 2*u"]), "an inequation of the relations vanishes")

    def test_a_relation_must_be_irreducible(self):
        self.assert_refused(square("y'^2 - 4*y"), "not proved irreducible")
        self.assert_refused(square("y'^2 - 4*y", at(7, {"y": 2})), "not proved irreducible")
        # Times y'^2 + 1. Modulo 7 the factors have the degree 2, and modulo 5 the degree 1.
        product = "y'^4 + y'^2 - 4*y*y'^2 - 4*y"
        self.assert_refused(square(product, at(7, {"y": 3}), at(5, {"y": 1})), "not proved irreducible")
        # A factor that is repeated there counts each time.
        self.assert_refused(square(product, at(7, {"y": 5})), "not proved irreducible")
        # y'*(y*y' + y) has no factor to show where its initial vanishes.
        lines = constant("y*y'^2 + y*y'", at(7, {"y": 0}), **at(101, {"y": 1}))
        self.assert_refused(lines, "not proved irreducible")

    def test_each_degree_of_a_factor_must_be_excluded(self):
        # y = x^6 with x' = 1. Modulo 7 the image at y = 4 has two cubic factors, and at y = 6 three quadratic ones.
        values = [value("y", "x^6"), value("x'", "1"), value("y'", "6*x^5")]
        question = ["x' - 1", "y - x^6"], values, ["y'^6 - 46656*y^5"]
        images = [at(7, {"y": 4}), at(7, {"y": 6})]
        self.assert_proves(lines_of(*question, images=images))
        for image in images:
            self.assert_refused(lines_of(*question, images=[image]), "not proved irreducible")

    def test_it_must_be_so_over_the_lower_relations(self):
        # z' = x is a root of z'^2 - y, and so is y'/2. The point is no zero of the lower relation.
        values = [value("y", "x^2"), value("x'", "1"), value("y'", "2*x"), value("z'", "x")]
        model, images = ["x' - 1", "y - x^2", "z' - x"], [at(7, {"y": 3, "y'": 1})]
        lines = lines_of(model, values, ["y'^2 - 4*y", "z'^2 - y"], keep="yz", images=images)
        self.assert_refused(lines, "not proved irreducible")

    def test_and_the_zero_of_those_must_be_simple(self):
        # Now z' = y'/(2*t), which is not seen at t = 0.
        model = ["x' - t", "y - x^2", "z' - x"]
        values = [value("y", "x^2"), value("x'", "t"), value("y'", "2*t*x"), value("z'", "x")]
        images = [at(7, {"y": 3, "t": 1}), at(7, {"y": 3, "t": 0, "y'": 0})]
        lines = lines_of(model, values, ["y'^2 - 4*t^2*y", "z'^2 - y"], keep="yz", images=images)
        self.assert_refused(lines, "not proved irreducible")

    def test_an_order_that_is_too_large(self):
        self.assert_refused(constant("y'", listed=["y^(10001)"]), "an order is too large", 2)


class Written(unittest.TestCase):
    # v -> -v and v -> 1/v keep q'. So the relation for q'' has Klein's group, and factors modulo every prime.
    KLEIN = "v' = 1; m' = v^2 + 1/v^2; q = m"

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.certificate = Path(folder.name, "proof.jsonl")

    def proved(self, text, *options):
        """The versions of the headers, the statement, and the run."""
        done = run("eliminate", "-", "--json", *options, "--certificate", self.certificate, text=text)
        self.assertEqual(done.returncode, 0, done.stderr)
        lines = map(json.loads, self.certificate.read_text().splitlines())
        versions = [line["certificate"] for line in lines if "certificate" in line]
        return versions, output("verify", self.certificate, "--system", "-", text=text), done

    def assert_by_substitution(self, text, *options):
        versions, statement, done = self.proved(text, *options)
        self.assertEqual(versions[-1], 5)
        self.assertIn(EQUAL, statement)
        self.assertEqual(equations(answer("show", "-", text=statement)), equations(json.loads(done.stdout)))

    def test_stored_ones_prove_what_they_did(self):
        by_hand = {"rational": ["p'", "y' - u*p - 1"], "tower": ["y'^2 - 4*y", "z'^2 - 4*z"], "forgetting": ["y''"]}
        for name, relations in by_hand.items():
            path = SOURCE / "tests/released/version-5" / f"{name}.jsonl"
            statement = output("verify", path, "--system", path.with_suffix(".dsys"))
            self.assertCountEqual(equations(answer("show", "-", text=statement))[0], relations)

    def test_kinds_of_models(self):
        for text, *options in [
            ("ranking: u >> x, y; x' = u; y = x", "--keep", "y,u"),  # the input is the leader
            ("x' = u; y = x", "--keep", "y"),  # no relation
            ("x'' = -x; y = x'' + t*x'; z = y' + x; 0 = 0", "--keep", "y,z", "--ranking", "any"),
            ("constants: a; x' = 1/(a*x)^2 + 1/(x + t); y = x/a", "--keep", "y"),
            ("parameters: p, q; x' = p*x + q; y = x^2", "--keep", "y", "--forget", "q"),
            ("constants: a; x' = a*x; y = x + 1", "--keep", "y", "--forget", "a"),
            ("x' = 1; w' = 1; y = x^2; z = w^3", "--keep", "y,z"),
            ("2147483647*x' = 1; y = x^2", "--keep", "y"),  # the first prime will not do
            ("ranking: x, w >> z >> y; x' = 2147483647; w' = 1; y = x^2; z = w^2", "--keep", "y,z"),
            ("x' = 1; y = 2147483647*x; x != 0", "--keep", "y"),
            ("x' = 1; y = x^2; 2147483647*x != 0", "--keep", "y"),
        ]:
            with self.subTest(text):
                self.assert_by_substitution(text, *options)

    def test_published_models(self):
        for name in "cholera", "p53":
            text = (SOURCE / f"bench/systems/published/{name}.dsys").read_text()
            self.assert_by_substitution(text, "--ranking", "any")

    def test_other_systems_have_whole_sets(self):
        for text in "x' = x; y = x; w^2 = 2", "x' = x; y = x; 2*y = 2*x", "x*x' = 0; y = x":
            self.assertEqual(self.proved(text, "--keep", "y")[0], [2], text)

    def test_so_has_a_model_for_which_no_prime_will_do(self):
        multiple = math.prod(range(2**31 - 400, 2**31))
        self.assertEqual(self.proved(f"{multiple}*x' = 1; y = x", "--keep", "y")[0], [2])

    def test_so_has_a_model_that_no_image_proves_prime_if_that_is_cheap(self):
        versions, statement, done = self.proved(self.KLEIN, "--keep", "q")
        self.assertEqual((versions, done.stderr), ([2], ""))
        self.assertIn("define the system's ideal", statement)

    def test_otherwise_it_is_said_what_is_not_proved(self):
        cholera = (SOURCE / "bench/systems/published/cholera.dsys").read_text()
        text = cholera + self.KLEIN
        versions, statement, done = self.proved(text, "--keep", "y1,y2,q", "--ranking", "any")
        self.assertEqual((versions, statement.count("\nimplies: ")), ([5], 3))
        self.assertTrue(statement.startswith(HOLD))
        self.assertIs(json.loads(done.stdout)["certificate_proves_all"], False)
        self.assertIn("but not that they imply all others", done.stderr)
