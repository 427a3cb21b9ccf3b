"""Times the debugger at frame 10,000 of a real match and of a real stage."""

import json
import re
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

from measuring import KILN, heading, row

FRAMES = 10_000


class Adapter:
    def __init__(self) -> None:
        self.process = subprocess.Popen([KILN, "dap"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def ask(self, command: str, until: str = "", **arguments: object) -> Any:
        """Waits for the response or, with `until`, for that event."""
        assert self.process.stdin and self.process.stdout
        text = json.dumps({"seq": 1, "type": "request", "command": command, "arguments": arguments}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(text), text))
        self.process.stdin.flush()
        while True:
            size = int(self.process.stdout.readline().split()[1])
            message = json.loads(self.process.stdout.read(size + 2))
            if message.get("success") is False or message.get("event") == "terminated":
                raise SystemExit(f"{command}: {message}")
            if message.get("event", "") == until:
                return message["body"]

    def megabytes(self) -> float:
        return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[0]) / 1024


def debug(options: dict[str, str], routine: str, hits: int) -> tuple[float, float, float, int]:
    """The seconds to the breakpoint and of the slowest step back, the peak of memory, and the frame."""
    start = time.perf_counter()
    adapter = Adapter()
    adapter.ask("initialize")
    adapter.ask("launch", **options)
    adapter.ask("setFunctionBreakpoints", breakpoints=[{"name": routine, "hitCondition": str(hits)}])
    thread = adapter.ask("configurationDone", "stopped")["threadId"]
    reaching = time.perf_counter() - start
    frame = adapter.ask("kiln/scene")["frame"]
    steps = []
    for _ in range(20):
        start = time.perf_counter()
        thread = adapter.ask("stepBack", "stopped", threadId=thread)["threadId"]
        adapter.ask("stackTrace", threadId=thread)
        steps.append(time.perf_counter() - start)
    peak = adapter.megabytes()
    adapter.ask("disconnect")
    return reaching, max(steps), peak, frame


def compare(label: str, options: dict[str, str], routine: str, hits: int) -> None:
    runs, plain = [], []
    for _ in range(5):
        runs.append(debug(options, routine, hits))
        words = [word for name, value in options.items() for word in ([value] if name == "program" else [f"--{name}", value])]
        start = time.perf_counter()
        subprocess.run([KILN, "run", *words, "--frames", str(runs[0][3]), "--hide", "*"], capture_output=True, check=True)
        plain.append(time.perf_counter() - start)
    reaching, back, peak = (statistics.median(run[index] for run in runs) for index in range(3))
    row(label, runs[0][3], reaching / statistics.median(plain), back * 1000, peak)


def bench(shared: Path, card: list[str] | None) -> None:
    heading("debugged", "frame", "to a breakpoint, times a plain run", "slowest of 20 steps back, ms", "MB")
    fighter = str(shared / "fights/game/chars/kfm/kfm.def")
    compare("kfm against itself", {"program": fighter, "versus": fighter}, "-1", 2 * FRAMES)
    if card:
        path, first, routine, hits = card
        compare(f"{Path(path).name}, {first}", {"program": path, "sub": first}, routine, int(hits))
