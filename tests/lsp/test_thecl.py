"""What the server offers in thecl's syntax."""

import unittest

from client import Client, place

URI = "file:///nowhere/a.tecl"


class Thecl(unittest.TestCase):
    def test_completion_knows_the_place(self):
        client = Client()
        self.addCleanup(client.stop)
        client.start()
        client.open(URI, "")
        for typed, offered, withheld in [
            ("void main() { int count = 1; @h|; }", "helper", "count while"),
            ("void main() { int count = 1; ins_23($c|); }", "count", "helper sqrt"),
            ("void main() { again: goto a|; }", "again", "helper"),
            ("void main() { int count = 1; s| }", "sqrt count switch", "ecli"),
            ("ec|", "ecli void", "sqrt"),
            ("#e|", "eclmap", "ecli"),
        ]:
            with self.subTest(typed):
                text = "void helper() {}\n" + typed.replace("|", "")
                client.change(URI, {"text": text})
                found = client.request("textDocument/completion", {"textDocument": {"uri": URI}, "position": place(text, typed)})
                labels = {item["label"] for item in found["items"]}
                self.assertEqual((set(offered.split()) - labels, set(withheld.split()) & labels), (set(), set()))

    def test_an_animation_has_its_own_names(self):
        client = Client()
        self.addCleanup(client.stop)
        client.start()
        uri = "file:///nowhere/a.tanm"
        text = 'entry { name("@"); width(1); height(1); sprite(wing, 0, 0, 1, 1); }\nscript { sprite(wing); flipX(); }\n'
        client.open(uri, text)
        found = client.request("textDocument/completion", {"textDocument": {"uri": uri}, "position": place(text, "fl|ipX")})
        labels = {item["label"] for item in found["items"]}
        self.assertEqual(({"flipX", "wing", "I0"} - labels, {"sqrt", "textAdd"} & labels), (set(), set()))
        found = client.request("textDocument/references", {"textDocument": {"uri": uri}, "position": place(text, "wi|ng)"), "context": {"includeDeclaration": True}})
        self.assertEqual([each["range"]["start"]["line"] for each in found], [0, 1])
