#!/usr/bin/env python3
"""Follows the docs as a reader would:  docs.py KILN [PAGE...] [--update]

Each page starts in an empty folder, with a copy of examples/ unless it is a tutorial. These fenced blocks are carried out:

    ```console            lines that start with `$ ` are commands, and the others are what they must print.
                          A line `...` stands for any number of lines.
    ```LANG file=NAME     is written to that file; with `append=NAME`, it is added at the end
    ```LANG check=NAME    is written too, and `kiln check` must find nothing wrong with it

Other commands need the reader's own files, so only their options are looked up in the command's help.
"""

import difflib
import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from transcript import ROOT, printed_by

BLOCK = re.compile(r"^```(\w*)(?: (file|append|check)=(\S+))?\n(.*?)^```\n", re.M | re.S)
SHOWN_COMMAND = re.compile(r"(?:^    |`)kiln ([a-z0-9]+) ([^`#\n]*)", re.M)


def fits(shown, printed):
    pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line) for line in shown.splitlines(True))
    return re.fullmatch(pattern, printed)


class Reader:
    def __init__(self, kiln, folder):
        self.kiln, self.folder = kiln, folder

    def run(self, command):
        if command.startswith("cd "):
            self.folder /= command[3:].strip()
            return ""
        # A terminal does not show the exit status.
        return re.sub(r"^\[1\]\n\Z", "", printed_by(self.kiln, command, self.folder), flags=re.M)

    def session(self, text):
        parts = re.split(r"^(\$ .*\n)", text, flags=re.M)
        seen = parts[0]
        for prompt, shown in zip(parts[1::2], parts[2::2]):
            printed = self.run(prompt[2:])
            seen += prompt + (shown if fits(shown, printed) else printed)
        return seen

    def follow(self, block):
        """Returns the block as it should read."""
        language, action, name, text = block.groups()
        if language == "console":
            return f"```console\n{self.session(text)}```\n"
        if action:
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (self.folder / name).open("a" if action == "append" else "w", encoding="utf-8") as file:
                file.write(text)
        if action == "check" and (problems := self.run(f"kiln check {name}")):
            sys.exit(problems)
        return block[0]


@functools.cache
def help_of(kiln, command):
    return subprocess.run([kiln, command, "--help"], capture_output=True, text=True).stdout


def unknown_options(kiln, text):
    for command, words in SHOWN_COMMAND.findall(text):
        for option in re.findall(r"(?<![\w-])--[a-z][\w-]*", words):
            if not re.search(rf"{option}(?![\w-])", help_of(kiln, command)):
                yield f"kiln {command} has no option {option}"


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text(encoding="utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page, text):
    prose = re.sub(r"`[^`\n]*`|^    .*", "", BLOCK.sub("", text), flags=re.M)
    for path, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)]*))?[)"]', prose):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield f"the link to {path}#{anchor} leads nowhere"


def followed(kiln, page, text):
    with tempfile.TemporaryDirectory() as folder:
        if page.parent.name != "tutorials":
            shutil.copytree(ROOT / "examples", Path(folder, "examples"))
        return BLOCK.sub(Reader(kiln, Path(folder)).follow, text)


def main():
    kiln, *pages = [Path(word).resolve() for word in sys.argv[1:] if word != "--update"]
    failed = False
    for page in pages or [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]:
        text = page.read_text(encoding="utf-8")
        seen = followed(kiln, page, text)
        problems = [f"{os.path.relpath(page)}: {each}\n" for each in (*unknown_options(kiln, text), *broken_links(page, text))]
        if "--update" in sys.argv:
            page.write_text(seen, encoding="utf-8")
        else:
            problems += difflib.unified_diff(text.splitlines(True), seen.splitlines(True), str(page), "seen")
        sys.stdout.writelines(problems)
        failed = failed or bool(problems)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
