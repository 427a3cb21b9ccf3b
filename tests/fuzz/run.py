#!/usr/bin/env python3
"""Runs the fuzz targets, from seeds that it gathers from the examples and the transcripts.

A finding is saved as BUILD/fuzz/TARGET-crash-HASH, and reruns with KILN_FUZZ_TARGET=TARGET BUILD/tests/kiln-fuzz FILE.
"""

import argparse
import base64
import hashlib
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["rdef", "mnu", "tpt2", "mecl", "mtl", "zss", "tecl"]
COMPILED = {"rdef": ("rsrc", [[]]), "mecl": ("ecl", [[]]), "tecl": ("ecl", [[]]), "tpt2": ("code", [["--format", "v0"], ["--format", "v1"], []])}
TOOLS = {"rdef": lambda i, o: ["rc", "-o", o, i], "tpt2": lambda i, o: ["tpt2", "export", i, "-o", o]}
MATCH_PARTS = ["keys", "air", "def", "mtl", "cns"]
TARGETS = [*SOURCES, "def", "match", "game", "stage", "results", "sff", "rsrc", "icon", "svg", "iom", "model", "code", "ecl", "eclm", "dodge", "assets", "msg", "std", "anm", "dat", "server", "adapter"]
SHORT_RUN_MUTATIONS = 200
DEBUGGED = ["tpt2", "mecl", "mtl", "zss"]
REQUESTS = [
    ["setBreakpoints", {"source": {"path": "/a.mecl"}, "breakpoints": [{"line": 3, "condition": "1 < 2", "hitCondition": "%2", "logMessage": "{x}"}]}],
    ["stepIn", {}], ["stackTrace", {"threadId": 1}], ["scopes", {"frameId": 1}], ["variables", {"variablesReference": 2}],
    ["evaluate", {"expression": "set I0 = 1 + 2", "context": "repl"}], ["setDataBreakpoints", {"breakpoints": [{"dataId": '[0,0,0,"Time"]'}]}],
    ["next", {}], ["stepBack", {}], ["kiln/stepFrame", {}], ["kiln/scene", {}], ["continue", {}], ["reverseContinue", {}], ["restart", {}],
]


def sources(folders):
    for path in sorted(path for folder in folders for path in folder.rglob("*") if path.is_file()):
        if path.suffix == ".test":
            for name, body in re.findall(r"^--- (.*)\n((?:(?!--- |\$ ).*\n)*)", path.read_text(encoding="utf-8"), re.M):
                yield Path(name).suffix[1:], body.encode()
        else:
            yield path.suffix[1:], path.read_bytes()


def compiled_asset(kiln, extension, body):
    """Its first byte names the game, and a texture is a small picture."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, f"a.{extension}").write_bytes(re.sub(rb"afterTexture\(.*?\);", b"", body))
        Path(folder, "dots.png").write_bytes(subprocess.check_output([sys.executable, ROOT / "tests/mecl/png.py", "2", *["ff800080"] * 4]))
        built = subprocess.run([kiln.resolve(), "build", f"a.{extension}", "-o", "-"], cwd=folder, capture_output=True).stdout
    return bytes([0 if b"th10" in body else 2 if b"th19" in body else 1]) + built


def seeds(kiln, folders):
    yield "icon", (ROOT / "docs/images/icon.png").read_bytes()
    for version in "12":
        yield "sff", subprocess.check_output([sys.executable, ROOT / "tests/mtl/sprites.py", version])
    game = ROOT / "tests/mtl/engine/recorded"
    for part, name in enumerate(["save/config.ini", "data/fight.def", "stages/deep.def"]):
        yield "game", bytes([65 + part]) + (game / name).read_bytes()
    for code in re.findall(r"^--stage .*\n((?:(?!---).*\n)+)", (game / "scenarios.txt").read_text(), re.M):
        yield "game", b"D[StateDef -4]\n" + code.encode()
    yield "game", b"E[Characters]\nboxer, stages/yard.def, music=yard.ogg\n[ExtraStages]\nstages/deep.def\n"
    yield "results", subprocess.check_output([kiln.resolve(), "tournament", "boxer.def", "veteran.def", "--time=1", "--format=json"], cwd=game / "chars/boxer")
    for extension, body in sources(folders):
        if extension == "def" and b"[BG " in body:
            yield "stage", body
        if extension in ("tmsg", "tstd", "tanm"):
            yield "assets", body
            yield extension[1:], compiled_asset(kiln, extension, body)
        if extension == "mecl" and b"et_shoot" in body and len(body) < 1024:
            yield "dodge", body
        if extension == "base64":
            yield "dat", b"\1" + base64.b64decode(body)
        if extension in MATCH_PARTS:
            yield "match", bytes([65 + MATCH_PARTS.index(extension)]) + body
        target = {"cns": "mtl", "inc": "mtl", "mh": "mnu", "lua": "model", "asm": "model"}.get(extension, extension)
        if target not in TARGETS or len(body) > 8192:
            continue
        yield target, body
        if target in DEBUGGED:
            yield "adapter", bytes([68 + DEBUGGED.index(target)]) + json.dumps(REQUESTS).encode() + b"\n" + body
        if target in SOURCES:
            change = {"range": {"start": {"line": 0, "character": 1}, "end": {"line": 1, "character": 0}}, "text": "x"}
            message = {"method": "textDocument/didChange", "params": {"textDocument": {"uri": f"file:///a.{target}"}, "contentChanges": [change]}}
            yield "server", bytes([70 + SOURCES.index(target)]) + json.dumps(message).encode() + b"\n" + body
        for digits in re.findall(rb'(?:\$"[0-9A-Fa-f]*"\s*)+', body):
            digits = re.sub(rb"[^0-9A-Fa-f]", b"", digits).decode()
            if digits.upper().startswith("6E636966") and len(digits) % 2 == 0:
                yield "icon", bytes.fromhex(digits)
        reader, variants = COMPILED.get(target, (None, []))
        for options in variants:
            with tempfile.TemporaryDirectory() as folder:
                source, result = Path(folder, f"a.{target}"), Path(folder, f"a.{reader}")
                source.write_bytes(body)
                subprocess.run([kiln, *TOOLS.get(target, lambda i, o: ["build", i, "-o", o])(source, result), *options], capture_output=True)
                if result.exists():
                    yield reader, result.read_bytes()
                    if b'"style ref"' in body:
                        yield "iom", b"IMSG" + re.search(b"HMF1.*", result.read_bytes(), re.S)[0]


def mutated(samples, dice):
    """libFuzzer's own mutations follow coverage, which varies with addresses and the clock. These follow only the seed."""
    body = bytearray(dice.choice(samples)[:4096])
    for _ in range(dice.randint(1, 4)):
        other = dice.choice(samples)
        start, at = dice.randint(0, len(other)), dice.randint(0, len(body))
        piece = dice.choice([b"", dice.randbytes(1), other[start : start + dice.randint(1, 24)]])
        body[at : at + dice.choice([0, len(piece), dice.randint(1, 12)])] = piece
    return bytes(body)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path, help="the folder of the sanitize preset")
    parser.add_argument("targets", nargs="*", default=TARGETS)
    parser.add_argument("--seconds", type=int, help="for each target; without it, each makes a fixed, short run")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--seeds", type=Path, action="append", default=[], help="a folder of further samples")
    options = parser.parse_intermixed_args()
    work = options.build / "fuzz"
    samples = list(seeds(options.build / "kiln", [ROOT / "examples", ROOT / "tests", *options.seeds]))

    def fuzz(target):
        inputs = [body for name, body in samples if name == target]
        if options.seconds:
            corpus, length = work / target, f"-max_total_time={options.seconds}"
        else:
            corpus, length = work / "short" / target, "-runs=0"
            shutil.rmtree(corpus, ignore_errors=True)
            dice = random.Random(target)
            inputs += [mutated(inputs, dice) for _ in range(SHORT_RUN_MUTATIONS)]
        corpus.mkdir(parents=True, exist_ok=True)
        for body in inputs:
            (corpus / hashlib.sha1(body).hexdigest()).write_bytes(body)
        done = subprocess.run(
            [options.build / "tests/kiln-fuzz", corpus, length, "-max_len=4096", "-timeout=300", "-rss_limit_mb=3000",
             f"-artifact_prefix={work / target}-"],
            env=dict(os.environ, KILN_FUZZ_TARGET=target), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
        )
        lines = [line for line in done.stdout.splitlines() if not re.match(r"#\d+\t(NEW|REDUCE|pulse)|\tNEW_FUNC", line)]
        print(f"{target}:", "\n".join(lines[-90:]) if done.returncode else lines[-1], flush=True)
        return done.returncode

    with ThreadPoolExecutor(options.jobs) as pool:
        return int(any(list(pool.map(fuzz, options.targets))))


if __name__ == "__main__":
    sys.exit(main())
