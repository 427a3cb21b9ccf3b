"""Plays real spell cards and stages, and counts how many come through. The scripts stand in a folder for each game."""

import json
import re
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from measuring import KILN, heading, processor_seconds, row

# Calls that shape no pattern. The subs, which the mods leave to the game, drop items, show an effect, or run only
# after a death. With ins_2000, the RandomAttack mod saves the state that it goes back to when the player dies.
DECOR = re.compile(r"'(BossItem|BossCardItem|EffCharge|BossEyes|\w+Dead'|ins_2000')")


def shows_boss(event: dict[str, str]) -> bool:
    """A midboss counts only if it stays to become the boss."""
    if event["name"] == "interrupt":
        return "goes to Boss" in event["text"]
    return event["text"] != "bossmode(-1)" and "MBoss" not in event["actor"]


@dataclass
class Play:
    game: str
    label: str
    arguments: list[str | Path]

    def command(self, name: str, *options: str | Path) -> list[str | Path]:
        """Another command on the same sub, without the options of its run."""
        return [KILN, name, *self.arguments[: self.arguments.index("--frames")], *options]

    def outcome(self) -> str:
        done = subprocess.run([KILN, "run", *self.arguments, "--format", "json"], capture_output=True, text=True, errors="replace", check=False)
        if done.returncode != 0:
            return "fault: " + next(line for line in done.stderr.splitlines() if "error: " in line).partition("error: ")[2]
        trace = json.loads(done.stdout)
        if self.label.endswith(" main"):
            return "plays" if any(map(shows_boss, trace["events"])) else "no boss"
        if skips := [line.partition("warning: ")[2] for line in done.stderr.splitlines() if "[mecl-skipped]" in line and not DECOR.search(line)]:
            return ("hook: " if "hook_" in "".join(skips) else "skips: ") + skips[0]
        if not trace["values"].keys() & {"most bullets", "most lasers"}:
            return "empty"
        return "guess" if "[mecl-guessed]" in done.stderr else "plays"


def plays_of(mods: Path) -> tuple[list[Play], list[Play]]:
    cards, stages = [], []
    for path in sorted(mods.glob("*/**/*.ecl")):
        game = path.relative_to(mods).parts[0]
        # A mod holds only the files that it changes, so the other mods' stand in for the game's own.
        others = sorted({each.parent for each in (mods / game).rglob("*.ecl")})
        common: list[str | Path] = [path, "--game", game, *(f"-I{folder}" for folder in others)]
        usual = "extra" if re.match(r"st(age)?07", path.name) else "normal"
        own = subprocess.run([KILN, "decompile", *common[:3]], capture_output=True, text=True, errors="replace", check=True).stdout
        for line in subprocess.run([KILN, "run", *common, "--list"], capture_output=True, text=True, errors="replace", check=True).stdout.splitlines():
            sub, _, names = line.partition(" ")
            if names and re.search(rf"^sub {re.escape(sub)}\(.*\{{$", own, re.M):
                levels = re.findall(r"easy|normal|hard|lunatic|extra|overdrive", names)
                level = usual if usual in levels or not levels else levels[0]
                cards.append(Play(game, f"{path} {sub}", [*common, "--sub", sub, "--difficulty", level, "--frames", "900", "--hide", "*"]))
        if re.search(r"^sub main\(", own, re.M):
            stages.append(Play(game, f"{path} main", [*common, "--difficulty", usual, "--frames", "30000", "--damage", "30", "--only", "bossmode,interrupt"]))
    return cards, stages


def bench(mods: Path, scratch: Path) -> None:
    cards, stages = plays_of(mods)
    with ThreadPoolExecutor(2) as pool:
        outcomes = dict(zip((play.label for play in cards + stages), pool.map(Play.outcome, cards + stages)))
    heading("game", "cards", "play", "play by a guess", "skip a hook", "skip another call", "fault", "empty", "stages", "reach their boss")
    for game in sorted({play.game for play in cards + stages}):
        kinds = Counter(outcomes[play.label].partition(":")[0] for play in cards if play.game == game)
        mains = [outcomes[play.label] for play in stages if play.game == game]
        row(f"th{game}", kinds.total(), kinds["plays"], kinds["guess"], kinds["hook"], kinds["skips"], kinds["fault"], kinds["empty"], len(mains), mains.count("plays"))
    print()
    for label, outcome in outcomes.items():
        if outcome not in ("plays", "guess"):
            print(f"{label}: {outcome}")

    heading("what", "runs", "median ms", "slowest")
    for what, times in {
        "10,000 frames of a stage": [processor_seconds(play.command("run", "--frames", "10000", "--hide", "*")) for play in stages],
        "an animation of 300 frames": [processor_seconds(play.command("preview", "--animate", "-o", scratch / "a.png")) for play in cards[::10]],
    }.items():
        row(what, len(times), sorted(times)[len(times) // 2] * 1000, max(times) * 1000)
