"""The language server's life, positions, URIs and errors."""

import base64
import unittest
from pathlib import Path

from client import Client, edited, place

URI = "file:///nowhere/a.rdef"


class Protocol(unittest.TestCase):
    def setUp(self):
        self.client = Client()
        self.addCleanup(lambda: self.assertEqual(self.client.stop(), 0))

    def first_error(self, uri=URI):
        self.client.settle()
        return self.client.diagnostics[uri][0]

    def test_positions_count_utf16_units(self):
        self.assertEqual(self.client.start()["positionEncoding"], "utf-16")
        self.client.open(URI, '// a\r\nresource(1, "é😀") oops;')
        self.assertEqual(self.first_error()["range"]["start"], {"line": 1, "character": 19})
        self.client.change(URI, {"range": {"start": {"line": 1, "character": 14}, "end": {"line": 1, "character": 16}}, "text": "a"})
        self.assertEqual(self.first_error()["range"]["start"], {"line": 1, "character": 18})

    def test_a_source_cannot_read_the_conversation(self):
        self.client.start()
        for name, text in (("a.rdef", '#include "/dev/stdin"'), ("b.rdef", 'resource import "/dev/stdin";')):
            self.client.open("file:///nowhere/" + name, text)
            self.assertIn("not a regular file", self.first_error("file:///nowhere/" + name)["message"])

    def test_positions_count_bytes_if_the_editor_can(self):
        self.assertEqual(self.client.start(general={"positionEncodings": ["utf-16", "utf-8"]})["positionEncoding"], "utf-8")
        self.client.open(URI, 'resource(1, "é😀") oops;')
        self.assertEqual(self.first_error()["range"]["start"], {"line": 0, "character": 22})

    def test_an_editor_gets_only_what_it_offers_to_understand(self):
        offered = self.client.request("initialize", {"capabilities": {}, "initializationOptions": []})["capabilities"]
        self.assertEqual((offered["renameProvider"], offered["codeActionProvider"]), (True, False))
        text = "type pair { int32 one, int32 two };\nresource pair { 1, 2 };\nresource piar;"
        self.client.open(URI, text)

        def ask(feature, marked="|type", **more):
            return self.client.request("textDocument/" + feature, {"textDocument": {"uri": URI}, "position": place(text, marked), **more})

        field = ask("documentSymbol")[1]
        self.assertEqual((field["name"], field["containerName"], field["location"]["uri"]), ("one", "pair", URI))
        self.assertEqual(ask("hover", "o|ne")["contents"], {"kind": "plaintext", "value": "int32 one"})
        self.assertEqual(ask("signatureHelp", "1, |2")["signatures"][0]["parameters"][1], {"label": "int32 two"})
        self.assertEqual(ask("codeAction", range=self.first_error()["range"]), [])
        self.assertLessEqual(max(item["kind"] for item in ask("completion", "resource |pair")["items"]), 18)

    def test_text_that_json_cannot_hold_keeps_its_length(self):
        self.client.start()
        self.client.open(URI, "")
        self.client.change(URI, {"text": 'resource(1, "\ud83d \ude00 \U0001f600 \\\\ud800") oops;'})
        self.assertEqual(self.first_error()["range"]["start"], {"line": 0, "character": 30})
        change = b'{"method": "textDocument/didChange", "params": {"textDocument": {"uri": "%s"}, "contentChanges": [{"text": "%s"}]}}'
        self.client.write(change % (URI.encode(), b"/* \xff */ oops"))
        self.assertEqual(self.first_error()["range"]["start"], {"line": 0, "character": 8})

    def test_positions_on_a_long_line_and_after_a_byte_order_mark(self):
        self.client.start()
        text = "\ufeff" + "".join(f'resource({n}, "é😀") 1; ' for n in range(1, 99)) + "resource oops;"
        self.client.open(URI, text)
        self.assertEqual(self.first_error()["range"]["start"], place(text, "|oops"))

    def test_windows_uris_in_two_spellings_are_one_folder(self):
        self.client.start()
        header, script = "file:///C:/My%20App/ids.h", "file:///c%3A/My%20App/a.rdef"
        self.client.open(header, "enum { A };")
        text = '#include "ids.h"\nresource(A) 1;'
        self.client.open(script, text)
        found = self.client.request("textDocument/definition", {"textDocument": {"uri": script}, "position": place(text, "(|A")})
        self.assertEqual(found["uri"], header)

    def test_a_buffer_without_a_file_goes_by_its_language(self):
        self.client.start()
        self.client.open("untitled:Untitled-1", "dig(9, 0)", "tpt2")
        self.assertEqual(self.first_error("untitled:Untitled-1")["code"], "out-of-range")

    def test_malformed_messages_get_errors_and_the_server_lives(self):
        self.assertEqual(self.client.call("textDocument/hover", {})["error"]["code"], -32002)
        self.client.start()
        self.client.open(URI, "resource 1;")
        hover = {"id": 1, "method": "textDocument/hover"}
        for message, code in [
            (b"{", -32700), (b"\xff", -32700), (b"[" * 100000 + b"]" * 100000, -32700), (b"[]", -32600), (b'{"id": 1, "method": 2}', -32600),
            ({"id": 1, "method": "nothing"}, -32601), (hover, -32602), ({**hover, "params": 5}, -32602),
            ({**hover, "params": {"textDocument": {"uri": URI}, "position": {"line": -1, "character": 0}}}, -32602),
            ({**hover, "params": {"textDocument": {"uri": "file:///nowhere/b.rdef"}}}, -32803),
        ]:
            self.client.write(message)
            self.assertEqual(self.client.reply()["error"]["code"], code, message)
        self.client.process.stdin.write(b"Content-Length: many\r\n\r\n{}")
        self.client.notify("textDocument/didChange", {"textDocument": 1})
        self.assertEqual(self.client.reply()["error"]["code"], -32700)
        self.assertIsNone(self.client.request("textDocument/hover", {"textDocument": {"uri": URI}, "position": {"line": 99, "character": 99}}))

    def test_a_cancelled_request_is_not_worked_on(self):
        self.client.start()
        self.client.write({"id": "x", "method": "workspace/symbol", "params": {"query": ""}}, {"method": "$/cancelRequest", "params": {"id": "x"}})
        self.assertEqual(self.client.reply()["error"]["code"], -32800)

    def test_rename_reaches_into_macros_but_not_into_comments(self):
        self.client.start()
        for name, text, marked, expected in [
            ("a.mecl", "#define MORE n += 1\nsub a() { int n = 0; MORE; wait(n); } // n\n", "wait(|n", "#define MORE m += 1\nsub a() { int m = 0; MORE; wait(m); } // n\n"),
            ("a.tpt2", ':local int n\n#add(n) n += {n} ; n\n{add(n)}\n', "int |n", ':local int m\n#add(n) m += {n} ; n\n{add(m)}\n'),
        ]:
            uri = "file:///nowhere/" + name
            self.client.open(uri, text)
            changes = self.client.request("textDocument/rename", {"textDocument": {"uri": uri}, "position": place(text, marked), "newName": "m"})["changes"]
            self.assertEqual(edited(text, changes[uri]), expected)

    def test_kilns_own_requests_use_the_unsaved_text(self):
        self.client.start()
        self.client.open("file:///nowhere/a.tpt2", "key.a()\ndig(1, 2)\n")
        self.client.open("file:///nowhere/a.mnu", "Menu one { Entry { width: 9 height: 9 } }")
        script = {"textDocument": {"uri": "file:///nowhere/a.tpt2"}}
        built = self.client.request("kiln/build", script)
        self.assertEqual(built["scripts"], [{"name": "a", "impulses": 1, "conditions": 0, "actions": 1, "text": "", "workspace": ""}])
        back = self.client.request("kiln/decompile", {"name": "code.txt", "base64": built["artifacts"][0]["base64"]})
        self.assertIn(b"dig(1, 2)", base64.b64decode(back["artifacts"][0]["base64"]))
        self.assertIn("dig(1, 2)", self.client.request("kiln/run", script)["trace"])
        picture = self.client.request("kiln/preview", {"textDocument": {"uri": "file:///nowhere/a.mnu"}})
        self.assertEqual((picture["subjects"], base64.b64decode(picture["artifacts"][0]["base64"])[:4]), (["one"], b"\x89PNG"))

    def test_a_search_or_a_conversion_is_a_request(self):
        self.client.start()

        def ask(method, name, text, **more):
            self.client.open("file:///nowhere/" + name, text)
            return self.client.request(method, {"textDocument": {"uri": "file:///nowhere/" + name}, **more})

        card = "#game th16\nsub main() no_overload { mov(0., 100.); et_ini(0); et_speed(0, 4., 0.); et_shoot(0); wait(200); }\n"
        dodge = ask("kiln/dodge", "a.mecl", card, options={"frames": 150})
        self.assertTrue(dodge["survives"])
        self.assertIn("A path survives", dodge["printed"])
        svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><circle cx="32" cy="32" r="20"/></svg>'
        icon = ask("kiln/convert", "a.svg", svg, to="hvif", output="a.hvif")
        self.assertEqual(base64.b64decode(icon["artifacts"][0]["base64"])[:4], b"ncif")
        states = ask("kiln/convert", "a.cns", "[Statedef 1]\n[State 1]\ntype = VelSet\ntrigger1 = Time = 3\nx = 2\n", to="zss", output="/out")
        self.assertIn(b"if time = 3", base64.b64decode(states["artifacts"][0]["base64"]).lower())
        potter = (Path(__file__).parents[2] / "examples/mtl/potter/potter.def").resolve().as_uri()
        found = self.client.request("kiln/combos", {"textDocument": {"uri": potter}, "options": {"budget": 100000}})
        self.assertGreaterEqual(found["combos"][0]["hits"], 2)

    def test_a_mod_is_started_from_an_archive(self):
        self.client.start()
        archive = (Path(__file__).parents[2] / "web/tests/th17.dat").resolve().as_uri()
        asked = {"textDocument": {"uri": archive}, "language": "mecl", "files": [archive], "output": "/mine"}
        made = self.client.request("kiln/init", {**asked, "options": {"game": "th17", "pick": "*.msg"}})
        paths = {each["path"] for each in made["artifacts"]}
        self.assertEqual(paths, {"/mine/kiln.toml", "/mine/patch/patch.js", "/mine/patch/th17/st01a.tmsg"})

    def test_a_project_gives_the_options_and_shows_its_own_errors(self):
        self.client.start()
        project, script = "file:///nowhere/kiln.toml", "file:///nowhere/src/a.rdef"
        self.client.open("file:///nowhere/ids/ids.h", "enum { A };")
        self.client.open("file:///nowhere/src/b.rdef", "resource(2) 2;")
        self.client.open(script, '#include "ids.h"\nresource(A) 1;')
        self.assertEqual(self.first_error(script)["code"], "file-not-found")
        text = '[[target]]\nname = "all"\ninputs = ["src/a.rdef", "src/b.rdef"]\ninclude = "ids"\n'
        self.client.open(project, text)
        self.client.settle()
        self.assertEqual(self.client.diagnostics[script], [])
        built = self.client.request("kiln/build", {"textDocument": {"uri": script}, "options": {"auto-names": True}})
        back = self.client.request("kiln/decompile", {"name": "a.rsrc", "base64": built["artifacts"][0]["base64"]})
        self.assertEqual(base64.b64decode(back["artifacts"][0]["base64"]).split(b"\n")[1::2], [b'resource(0, "A") 1;', b"resource(2) 2;"])
        self.client.change(project, {"text": text + "ouput = 1"})
        self.assertEqual(self.first_error(project)["range"]["start"], {"line": 4, "character": 0})
