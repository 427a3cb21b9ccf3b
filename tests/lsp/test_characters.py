"""ZSS in the editor, pictures on hover, and quick fixes for what Ikemen refuses."""

import base64
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from client import Client, edited, place

POTTER = Path(__file__).resolve().parents[2] / "examples/mtl/potter"
SCRIPT = """[Function Twice(n) result]
let result = $n * 2;

[StateDef 300]
let speed = call Twice(2);
velSet{x: $speed}
changeAnim{value: 200}
"""


class Characters(unittest.TestCase):
    def open(self, name, text=None):
        folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, folder)
        shutil.copytree(POTTER, folder, dirs_exist_ok=True)
        if text:
            (folder / name).write_text(text)
            definition = folder / "potter.def"
            definition.write_text(definition.read_text().replace("[Files]", f"[Files]\nst5 = {name}"))
        self.client = Client()
        self.client.start(folder)
        self.addCleanup(lambda: self.assertEqual(self.client.stop(), 0))
        self.uri, self.text = (folder / name).as_uri(), (folder / name).read_text()
        self.client.open(self.uri, self.text)

    def ask(self, feature, marked=None, **more):
        position = {"position": place(self.text, marked)} if marked else {}
        return self.client.request("textDocument/" + feature, {"textDocument": {"uri": self.uri}, **position, **more})

    def assert_shows_picture(self, marked):
        found = re.search(r"\(data:image/png;base64,([^)]*)\)", self.ask("hover", marked)["contents"]["value"])
        self.assertTrue(base64.b64decode(found[1]).startswith(b"\x89PNG"))

    def test_a_script_has_definitions_renames_and_completions(self):
        self.open("a.zss", SCRIPT)
        self.assertEqual(self.ask("definition", "call Tw|ice")["range"]["start"], place(SCRIPT, "|Twice(n)"))
        edits = self.ask("rename", "$sp|eed", newName="pace")["changes"][self.uri]
        self.assertEqual(edited(SCRIPT, edits), SCRIPT.replace("speed", "pace"))
        found = self.ask("completion", "velSet{|")
        labels = {each["label"] for each in (found["items"] if isinstance(found, dict) else found)}
        self.assertLessEqual({"x", "y", "redirectid"}, labels)
        self.assertNotIn("damage", labels)

    def test_an_animation_is_shown_on_hover(self):
        self.open("a.zss", SCRIPT)
        self.assert_shows_picture("value: 2|00")

    def test_a_sprite_is_shown_on_hover(self):
        self.open("potter.air")
        line = re.search(r"^\d+, *\d+,.*", self.text, re.M)[0]
        self.assert_shows_picture("|" + line)

    def test_missing_quotes_have_a_quick_fix(self):
        self.open("a.cns", "[Statedef 300]\n[State 300]\ntype = Helper\ntrigger1 = 1\nname = Shadow\n")
        self.client.settle()
        (found,) = self.client.diagnostics[self.uri]
        (fix,) = self.ask("codeAction", range=found["range"], context={"diagnostics": [found]})
        self.assertEqual(edited(self.text, fix["edit"]["changes"][self.uri]), self.text.replace("Shadow", '"Shadow"'))


if __name__ == "__main__":
    unittest.main()
