"""Routes between rankings, as the commands show them."""

import json
import tempfile
import unittest
from pathlib import Path

from program import PENDULUM, answer, equations, output, run

# Out of reach in its own ranking. x = t, y = 0, z = 3t is a solution.
HARD = "ranking: y >> z >> x; 3*x' + 3*y'*z' = z'; 2*y^2 + y'*z' = x''*z''*y"
CIRCLE = "ranking: y >> x; x' = y; y' = -x"


class Routes(unittest.TestCase):
    def test_the_answer_names_its_route(self):
        for option, route in ("auto", "direct"), ("direct", "direct"), ("convert", "convert"):
            result = answer("decompose", "-", "--route", option, text=CIRCLE)
            self.assertEqual((result["route"], equations(result)), (route, [["x'' + x", "y - x'"]]))
            self.assertIn(f"\n# route: {route}", output("decompose", "-", "--route", option, text=CIRCLE))

    def test_a_hard_system_is_converted_and_reads_back(self):
        text = output("decompose", "-", "--json", text=HARD)
        self.assertIn('"route": "convert", "converted_from": "y, z, x"', text)
        self.assertEqual(output("decompose", "-", "--json", "--jobs", 3, text=HARD), text)
        self.assertEqual(run("member", "-", "3*x' + 3*y'*z' = z'", text=text).returncode, 0)
        self.assertEqual(answer("decompose", "-", "--essential", text=HARD)["route"], "convert")

    def test_questions_do_not_pay_for_the_ranking(self):
        self.assertEqual(run("member", "-", "x'", text=HARD).returncode, 1)
        self.assertEqual(run("member", "-", "x'/z' = 1/3 - y'", text=HARD).returncode, 0)
        with tempfile.TemporaryDirectory() as folder:
            for ranking in "x, y, z", "y >> z >> x":
                claim = Path(folder, "claim.dsys")
                claim.write_text(output("decompose", "-", "--ranking", ranking, text=HARD))
                self.assertEqual(answer("check", "-", "--claim", claim, text=HARD)["verdict"], "correct")

    def test_a_long_claim_is_found_again_and_a_damaged_one_is_not(self):
        system = "ranking: x >> y >> z; 2*x*x' = 3 + 3*z; z'' = 2*x''*x + x''"
        found = answer("decompose", "-", text=system)
        general, special = found["components"]
        emptied = general | {"inequations": [general["equations"][0]]}
        claims = [[special, general], [special], [general, special, {"equations": ["x", "z"]}], [emptied, special]]
        with tempfile.TemporaryDirectory() as folder:
            for components in claims:
                claim = Path(folder, "claim.json")
                claim.write_text(json.dumps(found | {"components": components}))
                verdict = json.loads(run("check", "-", "--json", "--claim", claim, text=system).stdout)["verdict"]
                self.assertEqual(verdict, "correct" if components is claims[0] else "wrong")

    def test_what_needs_the_direct_route_refuses_the_other(self):
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "out")
            for option in ["--form", "regular"], ["--trace"], ["--tree", out]:
                done = run("decompose", PENDULUM, "--route", "convert", *option)
                self.assertEqual((done.returncode, done.stdout, out.exists()), (2, "", False))
                self.assertIn(option[0], done.stderr)
