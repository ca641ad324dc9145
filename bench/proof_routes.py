"""The size of the certificate that `decompose` writes by default, against those of the two routes by name."""

import subprocess
import tempfile
from collections import Counter
from pathlib import Path

import measure
import report


def size(path: Path, route: str, seconds: int, rgbound: Path) -> int | None:
    """In bytes, if it is written in time. That of the default route is also verified."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "certificate"
        limit = f"{measure.MEMORY_LIMIT >> 30}G"
        options = ["--route", route, "--certificate", str(out), "--max-memory", limit]
        command = [str(rgbound), "decompose", str(path), *options]
        if subprocess.run(command, capture_output=True, preexec_fn=lambda: measure.limit_cpu(seconds)).returncode != 0:
            return None
        if route == "auto":
            subprocess.run([rgbound, "verify", out], stdout=subprocess.DEVNULL, check=True)
        return out.stat().st_size


def compared(folders: list[Path], seconds: int, rgbound: Path) -> str:
    counts: Counter[str] = Counter()
    ratios: list[tuple[float, str, int, int]] = []
    for path in sorted(path for folder in folders for path in folder.rglob("*.dsys")):
        named = [found for route in ("direct", "convert") if (found := size(path, route, seconds, rgbound))]
        default = size(path, "auto", 4 * seconds, rgbound) if named else None
        counts["by no route" if not named else "by default" if default else f"only by a named route: {path.stem}"] += 1
        if default:
            ratios.append((default / min(named), path.stem, default, min(named)))
    worst = [[name, f"{ours:,}", f"{least:,}", f"{ratio:.1f}"] for ratio, name, ours, least in sorted(ratios)[:-6:-1]]
    table = report.table(["system", "bytes by default", "by the better route", "ratio"], worst, "lrrr")
    return f"{table}\n\nCertified: " + "; ".join(f"{n} {how}" for how, n in counts.most_common()) + "."
