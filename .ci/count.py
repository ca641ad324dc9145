"""Prints how many test cases passed and failed, from a Meson test log of GoogleTest and unittest programs."""

import json
import re
import sys
from pathlib import Path


def count(output: str) -> tuple[int, int]:
    if ran := re.search(r"^Ran (\d+) tests? in", output, re.MULTILINE):
        failed = len(set(re.findall(r"^(?:FAIL|ERROR): (\S+ \(\S+\))", output, re.MULTILINE)))
        skipped = re.search(r"skipped=(\d+)", output[ran.end() :])
        return max(0, int(ran[1]) - failed - (int(skipped[1]) if skipped else 0)), failed
    return output.count("[       OK ]"), len(re.findall(r"^\[  FAILED  \] .* \(\d+ ms\)$", output, re.MULTILINE))


def main() -> None:
    passed = failed = 0
    for line in Path(sys.argv[1]).read_text().splitlines():
        program = json.loads(line)
        good, bad = count(program.get("stdout", "") + program.get("stderr", ""))
        passed += good
        failed += bad if program["result"] in ("OK", "SKIP") else max(bad, 1)
    print(passed, failed)


if __name__ == "__main__":
    main()
