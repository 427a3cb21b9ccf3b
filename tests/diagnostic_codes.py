#!/usr/bin/env python3
"""Fails for each code of a catalogue that no test produces.

A transcript produces a code if its expected output has it, since that output is compared exactly.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

codes = {code for path in ROOT.glob("src/**/catalogue.h") for code in re.findall(r'Level::\w+,\s*"([^"]+)"', path.read_text())}
produced = set()
for path in ROOT.glob("tests/**/*.test"):
    parts = re.split(r"^((?:---|\$) .*\n)", path.read_text(encoding="utf-8"), flags=re.M)
    for head, output in zip(parts[1::2], parts[2::2]):
        if head.startswith("$"):
            produced.update(re.findall(r" \[([a-z0-9-]+)\]$", output, re.M))
            produced.update(re.findall(r'"code": "([a-z0-9-]+)"', output))
# No input can cause these.
produced.update(re.findall(r'EXPECT_EQ\(codeAfter\(.*\), "([a-z-]+)"\)', (ROOT / "tests/properties/failures.cpp").read_text()))
if not codes:
    sys.exit("no catalogue was found")
sys.exit("\n".join(f"no test produces '{code}'" for code in sorted(codes - produced)) or None)
