#!/usr/bin/env python3
"""Times kiln beside the original compilers, and prints a table in Markdown.

A peer is a command that takes its language's drop-in arguments:

    bench/run.py --peer rdef=/path/to/rc --peer 'mnu=python3 /path/to/mnu2h.py' --thecl /path/to/thecl
"""

import argparse
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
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


def measure(tasks: dict[str, Task]) -> dict[str, Cost]:
    """Medians of up to 21 runs, or about four seconds. The tasks take turns, so that a busy moment slows all alike."""
    costs: dict[str, list[Cost]] = {name: [] for name in tasks}
    for turn in range(21):
        for name, task in tasks.items():
            if sum(cost.seconds for cost in costs[name]) <= 4 * turn / 20:
                costs[name].append(run_once(*task))
    return {name: Cost(statistics.median(cost.seconds for cost in runs), max(cost.megabytes for cost in runs)) for name, runs in costs.items()}


def report(language: str, label: str, own: Cost, peer: Cost | None) -> None:
    beside = f"{peer.seconds * 1000:.1f} | {peer.megabytes:.0f} | {peer.seconds / own.seconds:.1f}" if peer else " | | "
    print(f"| {language} | {label} | {own.seconds * 1000:.1f} | {own.megabytes:.0f} | {beside} |", flush=True)


def real_jobs(suite: Path, out: Path) -> dict[str, Job]:
    cases = [json.loads(line) for line in (suite / "cases.jsonl").read_text(encoding="utf-8").splitlines()]
    return {
        case["name"]: (suite / case["dir"], [word.replace("{out}", str(out)) for word in case["args"]])
        for case in cases
        if case["name"].startswith("real/") and "args" in case and case["basis"] == "original"
    }


def thecl_task(thecl: str, kiln: Task) -> Task:
    """The equivalent program is thecl's own disassembly of kiln's output."""
    run_once(*kiln)
    folder = kiln[1][0][0]
    subprocess.run([thecl, "-d", "15", "big.ecl", "big.tecl"], cwd=folder, check=True, capture_output=True)
    text = (folder / "big.tecl").read_text(encoding="latin-1")
    (folder / "big.tecl").write_text(text.replace("@MUAECL2Sub@", "").replace("@0@@", ""), encoding="latin-1")
    return [thecl], [(folder, ["-c", "15", "big.tecl", "peer.ecl"])]


def bench(language: str, shared: Path, peer: list[str] | None, peer_scale: int, thecl: str | None, scratch: Path) -> None:
    inputs: dict[str, list[Job]] = {}
    for scale in (1, 10, 100):
        folder = scratch / f"{language}{scale}"
        printed = subprocess.check_output([shared / "bench" / "workload", language, str(scale), folder], text=True)
        inputs[f"scale {scale}"] = [(folder, printed.split()[1:])]
    real = real_jobs(shared / "conformance" / language, scratch)
    if "real/workspace-factory" in real:
        inputs["the real `factory` workspace"] = [real["real/workspace-factory"]]
    elif real:
        inputs[f"real inputs ({len(real)}), one process each"] = list(real.values())

    tasks: dict[str, Task] = {label: ([KILN, TOOLS[language]], jobs) for label, jobs in inputs.items()}
    too_large = [f"scale {scale}" for scale in (1, 10, 100) if scale > peer_scale]
    if peer:
        tasks |= {f"peer {label}": (peer, jobs) for label, jobs in inputs.items() if label not in too_large}
    if language == "mecl" and thecl:
        tasks["thecl"] = thecl_task(thecl, tasks["scale 10"])
    costs = measure(tasks)
    for label in inputs:
        growth = f": {costs[label].seconds / costs['scale 10'].seconds:.1f} times scale 10" if label == "scale 100" else ""
        report(language, label + growth, costs[label], costs.get(f"peer {label}"))
    if "thecl" in costs:
        report(language, "scale 10, beside thecl", costs["scale 10"], costs["thecl"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("languages", nargs="*", default=list(TOOLS), metavar="LANGUAGE")
    parser.add_argument("--peer", action="append", default=[], metavar="LANGUAGE=COMMAND")
    parser.add_argument("--peer-scale", type=int, default=10, help="the largest scale that peers are run at (default 10)")
    parser.add_argument("--thecl", metavar="PATH")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="the folder with bench/ and conformance/")
    options = parser.parse_args()
    peers = {name: shlex.split(command) for name, command in (peer.split("=", 1) for peer in options.peer)}
    subprocess.run([ROOT / "tools" / "run", "--version"], check=True, stdout=sys.stderr)
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", "kiln-measure"], check=True, stdout=subprocess.DEVNULL)
    print("| language | input | kiln ms | kiln MB | peer ms | peer MB | times faster |\n| --- | --- | ---: | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as scratch:
        for language in options.languages:
            bench(language, options.shared.resolve(), peers.get(language), options.peer_scale, options.thecl, Path(scratch))


if __name__ == "__main__":
    main()
