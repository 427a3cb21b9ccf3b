"""How fast real characters are checked, beside an earlier kiln, and how fast their moves are measured."""

import statistics
import subprocess
from pathlib import Path

from measuring import KILN, heading, processor_seconds, row


def bench(folder: Path, release: list[str] | None) -> None:
    commands = [[KILN], *([release] if release else [])]
    turns = [[processor_seconds([*command, "check", folder]) for command in commands] for _ in range(11)]
    own, *other = (statistics.median(times) for times in zip(*turns))
    heading("roster", "kiln: processor ms", "release", "share")
    row(folder.name, own * 1000, *([other[0] * 1000, own / other[0]] if other else ["", ""]))

    verdicts = subprocess.run([KILN, "check", folder], capture_output=True, text=True, errors="surrogateescape", check=False).stdout
    characters = [line.rpartition(".def: ")[0] + ".def" for line in verdicts.splitlines() if ".def: " in line]
    times = sorted(processor_seconds([KILN, "moves", path]) for path in characters)
    heading("characters", "moves: median ms", "slowest")
    row(len(times), statistics.median(times) * 1000, times[-1] * 1000)
