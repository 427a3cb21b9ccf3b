"""Searches for a way through the real spell cards of th13 to th18, and times the search."""

import json
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from cards import Play, plays_of
from measuring import heading, processor_seconds, row

GAMES = ("13", "14", "15", "16", "165", "17", "18")


def verdict(card: Play) -> str:
    done = subprocess.run(card.command("dodge", "-j1", "--format", "json"), capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        return "fault"
    found = json.loads(done.stdout)
    if found["survives"]:
        return "survives" if found["margin"] is not None else "harmless"
    return f"{'proved' if found['proved'] else 'not found'}: frame {found['reached']} of {found['frames']}, by {', '.join(found['shotBy'])}"


def bench(mods: Path) -> None:
    cards = [card for card in plays_of(mods)[0] if card.game in GAMES]
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(verdict, cards))
    heading("game", "cards", "a path survives", "nothing can hit", "proved lost", "no path found", "fault")
    for game in GAMES:
        kinds = Counter(each.partition(":")[0] for card, each in zip(cards, verdicts) if card.game == game)
        row(f"th{game}", kinds.total(), kinds["survives"], kinds["harmless"], kinds["proved"], kinds["not found"], kinds["fault"])
    print()
    for card, each in zip(cards, verdicts):
        if each != "survives":
            print(f"{card.label}: {each}")
    timed = [card for card, each in zip(cards, verdicts) if each not in ("fault", "harmless")][::25]
    times = [processor_seconds(card.command("dodge", "--frames", "1800")) for card in timed]
    heading("what", "cards", "median ms", "slowest")
    row("deciding 30 seconds of a card", len(times), median(times) * 1000, max(times) * 1000)
