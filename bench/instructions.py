"""Counts of instructions, which unlike times are the same on a busy machine."""

import re
import subprocess
from pathlib import Path

from measuring import KILN, ROOT, TOOLS, heading, row, workload

# In millions, at scale 10. A change may pass one by a tenth at most.
TARGETS = {"rdef": 30, "mnu": 38, "tpt2": 253, "mecl": 199, "mtl": 245}


def bench(scratch: Path) -> None:
    subprocess.run([ROOT / "tools" / "install-packages", "bench"], check=True)
    heading("scale 10", "million instructions", "target", "times the target")
    for language, tool in TOOLS.items():
        folder, arguments = workload(language, 10, scratch)
        command = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={scratch / 'profile'}", KILN, tool, *arguments]
        printed = subprocess.run(command, cwd=folder, capture_output=True, check=True, text=True).stderr
        millions = int(re.findall(r"Collected : (\d+)", printed)[0]) / 1e6
        row(language, f"{millions:.1f}", TARGETS[language], millions / TARGETS[language])
