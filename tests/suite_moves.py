#!/usr/bin/env python3
"""Kung Fu Man's frame data against what Ikemen GO recorded:  suite_moves.py MATCHES KILN

The recordings are those in which he makes plain moves on the ground, and the opponent just stands, crouches or guards.
"""

import csv
import gzip
import json
import subprocess
import sys
from pathlib import Path

RECORDINGS = [f"{stance}-normals-{outcome}" for stance in ("stand", "crouch") for outcome in ("miss", "hit", "guarded")]
RECORDINGS += ["special-guarded", "zankou", "upper"]
GUARD_STATES = range(150, 156)


def first(rows, start, test):
    return next((tick for tick in range(start, len(rows)) if test(rows[tick])), None)


def recorded_moves(path):
    with gzip.open(path, "rt") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    fighter, opponent = ([row for row in rows if row["who"] == who] for who in ("p1", "p2"))
    for start in range(1, len(fighter)):
        state = int(fighter[start]["state"])
        if state < 200 or int(fighter[start - 1]["state"]) >= 200:
            continue
        end = first(fighter, start, lambda row: row["ctrl"] == "1")
        touch = first(opponent[:end], start, lambda row: row["movetype"] == "H")
        if touch is None:
            yield state, {"total": end - start}
            continue
        free = first(opponent, touch, lambda row: row["ctrl"] == "1")
        if int(opponent[touch]["state"]) in GUARD_STATES:
            yield state, {"startUp": touch - start, "onGuard": free - end}
        else:
            yield state, {"startUp": touch - start, "onHit": free - end, "damage": int(opponent[start]["life"]) - int(opponent[free]["life"])}


folder = Path(sys.argv[1])
printed = subprocess.check_output([sys.argv[2], "moves", folder / "game/chars/kfm/kfm.def", "--format", "json"])
measured = {move["state"]: move for move in json.loads(printed)}
count = failures = 0
for name in RECORDINGS:
    for state, figures in recorded_moves(folder / f"expected/kfm/{name}.tsv.gz"):
        for key, recorded in figures.items():
            count += 1
            if measured[state][key] != recorded:
                failures += 1
                print(f"{name}: {key} of state {state} is {measured[state][key]}, and was recorded as {recorded}")
print(f"frame data: {count - failures} of {count} figures agree")
sys.exit(failures > 0 or count == 0)
