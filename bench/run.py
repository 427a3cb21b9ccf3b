#!/usr/bin/env python3
"""Times kiln, beside the original compilers that it is given, and prints tables in Markdown.

A peer is a command that takes its language's drop-in arguments:

    bench/run.py --peer rdef=/path/to/rc --peer 'mnu=python3 /path/to/mnu2h.py' --thecl /path/to/thecl
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import cards
import compilers
import debugging
import dodges
import growth
import instructions
import limits
import matches
import packing
import roster
import server
import tasks
import touhou
from measuring import ROOT, TOOLS, heading


def main() -> None:
    parts = [*TOOLS, "instructions", "start", "previews", "matches", "roster", "combos", "touhou", "assets", "cards", "dodges", "packing", "debugging", "server", "growth", "limits", "web"]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", default=parts, metavar="PART", help=f"any of {', '.join(parts)} (default: all)")
    parser.add_argument("--peer", action="append", default=[], metavar="LANGUAGE=COMMAND")
    parser.add_argument("--peer-scale", type=int, default=10, help="the largest scale that peers are run at (default 10)")
    parser.add_argument("--thecl", metavar="PATH")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="the folder with the suites, for real files")
    parser.add_argument("--roster", type=Path, help="a folder of real characters (default: those of the recorded matches)")
    parser.add_argument("--character", type=Path, help="the folder of a real character, for the browser editor (default: Kung Fu Man)")
    parser.add_argument("--stage", type=Path, help="a folder with one real stage, for the browser editor's match (default: a plain one)")
    parser.add_argument("--thtk", type=Path, help="a folder with thmsg, thstd, thanm and thdat")
    parser.add_argument("--mods", type=Path, help="real mods' files, in a folder for each game, as in 15/mod/st01.ecl")
    parser.add_argument("--scripts", type=Path, help="published tpt2 scripts, in a folder for each repository")
    parser.add_argument("--card", nargs=4, metavar=("FILE", "START", "SUB", "HITS"), help="a real stage to debug from START, until SUB has started HITS times")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"there is no part '{unknown.pop()}'")
    peers = {name: shlex.split(command) for name, command in (peer.split("=", 1) for peer in options.peer)}
    # A user's Python keeps its bytecode, so a peer's does too, whatever this machine's settings.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(ROOT / "build" / "bytecode")
    shared = options.shared.resolve()
    subprocess.run([ROOT / "tools" / "run", "--version"], check=True, stdout=sys.stderr)
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", "kiln-measure", "kiln-snapshots", "kiln-empty"], check=True, stdout=subprocess.DEVNULL)
    if set(options.parts) & set(TOOLS):
        heading("language", "input", "kiln ms", "kiln MB", "peer ms", "peer MB", "times faster")
    for part in options.parts:
        with tempfile.TemporaryDirectory() as folder:
            scratch = Path(folder)
            if part in TOOLS:
                compilers.bench(part, shared, peers.get(part), options.peer_scale, options.thecl, scratch)
            elif part == "instructions":
                instructions.bench(scratch)
            elif part == "start":
                tasks.start(scratch)
            elif part == "previews":
                tasks.previews(shared, scratch)
            elif part == "matches":
                matches.bench(shared, peers.get("matches"), scratch)
            elif part == "roster":
                roster.bench(options.roster or shared / "fights/game/chars", scratch)
            elif part == "combos":
                roster.bench_combos(shared / "fights/game/chars/kfm/kfm.def")
            elif part == "touhou":
                if options.mods and options.thecl:
                    touhou.beside_thecl(options.mods.resolve(), options.thecl, scratch)
            elif part == "assets":
                if options.mods and options.thtk:
                    touhou.beside_thtk(options.mods.resolve(), options.thtk.resolve(), scratch)
                    touhou.beside_thdat(options.mods.resolve(), options.thtk.resolve(), scratch)
            elif part == "cards":
                if options.mods:
                    cards.bench(options.mods.resolve(), scratch)
            elif part == "dodges":
                if options.mods:
                    dodges.bench(options.mods.resolve())
            elif part == "packing":
                packing.bench(shared, options.scripts, scratch)
            elif part == "debugging":
                debugging.bench(shared, options.card)
            elif part == "server":
                server.bench(scratch)
            elif part == "growth":
                growth.bench(scratch)
            elif part == "limits":
                limits.bench(scratch)
            else:
                tasks.web(shared, options.character or shared / "fights/game/chars/kfm", options.stage, peers.get("tpt2"), scratch)


if __name__ == "__main__":
    main()
