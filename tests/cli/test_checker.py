"""rgbound-verify alone, on certificates written by hand: what it is made of, what it reads, and forged steps."""

import itertools
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["RGBOUND_SOURCE"])
CHECKER = Path(os.environ["RGBOUND_BUILD"]) / "rgbound-verify"
SINGULAR = (SOURCE / "tests/certificates/singular.jsonl").read_text()
MEMBER = (SOURCE / "tests/certificates/member.jsonl").read_text()
F = "y'^2 - 4*y"


def check(text, *arguments):
    data = text.encode() if isinstance(text, str) else text
    done = subprocess.run([CHECKER, "-", *arguments], input=data, capture_output=True, check=False, timeout=60)
    return done.returncode, (done.stdout + done.stderr).decode()


def changed(text, old, new):
    assert old in text, old
    return text.replace(old, new, 1)


def given(equations=(), inequations=(), **more):
    names = {"ranking": "x >> y", "constants": ["c"], "parameters": [], "independent": "t"}
    return {**names, "equations": equations, "inequations": inequations, **more}


def certificate(*lines, about=None):
    """The lines get the ids 2, 3, ..., which are their line numbers."""
    numbered = [{"id": i, **line} for i, line in enumerate(lines, 2)]
    return "".join(json.dumps(line) + "\n" for line in [{"certificate": 1, "system": about or given()}, *numbered])


def system(equations, inequations=()):
    return {"rule": "system", "equations": equations, "inequations": inequations}


def identity(left, right, *plus):
    return {"rule": "identity", "left": left, "right": right, "plus": plus}


def cover(subject, *steps):
    return {"rule": "cover", "system": subject, "steps": steps}


def generic(subject, *steps):
    return {"rule": "generic", "system": subject, "steps": steps}


def bezout(subject, *chain, point=None):
    return {"rule": "bezout", "subject": subject, "chain": chain, "point": point or {}}


def solution(modulus, point, inverse, *quotients):
    numbers = {"modulus": str(modulus), "inverse": str(inverse), "quotients": [str(q) for q in quotients]}
    return {"rule": "solution", "system": 2, "point": {v: str(n) for v, n in point.items()}, **numbers}


def characteristic(*units):
    return {"rule": "characteristic", "system": 2, "units": units}


def result(*components, form="regular"):
    listed = [{"equations": equations, "inequations": []} for equations in components]
    return {"rule": "result", "form": form, "components": listed}


class Independence(unittest.TestCase):
    def setUp(self):
        self.files = [path for path in (SOURCE / "src/verify").iterdir() if path.name != "meson.build"]

    def test_it_includes_nothing_else_of_ours(self):
        allowed = {f'"{path.name}"' for path in self.files}
        allowed |= {"<nlohmann/json.hpp>", "<boost/multiprecision/cpp_int.hpp>"}
        included = {name for path in self.files for name in re.findall(r"#\s*include\s*(\S+)", path.read_text())}
        self.assertIn("<nlohmann/json.hpp>", included)
        self.assertEqual([name for name in included - allowed if not re.fullmatch(r"<[a-z_]+>", name)], [])

    def test_it_links_nothing_else_of_ours(self):
        symbols = subprocess.run(["nm", "-C", CHECKER], capture_output=True, text=True, check=True).stdout
        self.assertIn("rgbound_verify::check_certificate", symbols)
        self.assertEqual(re.findall(r"rgbound::\w*|__gmp\w*|fmpz\w*|fmt::", symbols), [])
        needed = subprocess.run(["readelf", "-d", CHECKER], capture_output=True, text=True, check=True).stdout
        self.assertEqual(re.findall(r"\[lib(?:rgbound|flint|gmp|fmt)\S*", needed), [])

    def test_it_does_not_divide_but_to_take_residues(self):
        for path in self.files:
            code = re.sub(r'"(?:[^"\\\n]|\\.)*"|//.*|#include.*', "", path.read_text())
            self.assertEqual(re.findall("/" if path.name == "residues.h" else "[/%]|gcd", code), [], path.name)


class Statements(unittest.TestCase):
    def test_a_decomposition_is_printed_as_a_file_with_a_claim(self):
        code, text = check(SINGULAR)
        self.assertEqual(code, 0, text)
        self.assertTrue(text.endswith(f"independent: t\n{F} = 0\ncomponent:\n  {F} = 0\ncomponent:\n  y = 0\n"), text)

    def test_membership_is_printed_as_a_claim(self):
        code, text = check(MEMBER)
        self.assertEqual(code, 0, text)
        self.assertTrue(text.endswith("a != 0\nimplies: x\n"), text)

    def test_high_orders_and_underscores_are_printed_as_they_are_read(self):
        f = "_y^(4) - _y'''"
        lines = system([f]), characteristic(), result([f], form="characteristic")
        self.assertTrue(check(certificate(*lines, about=given([f], ranking="_y")))[1].endswith(f"  {f} = 0\n"))

    def test_the_statement_is_what_was_checked_and_not_what_was_written(self):
        code, text = check(changed(SINGULAR, F, "0*y'' + y'*y' - y - 3*y*y^0"))
        self.assertEqual((code, text), check(SINGULAR))

    def trivial(self, **names):
        """What is printed for the proof that 1 = 0 has no solution."""
        whole = system(["1", *(name + "'" for name in names.get("parameters", []))])
        return check(certificate(whole, cover(2, ["absurd", "1"]), result(), about=given(["1"], **names)))

    def test_the_ranking_is_printed_whole_and_lists_keep_their_order(self):
        code, text = self.trivial(ranking="y + 1,b-0 >>x-2", parameters=["c", "b", "a"], constants=["m", "g"])
        self.assertEqual(code, 0, text)
        self.assertIn("\nranking: y+1, b >> x-2 >> c, a\nconstants: m, g\nparameters: c, b, a\n", text)
        self.assertIn("\nranking: b, a\n", self.trivial(ranking="", parameters=["b", "a"])[1])
        self.assertIn("solution.\nconstants: c\n", self.trivial(ranking="")[1])

    def test_names_that_are_not_ascii_are_spelled_out(self):
        names = {
            "ranking": "y, \u0443",
            "constants": ["x\u0302\u2081"],
            "parameters": ["\xe9"],
            "independent": "\u6642",
        }
        spelled = re.findall("^# (.*) → (.*)", self.trivial(**names)[1], re.MULTILINE)
        expected = {"\u0443": "U+0443", "x\u0302\u2081": "U+0078 U+0302 U+2081", "\xe9": "U+00E9", "\u6642": "U+6642"}
        self.assertEqual(dict(spelled), expected)

    def test_a_name_cannot_pass_for_other_text(self):
        invisible = "y\ufeff", "y\u200b", "y\xad", "y\ufe0f", "y\U000e0041"
        signs = "y\uff07", "z\uff03", "y\u02bc", "y\xb2", "a\xd7b", "a\u22c5b", "y\u2a750", "y\u3000"
        respelled = "\uff59", "\U0001d466", "\xb5", "\u2126", "e\u0301", "\u03b1\u0304"
        for name in *invisible, *signs, *respelled, "\u2081", "\u0302", "":
            for role in {"ranking": "y, " + name}, {"parameters": [name]}, {"constants": [name]}, {"independent": name}:
                self.assertEqual(self.trivial(**role)[0], 2, ascii(role))

    def test_a_system_without_equations_stays_a_system(self):
        code, text = check(certificate(system([]), characteristic(), result([], form="characteristic")))
        self.assertEqual(code, 0, text)
        self.assertTrue(text.endswith("\n0 = 0\ncomponent:\n"), text)

    def test_a_claim_cannot_pass_for_a_keyword(self):
        text = check(re.sub(r"\bx\b", "Inconsistent", MEMBER))[1]
        self.assertTrue(text.endswith("\nimplies: Inconsistent = 0\n"), text)

    def test_windows_line_ends_and_a_missing_last_one_are_read(self):
        for text in SINGULAR.replace("\n", "\r\n"), SINGULAR.rstrip(), SINGULAR + "\n\n":
            self.assertEqual(check(text), check(SINGULAR))

    def about(self, text):
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(text)
            file.flush()
            return check(MEMBER, "--system", file.name)[0]

    def test_the_users_system_may_differ_in_ranking_and_order(self):
        ours = json.loads(MEMBER.splitlines()[0])["system"]
        self.assertEqual(self.about(json.dumps(ours)), 0)
        self.assertEqual(
            self.about(json.dumps({**ours, "ranking": "a, y, x", "equations": ours["equations"][::-1]})), 0
        )

    def test_another_system_is_rejected(self):
        ours = json.loads(MEMBER.splitlines()[0])["system"]
        for change in (
            {"equations": ours["equations"][:1]},
            {"equations": [*ours["equations"], "x"]},
            {"inequations": []},
            {"inequations": ["a", "x"]},
            {"ranking": "x >> y >> z"},
            {"ranking": "x >> y >> a", "parameters": []},
            {"constants": [], "parameters": ["a", "c"]},
            {"constants": ["c", "t"], "independent": None},
            {"constants": [], "ranking": "x >> y >> c"},
            {"independent": None, "ranking": "x >> y >> t"},
        ):
            self.assertEqual(self.about(json.dumps({**ours, **change})), 1, change)

    def test_a_system_must_be_json(self):
        for text in "", "x*y = 0", '{"components": []}', '{"equations": []}':
            self.assertEqual(self.about(text), 2, text)


class MalformedFiles(unittest.TestCase):
    def test_every_cut_is_noticed(self):
        ends = [match.end() for match in re.finditer("\n", SINGULAR)][:-1]
        for length in [*ends, *range(0, len(SINGULAR) - 1, 37), len(SINGULAR) - 2]:
            self.assertEqual(check(SINGULAR[:length])[0], 2, length)

    def test_faults_of_form(self):
        for old, new in (
            ('"certificate": 1', '"certificate": 5'),
            ('"ranking": "y"', '"ranking": "y, y"'),
            ('"ranking": "y"', '"ranking": "y >>"'),
            ('"ranking": "y"', '"ranking": "y z"'),
            ('"constants": []', '"constants": ["y"]'),
            ('"constants": []', '"constants": ["a\\ny = 0"]'),
            ('"constants": []', '"constants": ["1a"]'),
            ('"constants": []', '"constants": ["y\\u2032"]'),
            ('"parameters": []', '"parameters": ["t"]'),
            ('"parameters": []', '"parameters": ["a", "a"]'),
            ('"id": 2,', '"id": -2,'),
            ('"id": 2,', '"id": 2.5,'),
            ('"rule": "cover"', '"rule": "trust"'),
            ('"rule": "characteristic"', '"rule": "trust"'),
            ('["to", 5]', '["qed", 5]'),
            ('["to", 5]', '["to", 5, 5]'),
            ('["to", 5]', "[]"),
            ('["-2", 2]', '["-2", 2, 2]'),
            ('"plus": ', '"minus": '),
            ('"form": "characteristic"', '"form": "prime"'),
            ('"form": "characteristic"', '"form": "disjoint"'),
            ('{"y": "1"}', '{"y": 1}'),
            ('{"y": "1"}', '{"y": "1*y"}'),
            ('{"y": "1"}', '{"y^2": "1"}'),
            ("]}\n", "]}\0 and more\n"),
            ("\n", "\n\n"),
        ):
            self.assertEqual(check(changed(SINGULAR, old, new))[0], 2, new)
        self.assertEqual(check(SINGULAR + SINGULAR)[0], 2)
        self.assertEqual(check(b"\xff\xfe" + b"[" * 100000)[0], 2)

    def test_faults_in_polynomials(self):
        huge = "*".join(["y^999999999"] * 5)
        signs = "y/2", "(y)", "y{", "2y", "y^-1", "y^(1", "y''''", "y +"
        for text in "", "z", "t'", "c'", "010", *signs, "y^4294967297", huge:
            code, message = check(certificate({"rule": "polynomial", "value": text}, result()))
            self.assertEqual(code, 2, text)
            self.assertIn("-:2: ", message)

    def test_usage(self):
        for arguments in [], ["a", "b"], ["a", "b", "c"], ["--system"], [SOURCE / "no such file"], [SOURCE]:
            done = subprocess.run([CHECKER, *arguments], capture_output=True, check=False)
            self.assertEqual((done.returncode, done.stdout), (2, b""), arguments)
        done = subprocess.run([CHECKER, "--help"], capture_output=True, text=True, check=True)
        self.assertTrue(done.stdout.startswith("Usage: rgbound-verify CERT"))

    def test_the_system_may_come_first(self):
        arguments = [CHECKER, "--system", "-", SOURCE / "tests/certificates/singular.jsonl"]
        for f, code in (F, 0), ("y", 1):
            text = json.dumps(given([f], ranking="y", constants=[]))
            done = subprocess.run(arguments, input=text, capture_output=True, text=True, check=False)
            self.assertEqual(done.returncode, code)

    def test_a_statement_that_cannot_be_written_is_no_success(self):
        with Path("/dev/full").open("w") as full:
            done = subprocess.run(
                [CHECKER, "-"], input=SINGULAR, stdout=full, stderr=subprocess.PIPE, text=True, check=False
            )
        self.assertEqual((done.returncode, done.stderr), (2, "the result could not be written\n"))


class ForgedSteps(unittest.TestCase):
    """The last line of each proof is false, or does not follow. An honest twin shows that nothing else is wrong."""

    def holds(self, *lines):
        self.assertEqual(check(certificate(*lines)), (2, f"-:{len(lines) + 2}: the file ends before its result\n"))

    def fails(self, fault, *lines, about=None):
        self.rejected(certificate(*lines, about=about), len(lines) + 1, fault)

    def rejected(self, text, line, fault):
        code, message = check(text)
        self.assertEqual(code, 1, message)
        self.assertIn(f"-:{line}: ", message)
        self.assertIn(fault, message)

    def test_references(self):
        self.holds(system(["y"]), cover(2, ["to", 2]))
        self.fails("earlier line", system([3]))
        self.fails("earlier line", system(["y"]), cover(2, ["to", 3]))
        self.fails("right kind", system(["y"]), system([2]))
        self.fails("number of the line", system(["y"]), {**system(["x"]), "id": 2})

    def test_identity(self):
        self.holds(identity(["x + y", "x - y"], ["x", "x"], ["-y", "y"]))
        self.fails("is false", identity(["x + y", "x - y"], ["x", "x"], ["y", "y"]))
        self.fails("is false", identity([str(2**64 + 1)], []))
        self.fails("is false", identity(["y'"], ["y"]))

    def test_derive(self):
        f, derivative = "c*t^2*y^3*x^(4)", "2*c*t*y^3*x^(4) + 3*c*t^2*y^2*y'*x^(4) + c*t^2*y^3*x^(5)"
        self.holds(system([f]), system([derivative]), cover(2, ["derive", f], ["to", 3]))
        self.fails("step 2", system(["y - t"]), system(["y'"]), cover(2, ["derive", "y - t"], ["to", 3]))
        self.fails("step 1: the polynomial differentiated", system([], ["y"]), cover(2, ["derive", "y"]))

    def test_zero_cancels_only_what_is_known_to_be_nonzero(self):
        rest = identity(["x*y"], ["x", "y"]), system(["y"]), cover(2, ["zero", "y", 3], ["to", 4])
        self.holds(system(["x*y"], ["x"]), *rest)
        self.fails("step 1: the conclusion", system(["x*y"]), *rest)
        self.fails("step 1: the conclusion", system([], ["x"]), *rest)

    def test_zero_cannot_cancel_zero(self):
        self.fails("step 1: the conclusion", system([]), identity(["0", "y"], ["0"]), cover(2, ["zero", "y", 3]))

    def test_a_cofactor_multiplies_only_what_is_known_to_be_zero(self):
        rest = identity(["x*y"], ["0"], ["x", "y"]), cover(2, ["zero", "x*y", 3], ["to", 2])
        self.holds(system(["y"]), *rest)
        self.fails("with a cofactor", system([]), *rest)

    def test_nonzero(self):
        rest = identity(["x*y"], ["x", "y"]), cover(2, ["nonzero", "x*y", 3], ["to", 2])
        self.holds(system([], ["x", "y"]), *rest)
        self.fails("step 1: the conclusion", system([], ["x"]), *rest)
        self.fails("step 1: the conclusion", system([], ["x*y"]), rest[0], cover(2, ["nonzero", "y'", 3]))

    def test_a_step_cannot_assume_its_conclusion(self):
        for kind in "zero", "nonzero":
            self.fails(
                "step 1: the conclusion", system([]), identity(["y"], ["y"]), cover(2, [kind, "y", 3], ["to", 2])
            )

    def test_each_case_must_be_closed(self):
        systems = system([]), system(["y"]), system([], ["y"])
        self.holds(*systems, cover(2, ["if zero", "y"], ["to", 3], ["to", 4]))
        self.holds(*systems, cover(2, ["if nonzero", "y"], ["to", 4], ["to", 3]))
        self.fails("left open", *systems, cover(2, ["if zero", "y"], ["to", 3]))
        self.fails("left open", *systems, cover(2))
        self.fails("no case is open", *systems, cover(2, ["to", 2], ["to", 2]))
        self.fails("no case is open", *systems, cover(2, ["to", 2], ["if zero", "y"]))

    def test_a_case_knows_nothing_of_its_sibling(self):
        systems = system([]), system(["y'"])
        self.fails("step 4", *systems, cover(2, ["if zero", "y"], ["derive", "y"], ["to", 3], ["to", 3]))
        self.fails("step 3", *systems, cover(2, ["if zero", "y"], ["to", 2], ["derive", "y"]))

    def test_to(self):
        self.holds(system(["y"], ["x"]), system(["y", "0"], ["c*t + 1"]), cover(2, ["to", 3]))
        for target in system(["y", "x"]), system(["y"], ["x'"]), system(["t"]), system([], ["0"]):
            self.fails("condition of the target", system(["y"], ["x"]), target, cover(2, ["to", 3]))

    def test_absurd(self):
        self.holds(system(["y"], ["y"]), cover(2, ["absurd", "y"]))
        self.holds(system(["t - c"]), cover(2, ["absurd", "t - c"]))
        for p in "y", "x", "0", "1":
            self.fails("both zero and nonzero", system(["y"], ["x"]), cover(2, ["absurd", p]))

    def test_generic_solutions_spare_only_free_polynomials(self):
        regular = system([F], ["2*y'"])
        self.holds(regular, system([], ["x''*y - 1"]), generic(2, ["to", 3]))
        self.fails("condition of the target", regular, system([], ["y"]), cover(2, ["to", 3]))
        self.fails("condition of the target", regular, system(["y"]), generic(2, ["to", 3]))
        for h in "y'' - 2", F, "0":
            self.fails("condition of the target", regular, system([], [h]), generic(2, ["to", 3]))

    def test_generic_needs_a_regular_system(self):
        # In each of these y = 0 on a whole prime, though y is free.
        for fault, equations in (
            ("separant", ["x*y"]),
            ("separant", [F]),
            ("same unknown", ["x", "x + y"]),
            ("same unknown", ["x", "x' + y"]),
        ):
            self.fails(fault, system(equations), system([], ["y"]), generic(2, ["to", 3]))
        for element_of_k in "1", "t":
            self.fails("no leader", system([element_of_k]), generic(2, ["to", 2]))

    def test_generic_needs_partial_reduction(self):
        # With y' = 0 the second equation is y = 0, where y is free.
        self.fails("not partially reduced", system(["y'", "x*y'' + y"], ["y''"]), generic(2, ["to", 2]))

    def test_bezout(self):
        self.holds(bezout(["x", "x"], ["-1", "x^2 - y"], point={"y": "-3"}))
        self.fails("zero or holds a leader", bezout(["x", "x"], ["-1", "x^2 - y"], point={"y": "0"}))
        self.fails("zero or holds a leader", bezout(["1", "x"], ["0", "x^2 - x"]))
        self.fails("zero or holds a leader", bezout(["1", "x + y"], ["-1", "x - 1"], point={"y": "-1"}))
        self.fails("gives a leader a value", bezout(["1", "x"], ["0", "x^2 - x"], point={"x": "1"}))
        # x*y - 1 divides x*(x*y - 1), and loses its root at y = 0.
        self.fails("initial vanishes", bezout(["1", "x*y - 1"], ["0", "x^2*y - x"], point={"y": "0"}))
        self.fails("initial holds a leader", bezout(["1", "1"], ["0", "y^2 - y"], ["0", "x*y - 1"]))
        self.fails("same unknown", bezout(["0", "x"], ["1", "x"], ["-1", "x - 1"]))

    def test_unit(self):
        inverse = bezout(["x", "x"], ["-1", "x^2 - y"])
        steps = ["unit", 3], ["to", 4]
        self.holds(system(["x^2 - y"], ["2*x"]), inverse, system([], ["x"]), generic(2, *steps))
        self.fails("only in a generic", system(["x^2 - y"]), inverse, system([], ["x"]), cover(2, *steps))
        self.fails("chain is not known", system(["x"]), inverse, system([], ["x"]), generic(2, *steps))
        self.fails("not free here", system(["x"]), bezout(["1", "x"]), system([], ["x"]), generic(2, *steps))
        in_the_chain = bezout(["1", "x"], ["-1", "x - y"], point={"y": "1"})
        self.fails("not free here", system(["x - y", "y"]), in_the_chain, system([], ["x"]), generic(2, *steps))

    def test_solution(self):
        self.holds(system(["y^2 + 1"], ["x"]), solution(5, {"y": 2, "x": 1}, -1, 1, -1))
        self.fails("less than 2", system(["y"], ["y"]), solution(1, {"y": 1}, 1, 1, 0))
        self.fails("less than 2", system(["y"], ["y"]), solution(-1, {"y": 1}, 1, -1, 0))
        self.fails("number of quotients", system(["y"]), solution(5, {"y": 0}, 1, 0))
        self.fails("number of quotients", system(["y"]), solution(5, {"y": 0}, 1, 0, 0, 0))
        self.fails("fails an equation", system(["y"], ["y"]), solution(5, {"y": 1}, 1, 0, 0))
        self.fails("not inverted", system(["y"], ["y"]), solution(5, {"y": 5}, 1, 1, 1))
        self.fails("inequation is not partially", system(["y"], ["y'"]), solution(5, {"y": 0, "y'": 1}, 1, 0, 0))
        self.fails("same unknown", system(["y", "y - 5"]), solution(5, {"y": 0}, 1, 0, -1, 0))

    def test_quotients_go_by_increasing_leader(self):
        both, origin = system(["x - 10", "y - 5"]), {"x": 0, "y": 0}
        self.holds(both, solution(5, origin, 1, -1, -2, 0))
        self.fails("fails an equation", both, solution(5, origin, 1, -2, -1, 0))

    def test_solution_needs_even_a_constant_separant_inverted(self):
        # The point solves 5*y = 0, y != 0 modulo 5.
        self.fails("not inverted", system(["5*y"], ["y"]), solution(5, {"y": 1}, 1, 1, 0))

    def test_characteristic(self):
        inverse = bezout(["x", "2*x"], ["-2", "x^2 - y"])
        self.holds(system(["x^2 - y"], ["2*x", "y"]), inverse, characteristic(3))
        self.fails("zero divisor", system(["x^2"], ["2*x"]), characteristic())
        self.fails("zero divisor", system(["x^2 - y"], ["2*x", "x^2 - y"]), inverse, characteristic(3))
        self.fails("chain is not known", system(["x^2"], ["2*x"]), inverse, characteristic(3))
        self.fails("initial holds a leader", system(["y^2 - y", "x*y - 1"]), characteristic())
        self.holds(system(["y^2 - 2", "x - y"]), characteristic())
        self.fails("not reduced", system(["y - 1", "x - y"]), characteristic())

    def test_result(self):
        lines = SINGULAR.splitlines(keepends=True)
        for dropped, fault in (7, "to cover"), (8, "lie in"), (10, "lie in"), (12, "characteristic"):
            blank = json.dumps({"id": dropped, "rule": "polynomial", "value": "0"}) + "\n"
            self.rejected("".join([*lines[: dropped - 1], blank, *lines[dropped:]]), 14, fault)
            self.rejected("".join(lines[: dropped - 1] + lines[dropped:]), dropped, "number of the line")
        self.rejected(changed(SINGULAR, ', {"equations": ["y"], "inequations": []}]', "]"), 14, "to cover")
        self.rejected(changed(SINGULAR, '"inequations": []}]', '"inequations": ["y"]}]'), 14, "lie in")
        self.rejected(changed(SINGULAR, '"inequations": []', '"inequations": ["y"]'), 14, "lie in")
        self.rejected(changed(SINGULAR, '"parameters": []', '"parameters": ["y"]'), 14, "lie in")

    def test_a_regular_system_needs_a_solution(self):
        self.assertEqual(
            check(certificate(system(["y"]), solution(2, {"y": 0}, 1, 0, 0), result(["y"]), about=given(["y"])))[0], 0
        )
        self.fails("have a solution", result(["y^2"]), about=given(["y^2"], ["2*y"]))

    def test_a_solution_makes_no_set_characteristic(self):
        equations = ["y - 1", "x - y"]
        lines = system(equations), solution(2, {"x": 1, "y": 1}, 1, 0, 0, 0)
        self.assertEqual(check(certificate(*lines, result(equations), about=given(equations)))[0], 0)
        self.fails("proved characteristic", *lines, result(equations, form="characteristic"), about=given(equations))

    def test_a_component_stands_for_its_initials_and_separants_too(self):
        f = "x^2*y - 1"
        for inequations, code in (["y", "2*x*y"], 0), (["2*x*y"], 1), (["y"], 1):
            inverse = 2 if inequations == ["y"] else 1
            lines = system([f], inequations), solution(3, {"x": 1, "y": 1}, inverse, 0, 1), result([f])
            found, message = check(certificate(*lines, about=given([f], inequations)))
            self.assertEqual((found, "to lie in the system" in message), (code, code == 1), message)

    def test_covers_may_come_in_any_order(self):
        systems = system(["1", "x", "y"]), system(["1", "x"]), system(["1"])
        for covers in itertools.permutations([cover(2, ["to", 3]), cover(3, ["to", 4]), cover(4, ["absurd", "1"])]):
            self.assertEqual(check(certificate(*systems, *covers, result(), about=given(["1", "x", "y"])))[0], 0)

    def test_a_generic_cover_by_nothing_serves_the_regular_form(self):
        lines = system(["y"], ["y"]), generic(2, ["absurd", "y"]), result()
        self.assertEqual(check(certificate(*lines, about=given(["y"], ["y"])))[0], 0)

    def test_a_circle_of_covers_proves_nothing(self):
        circle = system(["y"]), system(["y", "y'"]), cover(2, ["derive", "y"], ["to", 3]), cover(3, ["to", 2])
        self.fails("to cover", *circle, result(), about=given(["y"]))

    def test_the_regular_form_must_keep_every_solution(self):
        # Both have the ideal (0), but y = 0 solves only the input.
        lines = system([]), system([], ["y"]), generic(2, ["to", 3]), cover(3, ["to", 2])
        lines += ({**solution(2, {"y": 1}, 1, 0), "system": 3}, {**characteristic(), "system": 3})
        claim = {"rule": "result", "components": [{"equations": [], "inequations": ["y"]}]}
        self.assertEqual(check(certificate(*lines, {**claim, "form": "characteristic"}))[0], 0)
        self.fails("solution sets", *lines, {**claim, "form": "regular"})

    def test_membership(self):
        self.rejected(changed(MEMBER, '"member": true', '"member": false'), 11, "the other answer")
        self.rejected(changed(MEMBER, ', "member": true', ""), 11, "does not answer")
        self.rejected(changed(MEMBER, '"member": "x"', '"member": "y"'), 11, "to cover")
        self.rejected(changed(SINGULAR, '"rule": "result"', '"rule": "result", "member": false'), 14, "does not answer")


def proof(header, *lines):
    """Of version 2."""
    numbered = [{"id": i, **line} for i, line in enumerate(lines, 2)]
    return "".join(json.dumps(line) + "\n" for line in [{"certificate": 2, **header}, *numbered])


def sides(equations, inequations=(), **more):
    return {"equations": equations, "inequations": inequations, **more}


def claim(form, *components, **more):
    return {"rule": "result", "form": form, "components": components, **more}


def is_characteristic(subject):
    return {**characteristic(), "system": subject}


class VersionTwo(unittest.TestCase):
    """Each proof is written by hand, and then forged."""

    def proves(self, text, ending):
        code, message = check(text)
        self.assertEqual(code, 0, message)
        self.assertTrue(message.endswith(ending), message)
        self.assertNotEqual(check(text.replace('"certificate": 2', '"certificate": 1')), (code, message))

    def refuses(self, text, fault, code=1):
        found, message = check(text)
        self.assertEqual(found, code, message)
        self.assertIn(fault, message)

    def about(self, text, expected):
        with tempfile.NamedTemporaryFile("w") as file:
            json.dump(expected, file)
            file.flush()
            return check(text, "--system", file.name)[0]

    @staticmethod
    def conversion(old="y >> x"):
        """x*y = 1, from y >> x to x >> y."""
        f = "x*y - 1"
        return proof(
            {"system": given(union=[sides([f], ["x"])])},
            system([f], ["x"]),
            system([f], ["y"]),
            identity(["x*y"], ["x", "y"]),
            identity(["x", "y"], [], ["1", f]),
            cover(2, ["nonzero", "y", 5], ["to", 3]),
            generic(3, ["nonzero", "x", 5], ["to", 2]),
            {**generic(2, ["to", 2]), "ranking": old},
            is_characteristic(3),
            claim("characteristic", sides([f])),
        )

    def test_a_line_has_its_own_ranking(self):
        self.proves(self.conversion(), "x*y - 1 = 0\nx != 0\ncomponent:\n  x*y - 1 = 0\n")
        self.proves(self.conversion("x, y+1"), "component:\n  x*y - 1 = 0\n")
        self.refuses(self.conversion("x, y"), "a separant is not among")
        for ranking in "y", "y >> x >> c", "y >> x >> t", "y >> x >> y":
            self.assertEqual(check(self.conversion(ranking))[0], 2, ranking)

    def test_bezout_has_a_ranking_of_its_own_and_characteristic_has_none(self):
        # Both lines hold under y >> x, and neither under x >> y.
        for lines, own_ranking_counts in (
            ([bezout(["y", "y"], ["-1", "y^2 - x"])], True),
            ([system(["x - y", "x'"]), characteristic()], False),
        ):
            ranked = [*lines[:-1], {**lines[-1], "ranking": "y >> x"}]
            self.refuses(proof({"system": given(ranking="y >> x")}, *lines), "ends before", 2)
            self.assertEqual(check(proof({"system": given()}, *lines))[0], 1)
            self.assertEqual(check(proof({"system": given()}, *ranked))[0], 2 if own_ranking_counts else 1)

    def test_a_regular_system_is_one_under_the_ranking_that_is_printed(self):
        both = ["x - y", "x'"]
        point = {"modulus": "2", "inverse": "-1", "point": {"x": "0", "y": "0", "x'": "0"}, "quotients": ["0"] * 3}
        solution = {"rule": "solution", "ranking": "y >> x", "system": 2, **point}
        for ranking, code in ("y >> x", 0), ("x >> y", 1):
            header = {"certificate": 2, "system": given(both, ranking=ranking)}
            self.assertEqual(check(proof(header, system(both), solution, claim("regular", sides(both))))[0], code)

    def test_a_conversion_says_that_it_is_one(self):
        self.assertIn("# Proved: the input, read as by `convert`, and these", check(self.conversion())[1])

    def test_an_elimination_cannot_add_the_initials_of_its_input(self):
        text = proof(
            {"system": given(union=[sides(["x*y"], ["x"])]), "keep": ["y"]},
            system(["x*y"], ["x"]),
            system(["y"]),
            identity(["x", "y"], ["x*y"]),
            cover(2, ["zero", "y", 4], ["to", 3]),
            generic(3, ["zero", "x*y", 4], ["to", 2]),
            is_characteristic(3),
            claim("characteristic", {**sides(["y"]), "whole": 3}),
        )
        self.assertEqual(self.about(text, given(["x*y"], ranking="y >> x")), 1)
        self.assertEqual(self.about(text, {**given(["x*y"]), "inequations": ["x"]}), 0)

    def test_a_component_proves_that_the_answer_is_no(self):
        header, lines = {"system": given(), "member": "y"}, (system([], ["y"]), characteristic())
        no, yes = (claim("characteristic", sides([], ["y"]), member=answer) for answer in (False, True))
        code, text = check(proof(header, *lines, no))
        self.assertEqual(code, 0, text)
        self.assertTrue(text.startswith("# Proved: the polynomial is nonzero on some solution.\n"), text)
        self.assertTrue(text.endswith("independent: t\ndoes not imply: y\n"), text)
        self.refuses(proof(header, *lines, yes), "the other answer")
        self.refuses(proof({**header, "system": given(union=[sides([])])}, *lines, no), "of one system", 2)

    def test_a_proof_about_a_union_has_no_second(self):
        forgetting = changed(self.conversion(), '"rule": "result"', '"rule": "result", "forget": ["c"]')
        self.assertEqual(check(forgetting), check(self.conversion()))

    def test_only_a_union_is_compared_with_components(self):
        names = {key: value for key, value in given().items() if key not in ("equations", "inequations")}
        lines = system(["x*y"], ["y"]), system([]), cover(2, ["to", 3]), is_characteristic(2), is_characteristic(3)
        for about, code in (given(union=[sides(["x*y"], ["y"])]), 0), (given(["x*y"], ["y"]), 2):
            text = proof({"system": about, "keep": ["y"]}, *lines, claim("characteristic", sides([], whole=2)))
            self.assertEqual(self.about(text, {**names, "components": [sides(["x*y"])]}), code)
            self.assertEqual(self.about(text, names), 2)

    def test_membership_forgets_nothing(self):
        lines = system(["y"], ["0"]), cover(2, ["absurd", "0"])
        header, result = {"certificate": 2, "system": given(["y"]), "member": "0"}, claim("characteristic")
        self.assertEqual(check(proof(header, *lines, {**result, "member": True}))[0], 0)
        self.refuses(proof(header, *lines, {**result, "member": True, "forget": ["c"]}), "cannot forget")

    def test_what_is_free_depends_on_the_ranking(self):
        def free(name, version=2):
            lines = system(["x - y'"]), system([], [name]), {**generic(2, ["to", 3]), "ranking": "y >> x"}
            return check(proof({"system": given(), "certificate": version}, *lines))[0] == 2

        self.assertEqual([free("x"), free("y'"), free("x", 1), free("y'", 1)], [True, False, False, True])

    def test_a_union_is_compared_with_components(self):
        old = given(["x*y - 1"], ranking="y >> x")
        names = {key: value for key, value in old.items() if key not in ("equations", "inequations")}
        for expected, code in (
            (old, 0),
            ({**names, "components": [sides(["x*y - 1"], ["x"])]}, 0),
            ({**old, "ranking": "x >> y"}, 1),
            ({**old, "inequations": ["y"]}, 1),
            ({**old, "parameters": ["x"]}, 1),
            ({**names, "components": [sides(["x*y - 1"]), sides(["x"])]}, 1),
            ({**names, "components": []}, 1),
        ):
            self.assertEqual(self.about(self.conversion(), expected), code, expected)

    def test_each_part_of_a_union_must_be_covered(self):
        header = {"system": given(union=[sides(["x"]), sides(["y"])])}
        lines = system(["x"]), system(["y"]), is_characteristic(2), is_characteristic(3)
        both = proof(header, *lines, claim("characteristic", sides(["x"]), sides(["y"])))
        self.proves(both, "# part:\n#   x = 0\n# part:\n#   y = 0\ncomponent:\n  x = 0\ncomponent:\n  y = 0\n")
        self.refuses(proof(header, *lines, claim("characteristic", sides(["x"]))), "to cover")

    @staticmethod
    def elimination(relations, keep=("y",), cited=2, form="characteristic", **names):
        whole = "y'", "x - y"
        lines = system(whole), system(relations), cover(2, ["to", 3]), is_characteristic(2), is_characteristic(3)
        header = {"system": given(whole, **names), "keep": keep}
        return proof(header, *lines, claim(form, sides(relations, whole=cited)))

    def test_relations_are_the_low_elements_of_a_whole_set(self):
        self.proves(self.elimination(["y'"]), "keep: y\ny' = 0\nx - y = 0\ncomponent:\n  y' = 0\n")
        self.refuses(self.elimination([]), "not those of the whole set")
        self.refuses(self.elimination([], cited=3), "lie in the system")
        self.refuses(self.elimination(["y'"], keep=["y", "x"]), "not those of the whole set")
        self.refuses(self.elimination(["y'", "x - y"]), "not eliminated")
        # x' = 0 follows, though x leads no equation that could be kept.
        self.refuses(self.elimination(["x - y"], keep=["x"]), "not eliminated")

    def test_relations_hold_only_kept_unknowns_and_elements_of_k(self):
        def kept(name, *conditions):
            lines = system(*conditions), characteristic(), claim("characteristic", sides(*conditions, whole=2))
            return proof({"system": given(*conditions), "keep": [name]}, *lines)

        self.proves(kept("y", ["y - t*c"]), "component:\n  y - t*c = 0\n")
        self.assertIn("the system's ideal in the kept unknowns.", check(kept("y", ["y"]))[1])
        self.refuses(kept("x", ["x - y"]), "not eliminated")
        self.refuses(kept("y", ["y"], ["x"]), "not eliminated")

    def test_relations_cannot_go_beyond_the_whole_set(self):
        lines = system(["x"]), system([]), system(["y"]), cover(2, ["to", 3]), *map(is_characteristic, (2, 3, 4))
        header, none = {"system": given(["x"]), "keep": ["y"]}, sides([], whole=2)
        self.proves(proof(header, *lines, claim("characteristic", none)), "x = 0\ncomponent:\n")
        self.refuses(proof(header, *lines, claim("characteristic", none, sides(["y"], whole=2))), "not those of")

    def test_the_whole_set_is_taken_with_its_separants(self):
        lines = system(["x^2"]), system([]), cover(2, ["to", 3]), is_characteristic(2), is_characteristic(3)
        header = {"system": given(["x^2"]), "keep": ["y"]}
        self.refuses(proof(header, *lines, claim("characteristic", sides([], whole=2))), "whole set is not")

    def test_the_whole_set_must_be_characteristic(self):
        # It has no solution, so it hides the relation 1 = 0.
        lines = system(["x^2", "y'"], ["2*x"]), system(["y'"]), cover(2, ["to", 3]), is_characteristic(3)
        header = {"system": given(["x^2", "y'"], ["2*x"]), "keep": ["y"]}
        self.refuses(proof(header, *lines, claim("characteristic", sides(["y'"], whole=2))), "whole set is not")

    def test_what_can_be_kept(self):
        for keep in [], ["c"], ["t"], ["z"], ["y\nx = 0"], "y":
            self.assertEqual(check(self.elimination(["y'"], keep=keep))[0], 2, keep)
        self.refuses(self.elimination(["y'"], parameters=["x"]), "a parameter is not kept", 2)
        self.refuses(self.elimination(["y'"], form="regular"), "form", 2)
        self.refuses(changed(self.elimination(["y'"]), '"keep"', '"member": "y", "keep"'), "membership", 2)

    @staticmethod
    def forgetting(part=("y - c", "c'"), forget=("c",)):
        """y = c has the relation y' = 0."""
        first = system(["y - c"]), is_characteristic(2), claim("characteristic", sides(["y - c"]), forget=forget)
        header = {"certificate": 2, "system": given(ranking="c >> x >> y", constants=[], union=[sides(part)])}
        second = (
            {**header, "keep": ["y"]},
            system(["y - c", "c'"]),
            system(["y'", "c - y"]),
            system(["y'"]),
            identity(["c - y"], ["0"], ["-1", "y - c"]),
            identity(["y - c"], ["0"], ["-1", "c - y"]),
            identity(["y'"], ["y' - c'"], ["1", "c'"]),
            identity(["c'"], ["c' - y'"], ["1", "y'"]),
            cover(6, ["derive", "y - c"], ["zero", "y'", 11], ["to", 8]),
            cover(7, ["zero", "y - c", 10], ["derive", "c - y"], ["zero", "c'", 12], ["to", 6]),
            is_characteristic(7),
            is_characteristic(8),
            claim("characteristic", sides(["y'"], whole=7)),
        )
        return proof({"system": given(["y - c"])}, *first, *second)

    def test_a_second_proof_forgets_constants(self):
        self.proves(self.forgetting(), "component:\n  y' = 0\n")
        self.assertIn("same relations free of: c\n", check(self.forgetting())[1])
        for part in ["y - c"], ["y - c", "c'", "c"], ["y + c", "c'"]:
            self.refuses(self.forgetting(part), "-:5: the certificate is about another system")
        self.refuses(self.forgetting(forget=[]), "another system")
        self.refuses(self.forgetting(forget=["c", "y"]), "no constant", 2)
        self.refuses("".join(self.forgetting().splitlines(keepends=True)[:4]), "ends before", 2)

    @staticmethod
    def disjoint(*components):
        """Of y = 0, y != 0 and no condition, which are the systems 3, 4 and 2."""
        lines = system([]), system(["y"]), system([], ["y"])
        lines += cover(2, ["if zero", "y"], ["to", 3], ["to", 4]), cover(3, ["to", 2]), cover(4, ["to", 2])
        lines += solution(2, {}, 1, 0), {**solution(2, {"y": 0}, 1, 0, 0), "system": 3}
        lines += ({**solution(2, {"y": 1}, 1, 0), "system": 4},)
        return proof({"system": given()}, *lines, claim("disjoint", *components))

    def test_disjoint_components_have_contradictory_choices(self):
        zero, nonzero = sides(["y"], choices=3), sides([], ["y"], choices=4)
        self.proves(self.disjoint(zero, nonzero), "component:\n  y = 0\ncomponent:\n  y != 0\n")
        self.proves(self.disjoint(nonzero, zero), "component:\n  y != 0\ncomponent:\n  y = 0\n")
        self.refuses(self.disjoint(zero), "to cover")
        self.refuses(self.disjoint(zero, nonzero, zero), "two choices agree")
        self.refuses(self.disjoint(zero, sides([], choices=2)), "two choices agree")
        self.refuses(self.disjoint(zero, sides([], choices=4)), "fit its choices")

    def test_the_disjoint_form_must_keep_every_solution(self):
        # y = 0 solves only the input.
        lines = system([]), system([], ["y"]), generic(2, ["to", 3]), cover(3, ["to", 2])
        lines += {**solution(2, {"y": 1}, 1, 0), "system": 3}, claim("disjoint", sides([], ["y"], choices=3))
        self.refuses(proof({"system": given()}, *lines), "solution sets")

    def test_a_disjoint_component_is_taken_as_it_is_written(self):
        # As written, x*y = 0 has the solution y = 0 too.
        lines = system(["x*y"], ["y"]), solution(2, {"x": 0, "y": 1}, 1, 0, 0)
        header = {"system": given(["x*y"], ["y"])}
        self.proves(proof(header, *lines, claim("disjoint", sides(["x*y"], ["y"], choices=2))), "  y != 0\n")
        self.refuses(proof(header, *lines, claim("disjoint", sides(["x*y"], choices=2))), "only with its initials")
