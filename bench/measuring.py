"""What the benchmark's parts share."""

import resource
import shlex
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KILN = str(ROOT / "build" / "kiln")
TOOLS = {"rdef": "rc", "mnu": "mnu2h", "tpt2": "tpt2", "mecl": "muaecl2", "mtl": "mtlcc"}

Job = tuple[Path, list[str]]  # a working folder, and arguments
Task = tuple[list[str], list[Job]]  # a command, and its jobs


@dataclass
class Cost:
    seconds: float
    megabytes: float


def run_once(command: list[str], jobs: list[Job]) -> Cost:
    """One process for each job: the sum of their times, and the largest of their peaks."""
    total = Cost(0, 0)
    for folder, arguments in jobs:
        done = subprocess.run([ROOT / "build" / "kiln-measure", *command, *arguments], cwd=folder, capture_output=True, check=False, timeout=600)
        if done.returncode != 0:
            sys.exit(f"{shlex.join(command + arguments)} failed in {folder}:\n{done.stderr.decode(errors='replace')}")
        seconds, kilobytes = done.stdout.split()
        total = Cost(total.seconds + float(seconds), max(total.megabytes, int(kilobytes) / 1024))
    return total


def measure(tasks: dict[str, Task], turns: int = 21) -> dict[str, Cost]:
    """Medians of up to `turns` runs, or about four seconds. The tasks take turns, so that a busy moment slows all alike."""
    costs: dict[str, list[Cost]] = {name: [] for name in tasks}
    for turn in range(turns):
        for name, task in tasks.items():
            if sum(cost.seconds for cost in costs[name]) <= 4 * turn / 20:
                costs[name].append(run_once(*task))
    return {name: Cost(statistics.median(cost.seconds for cost in runs), max(cost.megabytes for cost in runs)) for name, runs in costs.items()}


def processor_seconds(command: list[str | Path]) -> float:
    """The status plays no part, since real material has files that do not load."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def workload(language: str, scale: int, scratch: Path) -> Job:
    folder = scratch / f"{language}{scale}"
    printed = subprocess.check_output([sys.executable, ROOT / "bench" / "workload.py", language, str(scale), folder], text=True)
    return folder, printed.split()[1:]


def row(*cells: object) -> None:
    print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))
