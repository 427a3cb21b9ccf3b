"""The language server, beside a cold `kiln check` of the same file."""

import json
import re
import statistics
import subprocess
import time
from collections.abc import Mapping
from pathlib import Path

from measuring import KILN, ROOT, TOOLS, heading, measure, row, workload


class Connection:
    """A running server. Each reply is read but not parsed."""

    def __init__(self, folder: Path | None = None) -> None:
        self.process = subprocess.Popen([KILN, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.exchange({"id": 0, "method": "initialize", "params": {"rootUri": folder and folder.as_uri()}}, b'"capabilities"')

    def exchange(self, message: Mapping[str, object], awaited: bytes) -> float:
        assert self.process.stdin and self.process.stdout
        body = json.dumps(message).encode()
        start = time.perf_counter()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()
        while awaited not in self.process.stdout.read(int(self.process.stdout.readline().split(b":")[1]) + 2):
            pass
        return time.perf_counter() - start

    def open(self, path: Path, text: str) -> None:
        document = {"uri": path.as_uri(), "text": text}
        self.exchange({"method": "textDocument/didOpen", "params": {"textDocument": document}}, json.dumps(path.as_uri()).encode())

    def close(self) -> None:
        self.process.communicate()


class Session(Connection):
    """One open file. Each edit changes a comment at its end."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.document: dict[str, object] = {"uri": path.as_uri()}
        text = path.read_text(encoding="utf-8") + ("\n; 0" if path.suffix in (".tpt2", ".mtl") else "\n// 0")
        lines = text.split("\n")
        self.last: dict[str, object] = {"line": len(lines) - 1, "character": len(lines[-1]) - 1}
        self.middle = {"line": len(lines) // 2, "character": len(lines[len(lines) // 2]) // 2}
        self.edits = 0
        self.open(path, text)

    def edit(self) -> float:
        self.edits += 1
        change = {"range": {"start": self.last, "end": self.last | {"character": 999}}, "text": str(self.edits)}
        parameters = {"textDocument": self.document | {"version": self.edits}, "contentChanges": [change]}
        return self.exchange({"method": "textDocument/didChange", "params": parameters}, json.dumps(self.document["uri"]).encode())

    def complete(self) -> float:
        parameters = {"textDocument": self.document, "position": self.middle}
        return self.exchange({"id": 1, "method": "textDocument/completion", "params": parameters}, b'"result"')

    def megabytes(self) -> float:
        return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[0]) / 1024


def bench(scratch: Path) -> None:
    heading("scale 1", "`kiln check`, ms", "edit, times that", "completion, times that", "MB after 100 edits", "after 10,000")
    for language in TOOLS:
        folder, _ = workload(language, 1, scratch)
        path = max(folder.rglob(f"*.{language}"), key=lambda each: each.stat().st_size)
        session = Session(path)
        rounds = [(measure({"": ([KILN, "check"], [(folder, [str(path)])])}, 1)[""].seconds, session.edit(), session.complete()) for _ in range(41)]
        cold, edit, completion = (statistics.median(times) for times in zip(*rounds))
        session.close()

        session = Session(max((ROOT / "examples").rglob(f"*.{language}"), key=lambda each: each.stat().st_size))
        sizes = []
        for count in (100, 10_000):
            while session.edits < count:
                session.edit()
            sizes.append(session.megabytes())
        session.close()
        row(language, cold * 1000, edit / cold, completion / cold, *sizes)
