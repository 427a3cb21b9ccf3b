"""Plays two plain characters against each other, and reads the values of triggers in the match.

The fight begins in tick 3. p1 stands at x = -70 and p2 at 70, and the attack of animation 200 reaches from one to the other.
"""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CONSTANTS = """
[Data]
life = 1000
power = 3000
attack = 100
defence = 100
airjuggle = 15
liedown.time = 60
[Size]
ground.back = 15
ground.front = 16
air.back = 12
air.front = 12
height = 60
attack.dist = 160
head.pos = -5, -90
mid.pos = -5, -60
[Movement]
yaccel = 0.5
stand.friction = 0.5
"""

BODY = "Clsn2Default: 1\nClsn2[0] = -10, -60, 10, 0\n"
COMMON_ANIMATIONS = [0, 5, 10, 11, 12, 20, 40, 41, 47, 120, 121, 122, 130, 131, 132, 140, 141, 142, 150, 151, 152, *range(5000, 5175)]
ANIMATIONS = "".join(f"[Begin Action {number}]\n{BODY}0, 0, 0, 0, 5\n" for number in COMMON_ANIMATIONS) + f"""
[Begin Action 200]
{BODY}Clsn1Default: 1
Clsn1[0] = 0, -200, 300, 0
200, 1, 3, 4, 4
200, 2, 0, 0, 6
200, 3, 0, 0, 90
; A projectile.
[Begin Action 300]
Clsn2Default: 1
Clsn2[0] = -5, -5, 5, 5
Clsn1Default: 1
Clsn1[0] = -5, -5, 5, 5
0, 0, 0, 0, 20
; Its box reaches below its feet.
[Begin Action 400]
Clsn2Default: 1
Clsn2[0] = -10, -60, 10, 60
0, 0, 0, 0, 20
"""

STATES = """
; Nothing happens here: there is no control, friction or gravity.
[Statedef 900]
type = S
movetype = I
physics = N
ctrl = 0
[Statedef 901]
type = A
movetype = I
physics = N
ctrl = 0
[Statedef 902]
type = S
movetype = H
physics = N
ctrl = 0
[Statedef 200]
type = S
movetype = A
physics = N
ctrl = 0
anim = 200
"""

STAGE = """
[Info]
name = "Yard"
displayname = "The yard"
author = "kiln"
[Camera]
[PlayerInfo]
p1facing = 1
p2facing = -1
[StageInfo]
"""

# No test expects this, so a probe that never ran cannot pass.
UNSET = -99999


def at(tick, controller, *parameters, who="!IsHelper"):
    """A controller that runs in this tick, or in an interval such as "[4, 9]"."""
    lines = ["[State -2]", f"type = {controller}", f"trigger1 = GameTime = {tick} && {who}", "ignorehitpause = 1", *parameters]
    return "\n".join(lines) + "\n"


def enter(tick, state):
    """No controller after this one runs in that tick."""
    return at(tick, "ChangeState", f"value = {state}")


def airborne(tick):
    """It hangs in the air from this tick on."""
    return at(tick, "PosSet", "y = -50") + enter(tick, 901)


def attack(tick, *parameters, controller="HitDef"):
    """An attack that lands in this tick. Its victim takes the damage in the next."""
    usual = ["attr = S, NA", "pausetime = 0, 10", "ground.hittime = 20"] if controller == "HitDef" else []
    by_name = {parameter.split(" = ")[0]: parameter for parameter in [*usual, *parameters]}
    return enter(tick - 1, 200) + at(tick, controller, *by_name.values())


class Arena(unittest.TestCase):
    for_ikemen = False
    # With these settings, the match is played in a game.
    settings = ""

    def run_kiln(self, p1="", p2="", *, states="", probes=(), frames=20, keys="", options=()):
        """`p1` and `p2` are their controllers, and `states` are both's."""
        reading = at(5, "VarRangeSet", f"fvalue = {UNSET}") + "".join(
            at(tick, "VarSet", f"fv = {slot}", f"value = {trigger}") for slot, (tick, trigger) in enumerate(probes))
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            version = "ikemenversion = 0.99\n" if self.for_ikemen else ""
            for player, code in (("p1", reading + p1), ("p2", p2)):
                (folder / f"{player}.def").write_text(
                    f'[Info]\nname = "{player}"\nauthor = "kiln"\nmugenversion = 1.0\n{version}'
                    f"[Files]\ncmd = a.cmd\ncns = a.cns\nst = {player}.cns\nstcommon = common1.cns\nanim = a.air\n")
                (folder / f"{player}.cns").write_text(f"{STATES}{states}[Statedef -2]\n{code}")
            commands = [("a", "a"), ("recovery", "x+y"), ("holdfwd", "/$F"), ("holdback", "/$B"), ("holdup", "/$U"), ("holddown", "/$D")]
            (folder / "a.cmd").write_text("".join(f'[Command]\nname = "{name}"\ncommand = {steps}\ntime = 1\n' for name, steps in commands))
            (folder / "a.cns").write_text(CONSTANTS)
            (folder / "a.air").write_text(ANIMATIONS)
            (folder / "stage.def").write_text(STAGE)
            (folder / "a.keys").write_text(keys)
            if self.settings:
                (folder / "save").mkdir()
                (folder / "save/config.ini").write_text(self.settings)
                options = [*options, "--game", "."]
            done = subprocess.run(
                [os.environ["KILN"], "run", "p1.def", "--versus", "p2.def", "--keys", "a.keys", "--frames", str(frames), "--format", "json", *options],
                cwd=folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def expect(self, wanted, p1="", p2="", **more):
        """`wanted` has, by tick, the value of each trigger for p1, before the controllers of that tick have run."""
        probes = [(tick, trigger) for tick, values in wanted.items() for trigger in values]
        values = json.loads(self.run_kiln(p1, p2, probes=probes, frames=max(wanted) + 1, **more).stdout)["values"]
        found = [round(float(values.get(f"fvar({slot})", 0)), 3) for slot in range(len(probes))]
        wrong = [f"in tick {tick}, {trigger} is {value:g} and not {wanted[tick][trigger]}"
                 for (tick, trigger), value in zip(probes, found) if value != wanted[tick][trigger]]
        self.assertFalse(wrong)


def of(redirection, values):
    """The same triggers, asked of another player."""
    return {f"{redirection}, {trigger}": value for trigger, value in values.items()}


def hit_vars(**values):
    """Of p2. An underscore stands for a dot."""
    return {f"enemy, GetHitVar({name.replace('_', '.')})": value for name, value in values.items()}
