"""Each feature of the language server, in each language, on a copy of the examples."""

import shutil
import tempfile
import unittest
from pathlib import Path

from client import Client, edited, name_of, offset, place

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class Features:
    """A subclass names an example, and what to expect of it. In a piece of text, `|` is the caret."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="kiln é%#"))
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(EXAMPLES / self.example, self.folder, dirs_exist_ok=True)
        self.prepare()
        self.client = Client()
        self.legend = self.client.start(self.folder)["semanticTokensProvider"]["legend"]["tokenTypes"]
        self.addCleanup(lambda: self.assertEqual(self.client.stop(), 0))
        self.uri = (self.folder / self.main).as_uri()
        self.text = self.read(self.main)
        self.client.open(self.uri, self.text)

    def prepare(self):
        pass

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def ask(self, feature, marked=None, **more):
        position = {"position": place(self.text, marked)} if marked else {}
        return self.client.request("textDocument/" + feature, {"textDocument": {"uri": self.uri}, **position, **more})

    def type(self, old, new):
        """Replaces a piece of the text by an incremental change."""
        extent = {"start": place(self.text, "|" + old), "end": place(self.text, old + "|")}
        self.client.change(self.uri, {"range": extent, "text": new.replace("|", "", 1)})
        self.text = self.text.replace(old, new.replace("|", "", 1), 1)

    def errors(self, name):
        self.client.settle()
        return [each for each in self.client.diagnostics.get((self.folder / name).as_uri(), []) if each["severity"] == 1]

    def test_a_misspelt_name_is_reported_and_fixed(self):
        right, wrong = self.misspelling
        original = self.text
        self.assertEqual(self.errors(self.main), [])
        self.type(right, wrong)
        (error,) = self.errors(self.main)
        self.assertEqual(error["range"]["start"]["line"], place(self.text, "|" + wrong)["line"])
        (fix,) = self.ask("codeAction", range=error["range"], context={"diagnostics": [error]})
        self.assertEqual(edited(self.text, fix["edit"]["changes"][self.uri]), original)
        self.type(wrong, right)
        self.assertEqual(self.errors(self.main), [])

    def test_an_unsaved_included_file_breaks_its_includer(self):
        name, old, new = self.breakage
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})
        self.client.open((self.folder / name).as_uri(), self.read(name))
        self.assertEqual(self.errors(name) + self.errors(self.main), [])
        self.client.change((self.folder / name).as_uri(), {"text": self.read(name).replace(old, new)})
        self.assertNotEqual(self.errors(self.main), [])
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": (self.folder / name).as_uri()}})
        self.assertEqual(self.errors(self.main), [])

    def test_completion_knows_the_place_in_half_written_text(self):
        original = self.text
        for old, new, offered, withheld in self.completions:
            with self.subTest(new):
                self.client.change(self.uri, {"text": original})
                self.text = original
                self.type(old, new)
                labels = {item["label"] for item in self.ask("completion", new)["items"]}
                self.assertEqual((set(offered.split()) - labels, set(withheld.split()) & labels), (set(), set()))

    def test_signature_help(self):
        old, new, parameter = self.signature
        self.type(old, new)
        found = self.ask("signatureHelp", new)
        signature = found["signatures"][found["activeSignature"]]
        self.assertEqual(signature["label"][slice(*signature["parameters"][found["activeParameter"]]["label"])], parameter)

    def test_hover(self):
        for marked, expected in self.hovers:
            with self.subTest(marked):
                self.assertIn(expected, self.ask("hover", marked)["contents"]["value"])

    def test_a_file_that_stops_short_still_answers(self):
        marked, expected = self.hovers[0]
        self.text = self.text[: self.text.index("\n", self.text.index(marked.replace("|", ""))) + 1] + self.unfinished
        self.client.change(self.uri, {"text": self.text})
        self.assertNotEqual(self.errors(self.main), [])
        self.assertIn(expected, self.ask("hover", marked)["contents"]["value"])

    def test_definition_references_and_rename_cross_files(self):
        marked, name, home, files = self.shared
        definition = self.ask("definition", marked)
        text = self.read(home)
        self.assertEqual(name_of(definition["uri"]), home)
        self.assertEqual(text[offset(text, definition["range"]["start"]) : offset(text, definition["range"]["end"])], name)
        references = self.ask("references", marked, context={"includeDeclaration": True})
        self.assertEqual(sorted(name_of(each["uri"]) for each in references), files.split())
        changes = self.ask("rename", marked, newName="renamed")["changes"]
        self.assertEqual({name_of(uri) for uri in changes}, set(files.split()))
        for uri, edits in changes.items():
            text = edited(self.read(name_of(uri)), edits)
            self.assertEqual(text.count("renamed"), files.split().count(name_of(uri)))
            self.client.open(uri, text)
        self.assertEqual([error for name in files.split() for error in self.errors(name)], [])

    def test_a_rename_that_would_clash_is_refused(self):
        marked, name = self.clash
        reply = self.client.call("textDocument/rename", {"textDocument": {"uri": self.uri}, "position": place(self.text, marked), "newName": name})
        self.assertEqual(reply["error"]["code"], -32803)

    def test_symbols(self):
        def paths(nodes, above=""):
            return {path for node in nodes for path in {above + node["name"]} | paths(node["children"], node["name"] + "/")}

        self.assertEqual(set(self.outline) - paths(self.ask("documentSymbol")), set())
        _, name, home, _ = self.shared
        found = self.client.request("workspace/symbol", {"query": name.lower()[1:]})
        self.assertIn((name, home), [(each["name"], name_of(each["location"]["uri"])) for each in found])

    def test_folding(self):
        first, last = (place(self.text, "|" + piece)["line"] for piece in self.fold)
        self.assertIn((first, last), [(each["startLine"], each["endLine"]) for each in self.ask("foldingRange")])

    def test_semantic_tokens(self):
        data = self.ask("semanticTokens/full")["data"]
        tokens, line, character = set(), 0, 0
        for down, across, size, kind in zip(data[::5], data[1::5], data[2::5], data[3::5]):
            line, character = line + down, across + (0 if down else character)
            tokens.add(self.text[offset(self.text, {"line": line, "character": character}) :][:size] + ":" + self.legend[kind])
        self.assertEqual(set(self.tokens.split()) - tokens, set())

    def test_formatting(self):
        original = self.text
        self.type(*self.untidy)
        self.assertEqual(edited(self.text, self.ask("formatting", options={"tabSize": 4, "insertSpaces": True})), original)


class Rdef(Features, unittest.TestCase):
    example, main = "rdef", "Kiln.rdef"
    misspelling = "celsius = 1240", "celcius = 1240"
    breakage = "Kiln.h", "R_Glaze", "R_Other"
    completions = [
        ("major = 1,", "mi|,", "middle long_info B_APPV_BETA", "celsius resource"),
        ('resource(R_Glaze, "glaze")', "resource(R|", "R_Bisque R_Window", "int32"),
        ("resource app_flags B_SINGLE_LAUNCH;", "en|\n", "enum resource", "R_Bisque"),
    ]
    signature = '{ "Bisque", 950, 8 * 60 };', '{ "Bisque", 950, |', "int16 minutes"
    hovers = [("(R_Bis|que", "'STEP', id 1, 20 bytes"), ("B_APPV_B|ETA", "= 2"), ("cel|sius = 1240", "int16 celsius")]
    unfinished = "resource(R_Glaze) firing_step { 1,"
    shared = "(R_Gl|aze", "R_Glaze", "Kiln.h", "Kiln.h Kiln.rdef"
    clash = "(R_Gl|aze", "R_Bisque"
    outline = ["firing_step/celsius", '"bisque"']
    fold = "resource app_version", "long_info"
    tokens = "R_Glaze:enumMember firing_step:type minutes:property B_APPV_BETA:variable"
    untidy = "\tmajor = 1,", "major=1 ,  "


class Mnu(Features, unittest.TestCase):
    example, main = "mnu", "options.mnu"
    misspelling = "upEntry: pitch", "upEntry: ptich"
    breakage = "style.mh", "kWidth = 160", 'kWidth = "wide"'
    completions = [
        ("onSelect: changePitch", "onSe|\n", "onSelect textFlags", "initialEntry @kRed"),
        ("color: @kGreen", "color: @k|\n", "@kRed kWidth kSlots", "onSelect"),
        ("upEntry: pitch", "upEntry: sl|", "slot2 title", "Menu"),
        ("y: @prevEndY + 12", "y: title.|", "endY width", "@kRed"),
        ("defaultHeight: 11", "def|\n\n    export", "defaultHeight Entry", "onSelect"),
        ("#repeat kSlots", "#re| kSlots", "repeat", "kWidth"),
    ]
    signature = 'text: "EXIT"', 'width: #textWidth("A", |', "bigFont"
    hovers = [("Entry ti|tle", "entry 0: x = 72, y = 8, width = 160, height = 15"), ("|y: @prevEndY + 12", "y = 80"), ("defaultX: kLe|ft", "kLeft = 72")]
    unfinished = "Entry { x: 1 +"
    shared = "defaultWidth: kWi|dth", "kWidth", "style.mh", "options.mnu options.mnu style.mh style.mh"
    clash = "Entry pi|tch", "exit"
    outline = ["optionsMenu/title", "optionsMenu/slot1", "optionsMenu/kSlots"]
    fold = "Entry pitch", "onSelect: changePitch"
    tokens = "kWidth:variable pitch:class optionsMenu:namespace @kGreen:variable"
    untidy = "        y: @prevEndY + 12", "  y :@prevEndY+12"


class Tpt2(Features, unittest.TestCase):
    example, main = "tpt2/miner", "main.tpt2"
    misspelling = "newlayer()", "newlayr()"
    breakage = "lib.tpt2", "#tabs", "#tables"
    completions = [
        ("newlayer()", "new|\n", "newlayer current tiles_dug next", "mine tabs"),
        ('isopen("mine")', 'isopen("m|', "mine factory", "newlayer"),
        ("{tabs})", "{ta|)", "tabs cells lua", "tab"),
        (":local int current", ":local d| current", "double", "dig"),
    ]
    signature = "newlayer()", "craft(\"a\", max(1, 2), |", "double amount"
    hovers = [("tab(cur|rent)", ":local int current"), ("{scr|ipt(dig)}", "expands to: miner:dig"), ("gotoif(ne|xt", "action 2"), ("isop|en", "isopen(string window): bool")]
    unfinished = "gotoif(next, "
    shared = "tiles_d|ug = 0", "tiles_dug", "lib.tpt2", "dig.tpt2 lib.tpt2 main.tpt2"
    clash = "tab(cur|rent)", "next"
    outline = ["current", "next"]
    fold = "; Press M", "; Another"
    tokens = "current:variable script:macro newlayer:function"
    untidy = "current += 1", "current+=1  "

    def prepare(self):
        (self.folder / "main.tpt2").write_text(self.read("main.tpt2").replace("\n", "\n; Another line.\n", 1))


class Mecl(Features, unittest.TestCase):
    example, main = "mecl", "stage.mecl"
    misspelling = "et_dir(emitter, angle, 0.)", "et_dir(emitter, angel, 0.)"
    breakage = "shared.mecl", "Rest", "Pause"
    completions = [
        ("angle += turn;", "an|\n", "angle turn et_shoot Spiral SECOND RED16", "home sub"),
        ("thread Spiral(0, 0.11, RED16);", "thread S|\n", "Spiral Rest", "et_shoot"),
        ('obj("Fairy"', 'obj("F|"', "Fairy Boss", "et_shoot"),
        ("4, home);", "4, home.|);", "x y", "home"),
    ]
    signature = "thread Spiral(1, -0.07, ORANGE16);", "thread Spiral(1, |", "float turn"
    hovers = [("x = -|x", "float x: at offset 0"), ("wait(4 * SEC|OND)", "wait(4 * 60)"), ("hit|box(24.", "hitbox(float, float): instruction 500")]
    unfinished = "if (x >"
    shared = "Re|st(SECOND)", "Rest", "shared.mecl", "shared.mecl stage.mecl"
    clash = "angle += tu|rn", "angle"
    outline = ["Spiral/angle", "main/x", "SECOND"]
    fold = "sub Fairy", "wait(4 * SECOND)"
    tokens = "turn:parameter Spiral:function SECOND:macro et_shoot:function"
    untidy = "    while (1) wait(1000);", "while(1)  wait ( 1000 ) ;"

    def prepare(self):
        (self.folder / "shared.mecl").write_text("sub Rest(int frames) { wait(frames); }\n")
        text = self.read("stage.mecl").replace("wait(SECOND)", "Rest(SECOND)", 1)
        (self.folder / "stage.mecl").write_text("#include shared.mecl\n" + text, encoding="utf-8")


class Mtl(Features, unittest.TestCase):
    example, main = "mtl/potter", "moves.mtl"
    misspelling = "type = Strike", "type = Strkie"
    breakage = "combat.inc", "name = Strike", "name = Blow"
    completions = [
        ("type = ChangeState", "type = Ch|\n", "ChangeState Strike", "heat Time"),
        ("ctrl = true", "an|\n", "anim ctrl persist trigger2", "damage"),
        ("hurt = 30 + bonus", "hu|\n", "hurt", "value"),
        ("trigger1 = Alive", "trigger1 = b|\n", "bonus heat min Time Jab", "hurt ChangeState"),
        ("movetype = A", "movetype = |\n", "A I H", "Time S"),
        ("trigger1 = Alive", 'trigger1 = Command = "|\n', "a", "Time"),
        ("trigger1 = Alive", "trigger1 = MoveType.|\n", "A I H", "Time"),
    ]
    signature = "heat + 10, 100)", "heat + 10, |", "int b"
    hovers = [("anim = JabAn|imation", "animation 200"), ("30 + bo|nus", "local int bonus: var("), ("min(he|at", "global byte heat: var(0) bits 0-7"), ("Var|Set", "controller VarSet")]
    unfinished = "[Define Trigger]\nname ="
    shared = "min(he|at", "heat", "potter.def", "moves.mtl " * 5 + "potter.def"
    clash = "min(he|at", "Time"
    outline = ["Jab/bonus", "JabAnimation"]
    fold = "[Statedef Jab]", "ctrl = true"
    tokens = "heat:variable Strike:macro min:function Alive:function"
    untidy = "movetype = A", "  movetype=A  "
