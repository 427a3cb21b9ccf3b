#!/usr/bin/env python3
"""Runs tests that are transcripts:  transcript.py KILN FILE... [--update]

    --- NAME     starts a file, which is written before the commands below it run
    $ COMMAND    runs in a shell, and is followed by all that it prints, then by [STATUS] unless that is 0

Text before the first of these says what the test is about. $ROOT is the checkout.
"""

import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def printed_by(kiln, command, folder):
    """All that a shell command prints, and then [STATUS] unless that is 0."""
    environment = dict(os.environ, PATH=f"{kiln.parent}:{os.environ['PATH']}", ROOT=str(ROOT), LC_ALL="C")
    # A sanitizer's report must not pass for the exit status of bad input.
    environment.update(ASAN_OPTIONS="exitcode=99", UBSAN_OPTIONS="exitcode=99")
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command], cwd=folder, env=environment, timeout=300,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
    )
    printed = done.stdout.decode("utf-8", "backslashreplace")
    printed += "" if printed.endswith("\n") or not printed else "\n"
    return printed + (f"[{done.returncode}]\n" if done.returncode else "")


def replay(kiln, text):
    with tempfile.TemporaryDirectory() as folder:
        parts = re.split(r"^((?:---|\$) .*\n)", text, flags=re.M)
        seen = parts[0]
        for head, body in zip(parts[1::2], parts[2::2]):
            if head.startswith("---"):
                path = Path(folder, head[4:].strip())
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(body, encoding="utf-8")
            else:
                body = printed_by(kiln, head[2:], folder)
            seen += head + body
        return seen


def main():
    kiln, *paths = [Path(word).resolve() for word in sys.argv[1:] if word != "--update"]
    failed = False
    for path in paths:
        expected = path.read_text(encoding="utf-8")
        if not re.search(r"^\$ ", expected, re.M):
            sys.exit(f"{path} runs no command")
        seen = replay(kiln, expected)
        if "--update" in sys.argv:
            path.write_text(seen, encoding="utf-8")
        elif seen != expected:
            sys.stdout.writelines(difflib.unified_diff(expected.splitlines(True), seen.splitlines(True), str(path), "seen"))
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
