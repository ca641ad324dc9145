#!/usr/bin/env python3
"""Runs a Python adapter for `fuzz --keep-alive`, so that its imports are paid for once.

    ./run fuzz --keep-alive --against 'fuzz/warm.py fuzz/blad.py'

The adapter must have a function `main` that reads one system from standard input and prints one line. Each system
gets a fork of its own, so none can leave state behind for the next. If the adapter fails, this ends as it did.
"""

import gc
import io
import os
import runpy
import sys


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.argv.pop(0)
    adapter = runpy.run_path(sys.argv[0], run_name="adapter")["main"]
    gc.freeze()  # a collection in the child would copy every page of the parent
    for line in sys.stdin:
        if os.fork() == 0:
            sys.stdin = io.StringIO(line)
            adapter()
            sys.stdout.flush()
            os._exit(0)
        code = os.waitstatus_to_exitcode(os.wait()[1])
        if code != 0:
            sys.exit(code if code > 0 else 128 - code)


if __name__ == "__main__":
    main()
