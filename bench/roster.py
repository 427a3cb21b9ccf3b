"""How fast real characters are checked, searched and converted."""

import statistics
import subprocess
from pathlib import Path

from measuring import KILN, heading, measure, processor_seconds, row


def bench(folder: Path, scratch: Path) -> None:
    heading("roster", "checking: processor ms")
    row(folder.name, statistics.median(processor_seconds([KILN, "check", folder]) for _ in range(11)) * 1000)

    verdicts = subprocess.run([KILN, "check", folder], capture_output=True, text=True, errors="surrogateescape", check=False).stdout
    characters = [line.rpartition(".def: ")[0] + ".def" for line in verdicts.splitlines() if ".def: " in line]
    times = sorted(processor_seconds([KILN, "moves", path]) for path in characters)
    heading("characters", "moves: median ms", "slowest", "over 2 s")
    row(len(times), statistics.median(times) * 1000, times[-1] * 1000, sum(time > 2 for time in times))

    heading("converting", "characters that convert", "median ms")
    conversions = {
        "to ZSS alone": ["build", "--emit", "zss"],
        "to ZSS with the proof": ["convert", "--to", "zss"],
        "to MTL with the proof": ["convert", "--to", "mtl"],
    }
    for name, words in conversions.items():
        outputs = {scratch / name / str(index): path for index, path in enumerate(characters)}
        costs = {output: processor_seconds([KILN, *words, path, "-o", output]) for output, path in outputs.items()}
        # A refusal is quick, and would flatter the median.
        times = [seconds for output, seconds in costs.items() if output.exists()]
        row(name, len(times), statistics.median(times) * 1000)


def bench_combos(character: Path) -> None:
    command = [KILN, "combos", str(character), "--versus", str(character), "--power", "3000"]
    costs = measure({jobs: (command, [(character.parent, ["--jobs", jobs])]) for jobs in "12"}, turns=1)
    heading("combos of", "processor s", "one thread: s", "two", "gain")
    one, two = costs["1"].seconds, costs["2"].seconds
    row(character.stem, processor_seconds([*command]), one, two, one / two)
