"""No output takes the place of an input, of another output, or of a system."""

import os
import subprocess

from test_check import PARABOLAS, PROGRAM, InFolder

WRITERS = [
    ["decompose", "--certificate"],
    ["decompose", "--form", "regular", "--coq"],
    ["decompose", "--tree"],
    ["member", "y'''", "--certificate"],
    ["member", "y'''", "--coq"],
    ["eliminate", "--keep", "y", "--certificate"],
    ["eliminate", "--keep", "y", "--coq"],
    ["convert", "--to", "y", "--certificate"],
    ["check", "--junit"],
]


class Overwrites(InFolder):
    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def assert_refused(self, cause, *arguments):
        before = self.contents()
        self.assertIn(cause, self.rgbound(*arguments, status=2).stderr)
        self.assertEqual(self.contents(), before)

    def test_an_input_under_any_name(self):
        self.write("in/s", PARABOLAS)
        os.symlink("in/s", self.folder / "soft")
        os.symlink("in", self.folder / "there")
        os.link(self.folder / "in/s", self.folder / "hard")
        for command, *options in WRITERS:
            with self.subTest([command, *options]):
                self.assert_refused("the input in/s", command, "in/s", *options, "in/s")
        for name in ["./in/../in/s", self.folder / "in/s", "soft", "there/s", "hard"]:
            with self.subTest(name):
                self.assert_refused("the input in/s", "decompose", "in/s", "--certificate", name)
                self.assert_refused("the input", "decompose", name, "--certificate", "in/s")

    def test_a_claim_and_a_file_of_a_folder(self):
        self.write("all/a.dsys", "y")
        self.assert_refused("the input c", "check", "all", "--claim", self.write("c", "inconsistent"), "--junit", "c")
        self.assert_refused("a system", "check", "all", "--junit", "all/a.dsys")
        os.symlink("../" + self.write("plain", "y"), self.folder / "all/b.dsys")
        self.assert_refused("the input all/b.dsys", "check", "all", "--junit", "plain")

    def test_standard_streams(self):
        path = self.folder / self.write("s", "y")
        for stream, mode, source in [("stdin", "r", "-"), ("stdout", "a", self.write("other", PARABOLAS))]:
            with self.subTest(stream), path.open(mode) as file:
                command = [PROGRAM, "decompose", source, "--certificate", "s"]
                done = subprocess.run(command, cwd=self.folder, stderr=subprocess.PIPE, text=True, **{stream: file})
                self.assertEqual((done.returncode, path.read_text()), (2, "y"))
                self.assertIn("the same file as standard", done.stderr)

    def test_two_outputs(self):
        start = ["decompose", self.write("s.dsys", PARABOLAS), "--form", "regular"]
        os.symlink("new", self.folder / "dangling")
        for first, second in [("--certificate", "--tree"), ("--coq", "--tree"), ("--certificate", "--coq")]:
            for name in ["new", "./new", "dangling"]:
                self.assert_refused("the output", *start, first, "new", second, name)
        self.rgbound(*start, "--certificate", "/dev/null", "--tree", "/dev/null")
        self.rgbound(*start, "--certificate", "/dev/stdout", "--tree", "/dev/stderr")

    def test_a_system_that_is_no_input(self):
        """As in `check --junit *.dsys`."""
        system = self.write("s.dsys", PARABOLAS)
        for name, text in [("a.dsys", "y"), ("A.MPL", "y"), ("a.txt", "y' = = 1"), ("a.json", '{"equations": ["y"]}')]:
            with self.subTest(name):
                self.assert_refused("a system", "check", "--junit", self.write(name, text), system)
                self.assert_refused("a system", "decompose", "--certificate", name, system)

    def test_an_earlier_output_is_replaced(self):
        system = self.write("s.dsys", PARABOLAS)
        self.write("out", "older")
        for command, *options in [*WRITERS, WRITERS[0]]:
            self.rgbound(command, system, *options, "out")

    def test_merge(self):
        self.rgbound("fuzz", "--count", 2, "--unknowns", 1, "--out", "out")
        self.assert_refused("the input", "merge", "./out/report.json", "--out", "out")
        for _ in range(2):
            self.rgbound("merge", "out/report.json", "--out", "whole")
        self.write("whole/report.json", '{"equations": ["y"]}')
        self.assert_refused("a system", "merge", "out/report.json", "--out", "whole")
