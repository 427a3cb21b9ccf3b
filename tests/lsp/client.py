"""Drives `kiln lsp` as an editor does."""

import json
import os
import subprocess
from pathlib import Path
from urllib.parse import unquote

KILN = os.environ.get("KILN", str(Path(__file__).resolve().parents[2] / "build" / "kiln"))

# What a full-featured editor declares.
FEATURES = {
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True, "symbolKind": {"valueSet": list(range(1, 27))}},
    "completion": {"completionItemKind": {"valueSet": list(range(1, 26))}},
    "hover": {"contentFormat": ["markdown", "plaintext"]},
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
    "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": True}}},
    "rename": {"prepareSupport": True},
}


def place(text, marked):
    """The UTF-16 position of the `|` in `marked`, a piece of the text."""
    before = text[: text.index(marked.replace("|", "", 1)) + marked.index("|")]
    return {"line": before.count("\n"), "character": len(before.rsplit("\n", 1)[-1].encode("utf-16-le")) // 2}


def offset(text, position):
    lines = text.splitlines(True) + [""]
    line = lines[position["line"]].encode("utf-16-le")[: 2 * position["character"]].decode("utf-16-le")
    return len("".join(lines[: position["line"]]) + line)


def edited(text, edits):
    for edit in sorted(edits, key=lambda each: -offset(text, each["range"]["start"])):
        text = text[: offset(text, edit["range"]["start"])] + edit["newText"] + text[offset(text, edit["range"]["end"]) :]
    return text


def name_of(uri):
    return unquote(uri.rsplit("/", 1)[-1])


class Client:
    def __init__(self):
        self.process = subprocess.Popen([KILN, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.diagnostics = {}
        self.requests = 0

    def start(self, folder=None, **capabilities):
        parameters = {"rootUri": folder and folder.as_uri(), "capabilities": {"textDocument": FEATURES, **capabilities}}
        return self.request("initialize", parameters)["capabilities"]

    def write(self, *messages):
        bodies = [each if isinstance(each, bytes) else json.dumps({"jsonrpc": "2.0", **each}).encode() for each in messages]
        self.process.stdin.write(b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies))
        self.process.stdin.flush()

    def read(self):
        size = int(self.process.stdout.readline().split(b":")[1])
        message = json.loads(self.process.stdout.read(size + 2))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def reply(self):
        while "id" not in (message := self.read()):
            pass
        return message

    def notify(self, method, parameters):
        self.write({"method": method, "params": parameters})

    def call(self, method, parameters):
        self.requests += 1
        self.write({"id": self.requests, "method": method, "params": parameters})
        return self.reply()

    def request(self, method, parameters):
        reply = self.call(method, parameters)
        assert "result" in reply, reply
        return reply["result"]

    def settle(self):
        """Diagnostics follow the replies of their batch, so the second reply comes after them."""
        self.call("settle", {})
        self.call("settle", {})

    def open(self, uri, text, language=""):
        self.notify("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}})

    def change(self, uri, *changes):
        self.notify("textDocument/didChange", {"textDocument": {"uri": uri, "version": 2}, "contentChanges": changes})

    def stop(self):
        self.call("shutdown", None)
        self.notify("exit", None)
        self.process.stdin.close()
        self.process.stdout.close()
        return self.process.wait(60)
