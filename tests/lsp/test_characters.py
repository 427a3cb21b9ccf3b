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
STATES = """; Dash
[Statedef 300]
[State 300]
type = VelSet
trigger1 = Time = 0
x = 2

; Stop
[Statedef 301]
ctrl = 1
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
        self.client.start(folder, workspace={"workspaceEdit": {"resourceOperations": ["create"]}})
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

    def conversions(self, marked):
        here = place(self.text, marked)
        found = self.ask("codeAction", range={"start": here, "end": here}, context={"diagnostics": []})
        return {each["title"]: each["edit"]["documentChanges"] for each in found}

    def apply(self, changes):
        for change in changes:
            if change.get("kind") == "create":
                Path(change["uri"].removeprefix("file://")).touch(exist_ok=False)
            else:
                path = Path(change["textDocument"]["uri"].removeprefix("file://"))
                path.write_text(edited(path.read_text(), change["edits"]))
        return path.parent

    def test_the_state_under_the_cursor_moves_to_another_language(self):
        self.open("a.cns", STATES)
        folder = self.apply(self.conversions("Vel|Set")["Convert state 300 to ZSS, in a.zss"])
        self.assertEqual((folder / "a.zss").read_text(), "# Dash\n[StateDef 300]\n\nif Time = 0 {\n\tvelSet{x: 2}\n}\n")
        self.assertEqual((folder / "a.cns").read_text(), STATES[STATES.index("; Stop") :])
        self.assertIn("= a.zss\n", (folder / "potter.def").read_text())

    def test_a_state_joins_a_file_that_the_character_has(self):
        self.open("moves.cns", STATES)
        changes = self.conversions("Statedef 3|01")["Convert state 301 to MTL, in moves.mtl"]
        folder = self.apply(changes)
        self.assertEqual(len(changes), 2)
        self.assertTrue((folder / "moves.mtl").read_text().endswith("\n\n; Stop\n[Statedef Stop]\nid = 301\nctrl = 1\n"))
        self.assertEqual((folder / "moves.cns").read_text(), STATES[: STATES.index("; Stop")])

    def test_no_conversion_is_offered_that_could_change_the_character(self):
        self.open("a.cns", STATES + "[Statedef 301]\n[Statedef 302]\nanim = 1 +\n[Data]\nlife = 1\n")
        for marked in "Statedef 3|01", "Statedef 3|02", "li|fe":
            self.assertEqual(self.conversions(marked), {})

    def test_an_animation_is_shown_on_hover(self):
        self.open("a.zss", SCRIPT)
        self.assert_shows_picture("value: 2|00")

    def test_a_line_that_repeats_has_its_uses_and_pictures_each_time(self):
        controllers = "[State a]\ntype = ChangeAnim\ntrigger1 = 1\nvalue = 200\n[State b]\ntype = ChangeState\ntrigger1 = 1\nvalue = 300\n"
        self.open("a.cns", f"[Statedef 300]\n{controllers}[Statedef 301]\n{controllers.replace('State b', 'State c')}")
        self.assert_shows_picture("2|00\n[State c]")
        self.assertEqual(len(self.ask("references", "Statedef 3|00", context={"includeDeclaration": False})), 2)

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
