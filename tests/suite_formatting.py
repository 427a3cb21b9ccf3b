#!/usr/bin/env python3
"""Formats a copy of the suites' inputs, and checks that every case gives the same bytes:  suite_formatting.py SUITES KILN"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

TOOLS = {"rdef": "rc", "mnu": "mnu2h", "tpt2": "tpt2", "mecl": "muaecl2", "mtl": "mtlcc"}


def outcome(command, suite, case):
    with tempfile.TemporaryDirectory() as out:
        for name, source in case.get("preload", {}).items():
            shutil.copyfile(suite / source, Path(out, name))
        statuses = [
            subprocess.run(
                [*command, *(word.replace("{out}", out) for word in step)], cwd=suite / case["dir"], capture_output=True,
                stdin=subprocess.DEVNULL, env=dict(os.environ, SOURCE_DATE_EPOCH="0"),
            ).returncode
            for step in case.get("steps") or [case["args"]]
        ]
        # Preprocessed text and source backups are the source itself.
        files = [path for path in Path(out).rglob("*") if path.is_file() and path.suffix not in (".mecl", ".tpt2", ".json")]
        return statuses, {path.relative_to(out): path.read_bytes() for path in files}


def main():
    suites, kiln = (Path(word).resolve() for word in sys.argv[1:])
    passed = failed = 0
    for language, tool in TOOLS.items():
        with tempfile.TemporaryDirectory() as copy:
            shutil.copytree(suites / language, copy, dirs_exist_ok=True, copy_function=shutil.copyfile)
            subprocess.run(["chmod", "-R", "u+w", copy], check=True)
            before = subprocess.run([kiln, "fmt", "--check", "inputs"], cwd=copy, capture_output=True).stderr.count(b": not formatted")
            done = subprocess.run([kiln, "fmt", "inputs"], cwd=copy, capture_output=True)
            again = subprocess.run([kiln, "fmt", "--check", "inputs"], cwd=copy, capture_output=True)
            print(f"{language}: {before} files reformatted, {done.stderr.count(b'[not-formatted]')} left to keep their result")
            if done.returncode not in (0, 1) or b": not formatted" in again.stderr:
                failed += 1
                print(f"FAIL {language}: formatting twice changes more:", [line for line in again.stderr.splitlines() if b": not formatted" in line])
            for case in map(json.loads, (suites / language / "cases.jsonl").read_text(encoding="utf-8").splitlines()):
                if "--source" in case.get("args", []) or outcome([kiln, tool], suites / language, case) == outcome([kiln, tool], Path(copy), case):
                    passed += 1
                else:
                    failed += 1
                    print(f"FAIL {language} {case['name']}")
    print(f"formatting: {passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
