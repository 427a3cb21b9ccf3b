"""Real Touhou mods, in processor time beside thtk. They stand in one folder for each game, named by its number."""

import contextlib
import itertools
import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from measuring import KILN, heading, processor_seconds, row

Command = list[str | Path]


def compare(label: str, own: Command, peer: list[Command], turns: int) -> None:
    subprocess.run(own, check=True, capture_output=True)
    times = [(processor_seconds(own), sum(map(processor_seconds, peer))) for _ in range(turns)]
    ours, theirs = (statistics.median(column) for column in zip(*times))
    row(label, ours * 1000, theirs * 1000, theirs / ours)


def beside_thtk(mods: Path, thtk: Path, scratch: Path) -> None:
    """Sums over the assets that thtk can read. Each is decompiled, and built again from that source."""
    work = scratch / "assets"
    work.mkdir()
    heading("real assets", "kiln: processor ms", "thtk", "times faster")
    for kind in ("msg", "std", "anm"):
        tool, text, out, source = thtk / f"th{kind}", work / "a.txt", work / "out", work / f"a.t{kind}"
        totals = [[0.0, 0.0], [0.0, 0.0]]
        taken = []
        for path in sorted(mods.glob(f"*/**/*.{kind}")):
            game = path.relative_to(mods).parts[0]
            flags = ["-e"] if kind == "msg" and re.match(r"e\d|staff", path.name) else []
            steps: list[list[Command]] = [[[tool, *flags, "-d", game, path, text]], [[tool, *flags, "-c", game, text, out]]]
            if kind == "anm":
                steps = [[["sh", "-c", 'exec "$0" -l "$1" "$2" > "$3"', tool, game, path, text], [tool, "-x", game, path]], [[tool, "-c", game, out, text]]]
            with contextlib.chdir(work):
                if any(subprocess.run(command, capture_output=True, check=False).returncode for step in steps for command in step):
                    continue
                taken.append(path)
                own: list[Command] = [[KILN, "decompile", path, "--game", game, "-o", source], [KILN, "build", source, "-o", out]]
                shutil.rmtree(work / "a", ignore_errors=True)
                for total, command, peer in zip(totals, own, steps):
                    total[0] += processor_seconds(command)
                    total[1] += sum(map(processor_seconds, peer))
        for verb, (ours, theirs) in zip(("decompile", "build"), totals):
            row(f"{verb} {len(taken)} .{kind} files, one by one", ours * 1000, theirs * 1000, theirs / ours)
        for index, path in enumerate(taken):
            copy = work / kind / f"th{path.relative_to(mods).parts[0]}" / str(index) / path.name
            copy.parent.mkdir(parents=True)
            shutil.copy(path, copy)
        ours = processor_seconds([KILN, "decompile", work / kind, "-o", work / f"{kind}-sources"])
        row("decompile them in one command", ours * 1000, totals[0][1] * 1000, totals[0][1] / ours)


def beside_thdat(mods: Path, thtk: Path, scratch: Path) -> None:
    """thdat packs each game's files, and kiln must give them back."""
    heading("archives", "kiln: processor ms", "thdat", "times faster")
    for folder in sorted(mods.iterdir()):
        files = {path.name: path for path in sorted(folder.rglob("*.*"))}
        archive, out = scratch / f"th{folder.name}.dat", scratch / f"th{folder.name}"
        subprocess.run([thtk / "thdat", "-c", folder.name, archive, *files.values()], check=True, capture_output=True)
        ours = processor_seconds([KILN, "decompile", archive, "-o", out])
        if any((out / name).read_bytes() != path.read_bytes() for name, path in files.items()):
            sys.exit(f"{archive} is unpacked wrongly")
        theirs = processor_seconds([thtk / "thdat", "-C", out, "-x", folder.name, archive])
        row(f"{archive.name}, {archive.stat().st_size // 1000} kB", ours * 1000, theirs * 1000, theirs / ours)


def beside_thecl(mods: Path, thecl: str, scratch: Path) -> None:
    files = sorted(mods.glob("*/**/*.ecl"), key=lambda path: -path.stat().st_size)
    dump, out = scratch / "a.tecl", scratch / "out"
    heading("real scripts", "kiln: processor ms", "thecl", "times faster")
    # thecl cannot dump an instruction that a patch has added.
    dumps = (path for path in files if not subprocess.run([thecl, "-d", path.relative_to(mods).parts[0], path, dump], capture_output=True, check=False).stderr)
    for path in itertools.islice(dumps, 5):
        game, label = path.relative_to(mods).parts[0], f"{path.name}, {path.stat().st_size // 1000} kB"
        compare(f"decompile {label}", [KILN, "decompile", path, "--game", game, "-o", scratch / "a.mecl"], [[thecl, "-d", game, path, dump]], 21)
        compare(f"dump {label}", [KILN, "thecl", "-d", game, path, out], [[thecl, "-d", game, path, dump]], 21)
        compare(f"compile {label}", [KILN, "thecl", "-c", game, dump, out], [[thecl, "-c", game, dump, out]], 21)
    each: list[Command] = [[thecl, "-d", path.relative_to(mods).parts[0], path, dump] for path in files]
    for folder in mods.iterdir():
        shutil.copytree(folder, scratch / "games" / f"th{folder.name}", ignore=shutil.ignore_patterns("*.msg", "*.std", "*.anm"))
    compare(f"decompile all {len(files)}", [KILN, "decompile", scratch / "games", "-o", scratch / "all"], each, 3)
