#!/usr/bin/env python3
"""Builds small projects with the rules that docs/builds.md shows, taken from that page. kiln must be on the PATH."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BuildRules(unittest.TestCase):
    def project(self, example, name, language):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(ROOT / "examples" / example, self.folder, dirs_exist_ok=True)
        rule = re.search(rf"```{language}\n(.*?)```", (ROOT / "docs/builds.md").read_text(), re.S)[1]
        (self.folder / name).write_text(rule)
        return rule

    def run_in_project(self, *command):
        return subprocess.check_output(command, cwd=self.folder, text=True)

    def change(self, name, old, new):
        """Build tools compare times, and Jam only to the second. So all else is made older."""
        for path in self.folder.rglob("*"):
            os.utime(path, (path.stat().st_mtime - 10,) * 2)
        path = self.folder / name
        self.assertIn(old, path.read_text())
        path.write_text(path.read_text().replace(old, new))

    def test_meson_compiles_a_menu_again_when_its_include_changes(self):
        rule = self.project("mnu", "meson.build", "meson")
        (self.folder / "meson.build").write_text("project('menus')\nmenuFiles = ['options.mnu']\n" + rule)
        self.run_in_project("meson", "setup", "built")
        self.run_in_project("ninja", "-C", "built", "options.mnu.h")
        self.assertIn("optionsMenu", (self.folder / "built/options.mnu.h").read_text())
        self.assertIn("no work", self.run_in_project("ninja", "-C", "built", "options.mnu.h"))
        self.assertIn("style.mh", self.run_in_project("ninja", "-C", "built", "-t", "deps") + self.run_in_project("ninja", "-C", "built", "-t", "query", "options.mnu.h"))

    def test_jam_attaches_resources_and_follows_their_includes(self):
        self.project("rdef", "Jamfile", "jam")
        (self.folder / "main.c").write_text("int main(void) { return 0; }\n")
        self.run_in_project("jam")
        self.assertIn("BEOS:APP_SIG", self.run_in_project("kiln", "xres", "-l", "App"))
        self.change("Kiln.h", "R_Bisque = 1", "R_Bisque = 77")
        self.run_in_project("jam")
        self.assertRegex(self.run_in_project("kiln", "xres", "-l", "App"), r"STEP.* 77 .*bisque")
        self.run_in_project("./App")


if __name__ == "__main__":
    unittest.main()
