"""Installs the wheel into a new virtual environment outside the checkout, and runs these tests there."""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent

with tempfile.TemporaryDirectory() as folder:
    venv.create(Path(folder, "venv"), with_pip=True)
    programs = Path(folder, "venv", "bin")
    wanted = [os.environ["RGBOUND_WHEEL"], *os.environ["RGBOUND_BESIDE_WHEEL"].split()]
    subprocess.run([programs / "pip", "install", "--quiet", "--disable-pip-version-check", *wanted], check=True)
    environment = os.environ | {
        "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(HERE.parent / "cli"),
        "PYTHONPYCACHEPREFIX": str(Path(folder, "cache")),
    }
    command = [programs / "python", "-m", "unittest", "discover", "--start-directory", HERE, *sys.argv[1:]]
    sys.exit(subprocess.run(command, cwd=folder, env=environment).returncode)
