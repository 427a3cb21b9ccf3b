#!/usr/bin/env python3
"""Checks that a folder includes only those before it in the lists, and that only a language's own folder names it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"
LAYERS = "support platform source diagnostics ide compilation sim draw lang api project debug rpc lsp dap cli".split()
# Inside each language. The files at its top, such as language.cpp, come last, but any stage may use catalogue.h.
STAGES = {
    "rdef": "format icon preprocessor sema syntax preview decompile ide",
    "mnu": "ir sema syntax codegen preview ide",
    "tpt2": "ir lua structure optimiser syntax compiler format decompile sim ide",
    "mecl": "format games syntax sema ide codegen assets stage decompile mod sim/math sim/rules sim/vm sim/field tools/debug tools/trace tools/dodge preview",
    "mtl": "spec syntax assets ir check lower emit engine/setup engine/state engine/mechanics engine/script engine/tick engine/present engine/load "
    "tools/scenario tools/debug tools/trace tools/search tools/moves tools/combos tools/tournament tools/convert preview ide",
}
MAY_NAME_LANGUAGES = ("lang/", "api/language_list.cpp", "api/tools/", "cli/drop_in/")
LANGUAGES = sorted(folder.name for folder in (SOURCE / "lang").iterdir() if folder.is_dir())
EXTENSIONS = "rsrc mh ecl tecl cns zss def air".split()
NAMING = re.compile(rf'(?<![a-z0-9])({"|".join(LANGUAGES)})(?![a-z0-9])|"[^"]*\.({"|".join(EXTENSIONS)})\b', re.IGNORECASE)


def language_of(path: str) -> str | None:
    parts = path.split("/")
    return parts[1] if parts[0] == "lang" and len(parts) > 2 else None


def rank_of(path: str) -> int:
    """The position of a language's file in the order of its stages."""
    _, language, rest = path.split("/", 2)
    stages = STAGES[language].split()
    if "/" not in rest:
        return -1 if rest == "catalogue.h" else len(stages)
    for rank, stage in enumerate(stages):
        if rest.startswith(stage + "/"):
            return rank
    sys.exit(f"src/{path}: add this folder to STAGES in tools/check_layers.py")


def may_include(path: str, header: str) -> bool:
    if language := language_of(header):
        if language_of(path) == language:
            return rank_of(header) <= rank_of(path)
        return not path.startswith("lang/") and path.startswith(MAY_NAME_LANGUAGES)
    return header.startswith("kiln/") or LAYERS.index(header.split("/")[0]) <= LAYERS.index(path.split("/")[0])


def faults(path: str, text: str) -> Iterator[str]:
    for number, line in enumerate(text.splitlines(), 1):
        include = re.match(r'#include "(.*)"', line)
        if include and not may_include(path, include[1]):
            yield f"src/{path}:{number}: this folder may not include '{include[1]}'"
        elif not path.startswith(MAY_NAME_LANGUAGES) and (name := NAMING.search(line)):
            yield f"src/{path}:{number}: only its language's folder may name '{name[1] or name[2]}'"


def main() -> None:
    files = sorted(file for file in SOURCE.rglob("*") if file.suffix in (".cpp", ".h"))
    found = [fault for file in files for fault in faults(file.relative_to(SOURCE).as_posix(), file.read_text(encoding="utf-8"))]
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
