"""Runs the libFuzzer targets from seeds made of the examples: a short, repeatable run, or so many CPU seconds each."""

import argparse
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The executions of a short run, and the longest input.
TARGETS = {
    "text": (3_500, 400),
    "json": (2_500, 800),
    "languages": (4_000, 400),
    "algorithms": (1_000, 64),
    "certificate": (5_000, 4000),
}
# In the order of rgbound::all_languages.
LANGUAGES = ["dsys", "maple", "sympy", "mathematica", "julia", "latex", "xpp", "modelica", "reduce", "sbml"]
WORDS = [
    *("keep:", "where:", ":=", "->", "/.", "//", "~", "@", "$", "%", "&", "\\\\", "\\frac{", "\\dot", "_{", "^{"),
    *("for ", "if ", "begin", "end", "def ", "op(", "subs(", "dsolve(", "der(", "df(", "par ", "exp(", "sqrt(", "log("),
    *("ranking:", "constants:", "parameters:", "independent:", "implies:", "does not imply:", "component:"),
    *("inconsistent", ">>", "!=", "<>", "==", "**", "^(4)", "''", "(t)", "[t,t]", "[]", "t$2", "1e-3", "0.5"),
    *("diff(", "D(", "D[", "{t, 2}", "Derivative(", ".diff(t)", "Eq(", "Ne(", "d^2y/dt^2", "dy/dt", "sin("),
    *("′", "″", "’", "−", "×", "·", "≠", "²", "α", "é", "\ufeff", "\u00a0", "\r\n", "18446744073709551616"),
    *("independent: x, y", "[x,y]", "_xy", "(x, y)", "(x)", "∂", "/∂x", "∂_x", "lex(", "degrevlexA(", '["x", "y"]'),
    *("task: convert", "task: member", "task: normal-form", "to:", "expression:", "normal form:", '"task"', '"to"'),
    *('"format"', '"equations"', '"inequations"', '"components"', '"implies"', "null", "true", "[[", "{}"),
]


def write_seeds(target: str, corpus: Path, rgbound: Path) -> None:
    for path in sorted((ROOT / "fuzz" / "seeds").iterdir()):
        if target == "text":
            shutil.copy(path, corpus)
        elif target == "languages":
            (corpus / path.name).write_bytes(bytes([LANGUAGES.index(path.name.split("-")[0])]) + path.read_bytes())
    for path in sorted(
        [*ROOT.glob("examples/*.dsys"), *ROOT.glob("examples/partial/*.dsys"), *ROOT.glob("bench/systems/small/*.dsys")]
    ):
        seed = corpus / path.stem
        if target == "text":
            seed.write_text(re.sub(r"#.*\n", "", path.read_text()))
        elif target == "json":
            seed.write_bytes(subprocess.check_output([rgbound, "show", path, "--json"]))
        elif target == "certificate" and path.stat().st_size < 320:
            subprocess.run([rgbound, "decompose", path, "--certificate", seed], capture_output=True, check=True)
    if target in ("text", "json"):
        for task in ("eliminate", "convert", "member", "normal-form"):
            command = [str(rgbound), "generate", "--task", task, *(["--json"] if target == "json" else [])]
            (corpus / task).write_bytes(subprocess.check_output(command))
    if target == "json":
        long_sum = (ROOT / "fuzz" / "seeds" / "dsys-long-sum").read_text().strip()
        (corpus / "long-sum").write_text(json.dumps({"equations": [long_sum]}))
    if target == "certificate":
        for path in ROOT.glob("tests/released/version-[2567]/*.jsonl"):
            shutil.copy(path, corpus)
    if target == "text":
        (corpus / "notations").write_text("diff(y(t), t$2) = 2 x y; Eq(x(t).diff(t), y[t]**2/(1 + x)), dz/dt ≠ 1e-3\n")
        (corpus / "utf-16").write_text("y″ − 4·y² = 0\r\n", encoding="utf-16")


def cpu_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def stop_after(process: subprocess.Popen[bytes], seconds: int) -> None:
    """libFuzzer's own limit goes by the clock, which would give a target less on a busy machine."""
    while process.poll() is None and cpu_seconds(process.pid) < seconds:
        time.sleep(1)
    process.send_signal(signal.SIGUSR1)


def fuzz(target: str, build: Path, seconds: int) -> bool:
    folder = build / "fuzz" / f"{target}-{'long' if seconds else 'short'}"
    if not seconds:  # a long run goes on from the last one
        shutil.rmtree(folder, ignore_errors=True)
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    write_seeds(target, folder / "corpus", build / "rgbound")
    quoted = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in quoted))

    runs, longest = TARGETS[target]
    command = [str(build / "fuzz" / f"fuzz-{target}"), "corpus", f"-max_len={longest}", "-timeout=120"]
    command += [] if seconds else ["-seed=1", f"-runs={runs}"]
    command += ["-print_final_stats=1"] if target == "algorithms" else ["-print_final_stats=1", "-dict=words"]
    with (folder / "log").open("w") as log, subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process:
        if seconds:
            stop_after(process, seconds)
        status = process.wait()
    output = (folder / "log").read_text(errors="replace")
    if status != 0:
        print(f"{output[-6000:]}\n{target}: FAILED; the log and the input are in {folder}", flush=True)
    elif executions := re.search(r"number_of_executed_units: (\d+)", output):
        print(f"{target}: {executions[1]} executions, no finding", flush=True)
    return status == 0


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run libfuzzer", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("seconds", type=int, nargs="?", default=0)
    parser.add_argument("--only", nargs="+", choices=list(TARGETS), default=list(TARGETS))
    arguments = parser.parse_args()
    os.environ["LLVM_PROFILE_FILE"] = os.devnull  # coverage is that of the tests alone
    with ThreadPoolExecutor(len(TARGETS)) as pool:
        sys.exit(
            not all(list(pool.map(lambda t: fuzz(t, arguments.build.resolve(), arguments.seconds), arguments.only)))
        )


if __name__ == "__main__":
    main()
