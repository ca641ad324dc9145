"""Results in other programs' languages, evaluated by those programs."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import sympy
from program import EXAMPLES, PENDULUM, answer, output


def evaluated(*arguments, text=""):
    names = {}
    exec(output(*arguments, "--format", "sympy", text=text), names)
    return names


def satisfies(solution, function, relations):
    return all(
        ((r.lhs - r.rhs).subs(function, solution).doit().expand() == 0) == isinstance(r, sympy.Eq) for r in relations
    )


class SymPy(unittest.TestCase):
    def test_known_solutions_satisfy_their_components(self):
        # The lines y = c*t + c^2 and their envelope.
        for solved in ([], ["--solved"]):
            names = evaluated("decompose", "-", *solved, text="y = t*y' + y'^2")
            t, y, c = names["t"], names["y"], sympy.Symbol("c")
            for solution, expected in [(c * t + c**2, [0]), (-(t**2) / 4, [1]), (t, [])]:
                holding = [i for i, part in enumerate(names["components"]) if satisfies(solution, y(t), part)]
                self.assertEqual(holding, expected)

    def test_names_that_python_cannot_take(self):
        names = evaluated(
            "show", "-", "--solved", text="ranking: λ, Eq, x₁; constants: lambda; 2*λ'' = lambda*Eq; 3*x₁ = 1"
        )
        t, function = sympy.Symbol("t"), sympy.Function
        self.assertEqual(
            names["equations"],
            [
                sympy.Eq(function("λ")(t).diff(t, 2), sympy.Symbol("lambda") * function("Eq")(t) / 2),
                sympy.Eq(function("x₁")(t), sympy.Rational(1, 3)),
            ],
        )

    def test_a_long_sum_compiles(self):
        script = output("show", "-", "--format", "sympy", text="(x + y + z + 1)^30")
        compile(script, "long", "exec")

    def test_what_sympy_prints_is_read(self):
        t, a = sympy.symbols("t a")
        x, y = sympy.Function("x")(t), sympy.Function("y")(t)
        system = [sympy.Eq((x * y).diff(t, 2), a * x**2 / 3), sympy.Ne(sympy.Derivative(x**2, t), 1 / y)]
        result = answer("show", "-", text=f"ranking: x, y\nconstants: a\n{system}")
        self.assertEqual(result["equations"], ["3*x''*y + 3*y''*x + 6*x'*y' - x^2*a"])
        self.assertEqual(result["inequations"], ["2*x'*x*y - 1", "y"])


class Graphviz(unittest.TestCase):
    def drawn(self, *arguments, text=""):
        """The labels of the leaves, as Graphviz laid them out."""
        with tempfile.TemporaryDirectory() as folder:
            tree = Path(folder) / "tree.dot"
            output("decompose", *arguments, "--tree", tree, text=text)
            done = subprocess.run(["dot", "-Tjson0", tree], capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(done.stderr, "")
        graph = json.loads(done.stdout)
        self.assertEqual(len(graph["edges"]), len(graph["objects"]) - 1)
        parents = {edge["tail"] for edge in graph["edges"]}
        return [node["label"].split("\\n") for node in graph["objects"] if node["_gvid"] not in parents]

    def test_each_leaf_says_why_it_ended(self):
        for form in ("characteristic", "regular"):
            endings = [leaf[0] for leaf in self.drawn(PENDULUM, "--form", form)]
            self.assertEqual(set(endings), {"component 1", "component 2", "component 3", "no solution:"})

    def test_other_algorithms_long_polynomials_and_other_letters(self):
        for algorithm in ("classic", "independent"):
            for leaf in self.drawn(EXAMPLES / "halphen-to-chazy.dsys", "--algorithm", algorithm):
                self.assertRegex(leaf[0], "^(component|no solution|lies in)")
        self.assertIn(["component 1", "θ' - θ = 0"], self.drawn("-", text="θ' = θ"))

    def test_a_dropped_component(self):
        self.assertIn(["lies in the other components", "y = 0"], self.drawn("-", "--essential", text="y'^2 = 4*y^3"))


class OtherFormats(unittest.TestCase):
    def test_whole_files(self):
        expected = {
            "maple": "components := [\n  # free: 0 functions, 1 initial value\n  [\n    diff(y(t), t) = 1/y(t),\n"
            "    y(t) <> 0\n  ]\n];\n",
            "mathematica": "  {\n    y'[t] == 1/y[t],\n    y[t] != 0\n  }\n};\n",
            "latex": "\\begin{aligned}\ny' &= \\frac{1}{y} \\\\\ny &\\neq 0\n\\end{aligned}",
        }
        for name, text in expected.items():
            self.assertIn(text, output("decompose", "-", "--solved", "--format", name, text="y*y' = 1"))
            self.assertIn("inconsistent", output("decompose", "-", "--format", name, text="y != y"))

    def test_a_system_reads_back_from_each_language(self):
        system = "x'' = -g*x/y; y^(4) = t"
        header = "ranking: x, y\nconstants: g\n"
        for name in ("maple", "sympy", "mathematica"):
            written = output("show", "-", "--format", name, text=header + system)
            self.assertEqual(answer("show", "-", text=header + written), answer("show", "-", text=header + system))
