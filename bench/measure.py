"""Runs one computation in a process of its own, under limits that are the same for both sides."""

import os
import resource
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from cases import Case

MEMORY_LIMIT = 4 << 30


@dataclass
class Measurement:
    outcome: str  # done, time, memory, declined or error
    seconds: float = 0.0
    peak_mb: float = 0.0
    answer: str = ""  # JSON; or the message, after an error

    @property
    def done(self) -> bool:
        return self.outcome == "done"


def status_kib(field: str) -> int:
    words = Path("/proc/self/status").read_text().split()
    return int(words[words.index(f"{field}:") + 1])


def limit_cpu(seconds: int) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, resource.getrlimit(resource.RLIMIT_CPU)[1]))


def in_child(job: Callable[[], object], seconds: int, memory: int = MEMORY_LIMIT) -> Measurement:
    """The job prints its CPU seconds and its peak in KiB on one line, and its answer on the next."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        sys.stdout.flush()
        pid = os.fork()
        if pid == 0:
            try:
                os.dup2(out.fileno(), 1)
                os.dup2(errors.fileno(), 2)
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
                limit_cpu(seconds)
                job()
                sys.stdout.flush()
            except Exception as error:
                print(repr(error), file=sys.stderr, flush=True)
            finally:
                os._exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        out.seek(0)
        errors.seek(0)
        return interpret(status, out.readline().split(), out.readline(), errors.read())


def interpret(status: int, figures: list[str], answer: str, errors: str) -> Measurement:
    if len(figures) == 2:
        return Measurement("done", float(figures[0]), int(figures[1]) / 1024, answer if answer.endswith("\n") else "")
    if status == -signal.SIGXCPU:
        return Measurement("time")
    if "alloc" in errors.lower() or "memory" in errors.lower():
        return Measurement("memory")
    return Measurement("error", answer=errors.strip()[:200] or f"exit status {status}")


def ours(case: Case, level: str, seconds: int, build: Path) -> Measurement:
    stopwatch = str(build / "bench" / "rgbound-stopwatch")
    with tempfile.NamedTemporaryFile("w", suffix=".dsys") as file:
        file.write(case.text)
        file.flush()
        return in_child(lambda: os.execv(stopwatch, [stopwatch, file.name, level, *case.kept]), seconds)


def steadily(measure: Callable[[], Measurement]) -> Measurement:
    """The best of three runs where that is cheap and the time counts in a ratio; otherwise one run."""
    runs = [measure()]
    if runs[0].done and 0.003 < runs[0].seconds < 0.5:
        runs += [measure(), measure()]
    return min(runs, key=lambda run: (not run.done, run.seconds))


def start_up_ms(rgbound: Path) -> float:
    """The median wall time of the whole program on a trivial system."""
    times = []
    for _ in range(101):
        start = time.perf_counter()
        subprocess.run([rgbound, "decompose", "-"], input=b"y' = y\n", capture_output=True, check=True)
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)
