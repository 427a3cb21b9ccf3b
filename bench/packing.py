"""Checks `-O` and the structured round trip on published tpt2 scripts, and times `-O` on a real workspace."""

import json
import random
import re
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measuring import KILN, heading, measure, row

SCENARIOS = 5
CHOICES = {"bool": ["true", "true", "false"], "int": ["0", "1", "2", "5"], "double": ["0", "1", "3", "1e9"]}


def kiln(*words: str | Path, given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([KILN, *words], input=given, capture_output=True, text=True, errors="replace", check=False)


def published(folder: Path) -> list[str]:
    """Each script of each source and code under the folder, once, as plain source."""
    codes = [code for path in folder.rglob("*") if path.suffix in (".md", ".txt") for code in re.findall(r"[A-Za-z0-9+/=]{60,}", path.read_text(errors="replace"))]
    for path in folder.rglob("*.tpt2"):
        homes = {library.parent for library in (folder / path.relative_to(folder).parts[0]).rglob("*.tpt2")}
        codes.append(kiln("tpt2", "export", path, *(f"-I{home}" for home in sorted(homes))).stdout)
    texts = (text for code in codes for text in re.split(r"(?m)^;;; .*\n", kiln("tpt2", "import", "-", given=code).stdout))
    return sorted({text.strip() + "\n" for text in texts if text.startswith((":name", ":exact_name"))})


def count_actions(source: Path, *options: str) -> int:
    found = re.search(r": (\d+) of 50 actions", kiln("build", source, "--report", "-o", "-", *options).stderr)
    return int(found[1]) if found else 0


def play(source: Path, settings: dict[str, str], *options: str) -> tuple[list[tuple[int, str]], bool, list[str]]:
    """Its effects with their frames, whether it ended, and what it asked the game."""
    sets = (f"--set={name}={value}" for name, value in settings.items())
    trace = json.loads(kiln("run", source, "--frames", "200", "--format", "json", *sets, *options).stdout or "{}")
    own = set(re.findall(r"(?m)^:local \w+ (\S+)", source.read_text()))
    effects = [(event["frame"], event["text"]) for event in trace.get("events", []) if event["kind"] != "flow" and event["name"] not in own and not event["name"].startswith("way.")]
    return effects, "end of the last script" in trace.get("ending", ""), [f"{name}={value}" for name, value in trace.get("assumed", {}).items()]


def keeps_effects(source: Path, other: Path, *options: str) -> bool:
    """Under random answers of the game, which grow to cover what each run asks."""
    dice = random.Random(1)
    types = {name: kind for kind, name in re.findall(r"(?m)^:global (\w+) (\S+)", source.read_text())}
    settings: dict[str, str] = {}
    for _ in range(SCENARIOS):
        before, ended, asked = play(source, settings)
        after = play(other, settings, *options)[0]
        if len(after) < len(before) or (ended and len(after) > len(before)):
            return False
        if any(old[1] != new[1] or new[0] > old[0] for old, new in zip(before, after)):
            return False
        for question in asked:
            value = question.rpartition("=")[2]
            types[re.split("[(=]", question)[0]] = "bool" if value == "false" else "double" if re.fullmatch(r"\d+\.0", value) else "int" if value.isdigit() else ""
        settings = {name: dice.choice(CHOICES[kind]) for name, kind in types.items() if kind in CHOICES}
    return True


def examine(folder: Path, text: str) -> Counter[str]:
    plain, structured = folder / "plain.tpt2", folder / "structured.tpt2"
    folder.mkdir()
    plain.write_text(text)
    structured.write_text(kiln("tpt2", "import", "--structured", "-", given=kiln("tpt2", "export", plain).stdout).stdout)
    count, packed, rebuilt = count_actions(plain), count_actions(plain, "-O"), count_actions(structured)
    faults = {
        "`-O` adds an action": packed > count,
        "`-O` changes an effect": not keeps_effects(plain, plain, "-O"),
        "the round trip adds an action": rebuilt > count,
        "the round trip changes an effect": not keeps_effects(plain, structured),
    }
    if any(faults.values()):
        print(f"{text.splitlines()[0]}: {', '.join(fault for fault, holds in faults.items() if holds)}")
    return Counter({
        "scripts": 1,
        "with a jump": "goto" in text,
        "come back with a block": ":end" in structured.read_text(),
        "shorter with `-O`": packed < count,
        "actions": count,
        "actions with `-O`": packed,
        **faults,
    })


def bench(shared: Path, scripts: Path | None, scratch: Path) -> None:
    heading("tpt2", "figure")
    job = (shared / "conformance/tpt2/inputs/real", ["tpt2", "export", "factory"])
    costs = measure({"plain": ([KILN], [job]), "packed": ([KILN], [(job[0], [*job[1], "-O"])])})
    row("`factory` with `-O`, times the plain export", costs["packed"].seconds / costs["plain"].seconds)
    total: Counter[str] = Counter()
    texts = published(scripts) if scripts else []
    with ThreadPoolExecutor() as pool:
        for counts in pool.map(examine, (scratch / str(number) for number in range(len(texts))), texts):
            total.update(counts)
    for name, count in total.items():
        row(name, int(count))
