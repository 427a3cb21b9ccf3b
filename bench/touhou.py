"""Real Touhou scripts, in processor time beside thecl. They stand in one folder for each game, named by its number."""

import statistics
import subprocess
from pathlib import Path

from measuring import KILN, heading, processor_seconds, row

Command = list[str | Path]


def compare(label: str, own: Command, peer: list[Command], turns: int) -> None:
    subprocess.run(own, check=True, capture_output=True)
    times = [(processor_seconds(own), sum(map(processor_seconds, peer))) for _ in range(turns)]
    ours, theirs = (statistics.median(column) for column in zip(*times))
    row(label, ours * 1000, theirs * 1000, theirs / ours)


def beside_thecl(mods: Path, thecl: str, scratch: Path) -> None:
    files = sorted(mods.glob("*/**/*.ecl"), key=lambda path: -path.stat().st_size)
    dump, out = scratch / "a.tecl", scratch / "out"
    heading("real scripts", "kiln: processor ms", "thecl", "times faster")
    for path in files[:5]:
        game, label = path.relative_to(mods).parts[0], f"{path.name}, {path.stat().st_size // 1000} kB"
        compare(f"decompile {label}", [KILN, "decompile", path, "--game", game, "-o", scratch / "a.mecl"], [[thecl, "-d", game, path, dump]], 21)
        compare(f"dump {label}", [KILN, "thecl", "-d", game, path, out], [[thecl, "-d", game, path, dump]], 21)
        compare(f"compile {label}", [KILN, "thecl", "-c", game, dump, out], [[thecl, "-c", game, dump, out]], 21)
    each: list[Command] = [[thecl, "-d", path.relative_to(mods).parts[0], path, dump] for path in files]
    compare(f"decompile all {len(files)}", [KILN, "decompile", mods, "-o", scratch / "all"], each, 3)
