"""How fast matches load and play, beside an engine that takes the arguments of `kiln run`."""

import json
import subprocess
from pathlib import Path
from typing import Any

from measuring import KILN, Job, Task, heading, measure, row, run_once


def sparring(ticks: int, path: Path) -> Path:
    """Both back away, then jump, crouch and attack out of each other's reach, so that nobody is knocked out."""
    moves = ["B", "B", "x", "-", "U", "a", "-", "D", "D y", "-", "b", "-"]
    path.write_text("".join(f"{tick} p{side} {moves[tick // 20 % len(moves)]}\n" for tick in range(0, ticks, 20) for side in (1, 2)))
    return path


def bench(shared: Path, peer: list[str] | None, scratch: Path) -> None:
    folder = shared / "matches"
    cases = [json.loads(line) for line in (folder / "cases.jsonl").read_text().splitlines()]
    kung_fu_man: dict[str, Any] = {**cases[0], "name": "Kung Fu Man", "keys": str(sparring(100_000, scratch / "sparring.keys")), "frames": 20_000}

    def jobs(case: dict[str, Any], frames: int) -> list[Job]:
        options = ["--stage", "game/stages/box.def", "--keys", case["keys"], "--set", "Random=500", "--frames", str(frames)]
        return [(folder, ["run", case["p1"], "--versus", case["p2"], *options])]

    heading("match", "kiln: load ms", "ticks a second", "peer: load ms", "ticks a second", "times faster: load", "play")
    commands = {"kiln": [KILN], **({"peer": peer} if peer else {})}
    for case in [kung_fu_man, *(case for case in cases if case["name"].startswith("real/"))]:
        tasks: dict[str, Task] = {f"{name} {frames}": (command, jobs(case, frames)) for name, command in commands.items() for frames in (1, case["frames"])}
        seconds = {name: cost.seconds for name, cost in measure(tasks).items()}
        load = {name: seconds[f"{name} 1"] for name in commands}
        rate = {name: case["frames"] / (seconds[f"{name} {case['frames']}"] - load[name]) for name in commands}
        ratios = [load["peer"] / load["kiln"], rate["kiln"] / rate["peer"]] if peer else [""] * 4
        row(case["name"], *(cell for name in commands for cell in (load[name] * 1000, round(rate[name]))), *ratios)

    heading("match", "a tick, microseconds", "a copy and a hash of its state", "share of the tick")
    for case in (case for case in cases if case["name"].startswith("real/")):
        words = [case["p1"], case["p2"], "game/stages/box.def", case["keys"], str(case["frames"])]
        printed = subprocess.run([Path(KILN).with_name("kiln-snapshots"), *words], cwd=folder, check=True, capture_output=True, text=True).stdout
        tick, snapshot = map(float, printed.split()[:2])
        row(case["name"], tick, snapshot, snapshot / tick)

    heading("ticks", "MB")
    for frames in (1_000, 100_000):
        row(frames, run_once([KILN], [(place, [*arguments, "--format", "ticks"]) for place, arguments in jobs(kung_fu_man, frames)]).megabytes)
