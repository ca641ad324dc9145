"""The adapters of fuzz/, here because this environment has the peers."""

import shlex

from test_check import SOURCE, InFolder

BLAD = shlex.quote(str(SOURCE / "fuzz" / "blad.py"))
WARM = ["--keep-alive", "--against", shlex.quote(str(SOURCE / "fuzz" / "warm.py")) + " " + BLAD]
SINGULAR = ["--against", shlex.quote(str(SOURCE / "fuzz" / "singular.py"))]


class Adapters(InFolder):
    def test_blad_on_each_kind_of_name(self):
        system = "ranking: x >> y\nconstants: c\nparameters: a\ny'^2 = 4*a*y\nc*t*x^(4) = y\nx != 0\n"
        self.rgbound("check", "-", "--against", BLAD, stdin=system)
        self.rgbound("check", "-", "--keep", "y", *WARM, stdin=system)

    def test_blad_on_each_task(self):
        for task in ["decompose", "eliminate", "convert", "member", "normal-form"]:
            with self.subTest(task):
                sizes = ["--unknowns", 2, "--order", 1, "--steps", 50000, "--no-shifts", "--count", 20, "--jobs", 1]
                self.assertGreater(self.json("fuzz", "--task", task, *sizes, *WARM, "--timeout", 60)["correct"], 14)

    def test_singular(self):
        for task in ["decompose", "convert", "member"]:
            with self.subTest(task):
                report = self.json("fuzz", "--task", task, "--order", 0, "--count", 8, "--timeout", 60, *SINGULAR)
                self.assertGreater(report["correct"], 0)
        self.rgbound("check", "-", "--keep", "y,z,w", *SINGULAR, stdin="x*z = y\nx*w = y")
