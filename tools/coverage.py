#!/usr/bin/env python3
"""Prints the share of each source folder's lines that the tests ran, and fails if one is below the aim.

    coverage.py BUILD_FOLDER
"""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent / "src"
AIM = 0.9


def lines_by_folder(build: Path) -> dict[Path, dict[tuple[str, int], bool]]:
    """Whether each line ran. A header's line counts if it ran in any unit."""
    folders: dict[Path, dict[tuple[str, int], bool]] = defaultdict(dict)
    for notes in build.rglob("*.gcno"):
        report = subprocess.run(["gcov", "--json-format", "--stdout", notes], capture_output=True, check=True).stdout
        for file in json.loads(report)["files"]:
            path = Path(file["file"])
            if not path.is_relative_to(SOURCES):
                continue
            for line in file["lines"]:
                lines = folders[path.parent.relative_to(SOURCES)]
                place = (path.name, line["line_number"])
                lines[place] = lines.get(place, False) or line["count"] > 0
    return folders


def main() -> None:
    folders = lines_by_folder(Path(sys.argv[1]))
    if not folders:
        sys.exit("no line of src was counted")
    short = []
    for folder, lines in sorted(folders.items()):
        share = sum(lines.values()) / len(lines)
        print(f"{share:6.1%} of {len(lines):5} lines  {folder}")
        if share < AIM:
            short.append(str(folder))
    if short:
        sys.exit(f"below {AIM:.0%}: {', '.join(short)}")


if __name__ == "__main__":
    main()
