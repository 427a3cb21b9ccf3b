"""A rename is complete, or it is refused with the place that would change."""

import shutil
import tempfile
import unittest
from pathlib import Path

from client import Client, edited, name_of, place

STATE = "[Statedef 1]\n[State 1]\ntype = Null\n"


class Rename(unittest.TestCase):
    def rename(self, files, marked, name, encoding="utf-8", **capabilities):
        """The first file is open. Returns the changed files' new texts, or the reason for a refusal."""
        folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, folder)
        for path, text in files.items():
            (folder / path).write_bytes(text.encode(encoding))
        client = Client()
        self.addCleanup(client.stop)
        client.start(folder, **capabilities)
        first, text = next(iter(files.items()))
        uri = (folder / first).as_uri()
        client.open(uri, text)
        reply = client.call("textDocument/rename", {"textDocument": {"uri": uri}, "position": place(text, marked), "newName": name})
        if "error" in reply:
            return reply["error"]["message"]
        return {name_of(uri): edited(files[name_of(uri)], edits) for uri, edits in reply["result"]["changes"].items()}

    def test_a_name_that_would_capture_or_be_captured_is_refused(self):
        trigger = "[Define Trigger]\nname = Late\ntype = bool\nvalue = Time > limit\n[Define Parameters]\nlimit = int\n"
        for file, text, marked, name, where in [
            ("a.mecl", "sub rest(int n) {}\nsub a() { rest(1);\nwait(2); }", "sub r|est", "wait", "a.mecl:3"),
            ("a.mecl", "sub f(int n) {}\nsub g(float x) {}\nsub a() { g(1); }", "sub |g", "f", "a.mecl:3"),
            ("a.mecl", '#define N 5\nsub a() { wait(N);\ncardE(0, 0, 0, "the Sign"); }', "wait(|N", "Sign", "a.mecl:3"),
            ("a.mecl", "\nsub main() no_overload {}", "m|ain", "start", "a.mecl:2"),
            ("a.mtl", trigger + STATE + "trigger1 = Late(3)\n", "> li|mit", "Time", "a.mtl:4"),
            ("a.mtl", '[Command]\nname = "jab"\n' + STATE + 'trigger1 = Command = "jab"\n', 'name = "j|ab', "cross", "string"),
            ("a.mnu", "k = 1\nMenu m { Entry { width: k height: 1\nx: kInCpp } }", "|k = 1", "kInCpp", "a.mnu:3"),
            ("a.mnu", "k = 1\nMenu m { w = 5\nEntry { width: k height: 1 } }", "|k = 1", "w", "a.mnu:3"),
            ("a.mnu", "k = 7\nMenu m {\n#repeat 2 => n\nEntry { width: #{n + k} height: 1 }\n#endRepeat\n}", "#{|n", "k", "a.mnu:4"),
            ("a.tpt2", ':global int n\nn = 1\ngoto(gig("n"))', "int |n", "m", "a.tpt2:3"),
            ("a.tpt2", ':local int n\nn = 1\nlis("m" . "", 2)', "int |n", "m", "a.tpt2:3"),
        ]:
            with self.subTest(text):
                self.assertIn(where, self.rename({file: text}, marked, name))

    def test_scripts_share_globals_by_name_alone(self):
        own = ":global int n\nn = 1"
        self.assertIn("b.tpt2:1", self.rename({"a.tpt2": own, "b.tpt2": 'goto(gig("n"))'}, "int |n", "m"))
        self.assertIn("b.tpt2:1", self.rename({"a.tpt2": own, "b.tpt2": ":global int m\nm = 2"}, "int |n", "m"))
        self.assertEqual(self.rename({"a.tpt2": own, "b.tpt2": 'goto(lig("n"))'}, "int |n", "m"), {"a.tpt2": ":global int m\nm = 1"})

    def test_a_harmless_overload_is_allowed(self):
        text = "sub f(int n) {}\nsub g(float x) {}\nsub a() { g(1.); f(1); }"
        self.assertEqual(self.rename({"a.mecl": text}, "sub |g", "f"), {"a.mecl": text.replace("g(", "f(")})

    def test_columns_of_a_closed_file_in_a_legacy_encoding(self):
        files = {"lib.mecl": "sub rest() {}", "a.mecl": '#include lib.mecl\nsub a() { cardE(0, 0, 0, "表示ｱ「符」"); rest(); }'}
        self.assertEqual(self.rename(files, "r|est", "nap", "cp932"), {name: text.replace("rest", "nap") for name, text in files.items()})
        for encoding, words in [("cp932", "表示する"), ("cp1252", "cafés")]:
            files = {"b.rdef": "enum { Id };", "a.rdef": f'#include "b.rdef"\n/* {words} */ resource(Id) 1;'}
            self.assertEqual(self.rename(files, "|Id", "Key", encoding), {name: text.replace("Id", "Key") for name, text in files.items()})
        files["a.rdef"] = files["a.rdef"].replace(words, "波动")
        self.assertIn("a.rdef:2, this name follows text in an unknown encoding", self.rename(files, "|Id", "Key", "gbk"))

    def test_columns_after_a_byte_order_mark(self):
        text = "\ufeffenum { Id }; resource(Id) 1;"
        self.assertEqual(self.rename({"a.rdef": text}, "{ |Id", "Key"), {"a.rdef": text.replace("Id", "Key")})


class RenameScript(unittest.TestCase):
    FILES = {
        "main.tpt2": ':import lib\n:name {script(main)}\nexecute("{script(dig)}")\nstop(if(true, "dig", "digger")) ; dig\nexecutesync("sell")\n',
        "dig.tpt2": ":import lib\n:name {script(dig)}\ndig(0, 0)\n",
        "sell.tpt2": "wait(1.)\n",
        "lib.tpt2": "#script(name) p:{name}\n",
        "scripts.order": "sell\nmain\n",
    }

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.client = Client()
        self.addCleanup(self.client.stop)

    def start(self, **more):
        self.files = {**self.FILES, **{f"{name}.tpt2": text for name, text in more.items()}}
        for path, text in self.files.items():
            (self.folder / path).write_text(text)
        self.client.start(self.folder)
        self.client.open(self.uri("main"), self.files["main.tpt2"])

    def uri(self, name):
        return (self.folder / f"{name}.tpt2").as_uri()

    def changes(self, method, parameters):
        reply = self.client.call(method, parameters)
        if "error" in reply:
            return reply["error"]["message"]
        return {name_of(uri): edited(self.files[name_of(uri)], edits) for uri, edits in reply["result"]["changes"].items()}

    def at(self, marked):
        return {"textDocument": {"uri": self.uri("main")}, "position": place(self.files["main.tpt2"], marked)}

    def rename_file(self, old, new):
        return self.changes("workspace/willRenameFiles", {"files": [{"oldUri": self.uri(old), "newUri": self.uri(new)}]})

    def test_calls_follow_a_name_that_is_changed_in_a_call(self):
        self.start()
        self.assertEqual(self.client.request("textDocument/prepareRename", self.at('"d|ig", '))["placeholder"], "p:dig")
        changed = self.changes("textDocument/rename", {**self.at('"d|ig", '), "newName": "drill"})
        self.assertEqual(changed["dig.tpt2"], ":import lib\n:name {script(drill)}\ndig(0, 0)\n")
        self.assertIn('execute("{script(drill)}")\nstop(if(true, "drill", "digger")) ; dig\n', changed["main.tpt2"])
        changed = self.changes("textDocument/rename", {**self.at('"s|ell'), "newName": "trade"})
        self.assertEqual(changed["sell.tpt2"], ":name trade\nwait(1.)\n")

    def test_calls_imports_and_the_order_follow_a_file(self):
        self.start()
        self.assertEqual(self.rename_file("sell", "trade"), {
            "main.tpt2": self.FILES["main.tpt2"].replace("sell", "trade"), "scripts.order": "trade\nmain\n"})
        self.assertEqual(self.rename_file("lib", "common"), {
            name: self.FILES[name].replace(":import lib", ":import common") for name in ("main.tpt2", "dig.tpt2")})

    def test_a_call_that_cannot_follow_refuses_the_rename(self):
        self.start(other=':const string who "sell"\nexecute(who)\n')
        self.assertIn("other.tpt2:2", self.rename_file("sell", "trade"))
        self.assertIn("already", self.rename_file("sell", "other"))

    def test_completion_knows_libraries_and_long_names(self):
        self.start()
        labels = lambda marked: {item["label"] for item in self.client.request("textDocument/completion", self.at(marked))["items"]}
        self.assertEqual(labels(":import l|ib"), {"dig", "sell", "lib"})
        self.assertLessEqual({"gis", "global.int.set"}, labels("\ns|top"))
