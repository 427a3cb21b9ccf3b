"""Whole matches between computer players, against what Ikemen GO 4e89d39 did with the same files.

`recorded` is a small game. Each scenario of its `scenarios.txt` has a name, the options of `kiln run`, some ZSS that every
player runs in state -4, and the engine's rows for a few ticks. The players act on random numbers, so any difference soon
shows in all of them. `triggers.txt` has the sum of each trigger's values for p1, over the match of the scenario `teams`.
"""

import csv
import os
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

GAME = Path(__file__).with_name("recorded")
EXACT = ["state", "time", "anim", "elem", "life", "power", "round", "wins", "seed"]
MEASURED = ["x", "y", "zoom"]
FIRST_SUM = 1000


@dataclass
class Scenario:
    name: str
    options: list[str]
    code: str
    rows: list[list[str]]


def scenarios():
    for text in (GAME / "scenarios.txt").read_text().split("=== ")[1:]:
        head, rows = text.split("---\n")
        name, options, code = head.split("\n", 2)
        yield Scenario(name, options.split(), code, [row.split() for row in rows.splitlines() if row])


def summing(triggers):
    lines = (f"fvar({slot}) := fvar({slot}) + float({trigger});\n" for slot, trigger in enumerate(triggers, FIRST_SUM))
    return "[StateDef +1]\nignoreHitPause if playerNo = 1 && !isHelper {\n" + "".join(lines) + "}\n"


def prepare(folder, scenario, more=""):
    """Copies the game into the folder, and returns the arguments that play the scenario there."""
    shutil.copytree(GAME, folder, dirs_exist_ok=True)
    (folder / "data/scenario.zss").write_text(f"[StateDef -4]\nif !isHelper {{\n{scenario.code}}}\n{more}")
    return ["run", "chars/boxer/boxer.def", "--versus", "chars/boxer/veteran.def", "--ai", "8,7", "--time", "30", "--frames", "3000",
            "--format", "ticks", *scenario.options]


def play(scenario, more=""):
    with tempfile.TemporaryDirectory() as folder:
        table = subprocess.check_output([os.environ["KILN"], *prepare(Path(folder), scenario, more)], cwd=folder, text=True)
    return list(csv.DictReader(table.splitlines(), delimiter="\t"))


def sums_in(rows):
    last = [row for row in rows if row["who"] == "p1"][-1]
    pairs = (item.split("=") for item in last["vars"].split() if item.startswith("f"))
    return {int(name[1:]) - FIRST_SUM: float(value) for name, value in pairs}


class Recordings(unittest.TestCase):
    def test_scenarios(self):
        for scenario in scenarios():
            with self.subTest(scenario.name):
                ticks = {row[0] for row in scenario.rows}
                found = {(row["tick"], row["who"]): row for row in play(scenario) if row["tick"] in ticks}
                self.assertEqual(sorted(found), sorted((tick, who) for tick, who, *_ in scenario.rows))
                for tick, who, *cells in scenario.rows:
                    row = found[tick, who]
                    self.assertEqual([row[column] for column in EXACT], cells[:len(EXACT)], f"tick {tick}, {who}")
                    for column, cell in zip(MEASURED, cells[len(EXACT):]):
                        self.assertAlmostEqual(float(row[column]), float(cell), delta=0.01, msg=f"tick {tick}, {who}, {column}")

    def test_triggers(self):
        recorded = [line.split("\t") for line in (GAME / "triggers.txt").read_text().splitlines()]
        teams = next(scenario for scenario in scenarios() if scenario.name == "teams")
        sums = sums_in(play(teams, summing(trigger for trigger, _ in recorded)))
        wrong = [f"{trigger} sums to {sums.get(index, 0):g}, and not {total}" for index, (trigger, total) in enumerate(recorded)
                 if abs(sums.get(index, 0) - float(total)) > 0.05 + 1e-4 * abs(float(total))]
        self.assertFalse(wrong)
