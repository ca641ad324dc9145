"""The child process of one task: `python _worker.py CORE STATUS PARENT`. It imports neither the package nor SymPy."""

import importlib.util
import marshal
import os
import sys


def main() -> None:
    spec = importlib.util.spec_from_file_location("_core", sys.argv[1])
    assert spec is not None and spec.loader is not None
    core = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(core)
    core.become_worker(int(sys.argv[2]))
    if os.getppid() != int(sys.argv[3]):
        return  # the parent ended too early for the signal that is now to follow
    job = core.Job(marshal.loads(sys.stdin.buffer.read()))
    while (answer := job.wait(3600)) is None:
        pass
    sys.stdout.buffer.write(marshal.dumps(answer))


if __name__ == "__main__":
    main()
