"""What the server knows of tpt2's blocks and functions."""

import shutil
import tempfile
import unittest
from pathlib import Path

from client import Client, edited, place

TEXT = """:global int n
:function int half(int n)
    :if n < 0
        :return 0
    :end
    :return n / 2
:end
:for i = 1, 3
    dig(half(n), i)
:end
"""


class Blocks(unittest.TestCase):
    def setUp(self):
        folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, folder)
        (folder / "a.tpt2").write_text(TEXT)
        self.client = Client()
        self.addCleanup(self.client.stop)
        self.client.start(folder)
        self.uri = (folder / "a.tpt2").as_uri()
        self.client.open(self.uri, TEXT)

    def ask(self, feature, marked=None, **more):
        position = {"position": place(TEXT, marked)} if marked else {}
        return self.client.request("textDocument/" + feature, {"textDocument": {"uri": self.uri}, **position, **more})

    def offered(self, marked):
        found = self.ask("completion", marked)
        return {item["label"] for item in (found["items"] if isinstance(found, dict) else found)}

    def test_each_line_shows_its_actions_and_cost(self):
        hints = self.ask("inlayHint", range={"start": {"line": 0, "character": 0}, "end": {"line": 10, "character": 0}})
        self.assertEqual([(hint["position"]["line"], hint["label"]) for hint in hints], [(7, "3 actions, cost 0"), (8, "6 actions, cost 100")])

    def test_blocks_fold(self):
        self.assertEqual([(fold["startLine"], fold["endLine"]) for fold in self.ask("foldingRange")], [(1, 5), (2, 3), (7, 8)])

    def test_a_parameter_is_renamed_apart_from_the_global_that_it_hides(self):
        edits = self.ask("rename", ":if |n", newName="m")["changes"][self.uri]
        self.assertEqual(edited(TEXT, edits), TEXT.replace("(int n)", "(int m)").replace("n < 0", "m < 0").replace("n / 2", "m / 2"))

    def test_a_function_is_known(self):
        self.assertEqual(self.ask("signatureHelp", "dig(half(|")["signatures"][0]["label"], "half(int n): int")
        self.assertIn("half", self.offered("dig(h|alf"))
        edits = self.ask("rename", "dig(h|alf", newName="part")["changes"][self.uri]
        self.assertEqual(edited(TEXT, edits), TEXT.replace("half", "part"))

    def test_completion_follows_the_directive(self):
        self.assertIn("while", self.offered("    :|if"))
        self.assertIn("n", self.offered(":if |n"))
        self.assertIn("vector", self.offered("half(|int"))
