"""bundle.py WHEEL FOLDER: writes into FOLDER the wheel with the shared libraries that it needs, and their licences."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

NOTICE = """This wheel holds rgbound, which is under the MIT licence, and copies of the shared libraries below.
Their terms are in the files beside this one. Since some are under the GPL, whoever passes the wheel on must do so under
the GPL, version 3 or later, and must offer the sources of rgbound and of these packages, in these versions.
"""
COMPILED_IN = ["libboost-dev", "nlohmann-json3-dev", "libcli11-dev"]


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def package_of(bundled: Path) -> str:
    """auditwheel has put a hash into the library's name."""
    return output("dpkg-query", "--search", "*/" + re.sub(r"-[0-9a-f]{8}(?=\.so)", "", bundled.name)).partition(":")[0]


def add_licences(tree: Path) -> None:
    (metadata,) = tree.glob("*.dist-info")
    folder = metadata / "licenses" / "bundled"
    folder.mkdir(parents=True)
    packages = sorted({package_of(library) for library in tree.glob("*.libs/*")})
    shown = output("dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}\n", *packages)
    (folder / "NOTICE").write_text(f"{NOTICE}\n{shown}")
    for package in packages + COMPILED_IN:
        terms = Path("/usr/share/doc", package, "copyright").read_text(encoding="utf-8")
        (folder / package).write_text(terms, encoding="utf-8")
    for name in ("GPL-2", "GPL-3", "LGPL-2.1", "LGPL-3"):
        shutil.copy(Path("/usr/share/common-licenses", name), folder)
    nanobind = output(sys.executable, "-c", "import nanobind; print(nanobind.__path__[0])").strip()
    for terms_file in Path(nanobind).parent.glob("nanobind-*.dist-info/**/LICENSE"):
        shutil.copy(terms_file, folder / "nanobind")


def main() -> None:
    wheel, destination = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        output(sys.executable, "-m", "auditwheel", "repair", "--strip", "--wheel-dir", scratch, wheel)
        (repaired,) = Path(scratch).glob("*.whl")
        output(sys.executable, "-m", "wheel", "unpack", "--dest", scratch, repaired)
        (tree,) = (path for path in Path(scratch).iterdir() if path.is_dir())
        if shutil.which("dpkg-query"):
            add_licences(tree)
        else:
            print("without dpkg the licences of the bundled libraries are not found: add them", file=sys.stderr)
        Path(destination).mkdir(exist_ok=True)
        output(sys.executable, "-m", "wheel", "pack", "--dest-dir", destination, tree)
    print(Path(destination, repaired.name))


if __name__ == "__main__":
    main()
