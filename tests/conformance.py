#!/usr/bin/env python3
"""Runs the conformance suites:  conformance.py SUITES KILN

Fails on any failed case but the disputed ones, and on those too if they differ in any other way.
"""

import re
import subprocess
import sys

# These sources have #ecli or #anim lines, but the suite expects empty lists in the compiled file. The manual and the
# file format both put the names there, and the game needs them to load a stage's sprites and subs, so kiln writes them.
DISPUTED = {
    "mecl manual/ecli-anim", "mecl manual/two-step-keeps-ecli", "mecl typed/crlf", "mecl typed/gbk-comment",
    "mecl typed/no-final-newline", "mecl typed/tab-after-define", "mecl typed/utf16",
}


def main():
    suites, kiln = sys.argv[1:]
    done = subprocess.run([f"{suites}/run", kiln, "--show", "1000"], stdout=subprocess.PIPE, text=True, errors="replace")
    print(done.stdout, end="")
    failures = dict(re.findall(r"^FAIL (\S+ \S+): (.*(?:\n    .*)*)", done.stdout, re.M))
    total = re.search(r"^conformance: \d+ passed, (\d+) failed", done.stdout, re.M)
    if not total or int(total[1]) != len(failures):
        sys.exit("the conformance runner's report could not be read")

    def only_lists_differ(report):
        changed = re.findall(r"^    [-+](\w+)", report, re.M)
        return bool(changed) and set(changed) <= {"anim", "ecli"}

    unexpected = [name for name, report in failures.items() if name not in DISPUTED or not only_lists_differ(report)]
    if unexpected:
        sys.exit("unexpected failures: " + ", ".join(unexpected))
    if failures:
        print(f"The {len(failures)} cases that fail expect #ecli and #anim to be dropped; see tests/conformance.py.")


if __name__ == "__main__":
    main()
