"""How fast matches load and play, beside an engine that takes the arguments of `kiln run`."""

import json
import subprocess
from pathlib import Path
from typing import Any

from measuring import KILN, Job, Task, heading, measure, row, run_once


def bench(shared: Path, peer: list[str] | None, scratch: Path) -> None:
    folder = shared / "fights"
    cases = [json.loads(line) for line in (folder / "cases.jsonl").read_text().splitlines()]

    def jobs(case: dict[str, Any], frames: int) -> list[Job]:
        files = {"versus": case["p2"], "stage": case["stage"], "game": case["game"]}
        options = {**{name: folder / path for name, path in files.items()}, **{name: case[name] for name in ("ai", "rounds", "time", "seed")}, "frames": frames}
        return [(folder, ["run", str(folder / case["p1"]), *(word for name, value in options.items() for word in (f"--{name}", str(value)))])]

    heading("match", "kiln: load ms", "ticks a second", "peer: load ms", "ticks a second", "times faster: load", "play")
    commands = {"kiln": [KILN], **({"peer": peer} if peer else {})}
    matches = [case for case in cases if case["name"].startswith("ai/")]
    total = {name: [0.0, 0.0] for name in commands}

    def report(title: str, frames: int, seconds: dict[str, list[float]]) -> None:
        """Each command has its seconds of loading and of playing."""
        ratios: list[object] = [seconds["peer"][part] / seconds["kiln"][part] for part in (0, 1)] if peer else [""] * 4
        row(title, *(cell for load, play in seconds.values() for cell in (load * 1000, round(frames / play))), *ratios)

    for case in matches:
        tasks: dict[str, Task] = {f"{name} {frames}": (command, jobs(case, frames)) for name, command in commands.items() for frames in (1, case["frames"])}
        costs = {name: cost.seconds for name, cost in measure(tasks, turns=3).items()}
        seconds = {name: [costs[f"{name} 1"], costs[f"{name} {case['frames']}"] - costs[f"{name} 1"]] for name in commands}
        total = {name: [before + more for before, more in zip(total[name], seconds[name])] for name in commands}
        report(case["name"], case["frames"], seconds)
    report("all", sum(case["frames"] for case in matches), total)

    heading("match", "a tick, microseconds", "a copy and a hash of its state", "share of the tick")
    for case in (case for case in cases if case["name"].startswith("real/")):
        words = [case["p1"], case["p2"], "game/stages/box.def", case["keys"], str(case["frames"])]
        printed = subprocess.run([Path(KILN).with_name("kiln-snapshots"), *words], cwd=folder, check=True, capture_output=True, text=True).stdout
        tick, snapshot = map(float, printed.split()[:2])
        row(case["name"], tick, snapshot, snapshot / tick)

    heading("ticks", "MB")
    endless = {**matches[0], "rounds": 1000}
    for frames in (10_000, 200_000):
        row(frames, run_once([KILN], [(place, [*arguments, "--format", "ticks"]) for place, arguments in jobs(endless, frames)]).megabytes)
