#!/usr/bin/env python3
"""Checks that a product carries the notice of all that it bundles:  notices.py PRODUCT FILE

FILE is the notices, or a .vsix. The list of what is bundled is checked too, against what the builds depend on.
"""

import json
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def dependencies(product):
    """The folders that hold the notices of the product's libraries, by the builds' own lists."""
    if product != "vscode":
        lines = (ROOT / "tools/packages.txt").read_text().splitlines()
        shared, linux_only = [line.split() for line in lines if line.startswith("build ")]
        build = shared + linux_only if product == "linux" else shared
        yield from (f"/usr/share/doc/{package}" for package in build if package.startswith(("lib", "nlohmann")))
    if folder := {"web": "web", "vscode": "editors/vscode"}.get(product):
        packages = json.loads((ROOT / folder / "package-lock.json").read_text())["packages"]
        yield from (f"{folder}/{path}" for path, about in packages.items() if path and not about.get("dev"))


def faults(product, text):
    rows = [line.split(" | ") for line in (ROOT / "cmake/bundled.txt").read_text().splitlines() if not line.startswith("#")]
    files = [file for products, _, file in rows if product in products.split()]
    for folder in set(dependencies(product)) - {str(Path(file).parent) for file in files}:
        yield f"cmake/bundled.txt does not list {folder} for {product}"
    for file in files:
        if b" ".join((ROOT / file).read_bytes().split()) not in b" ".join(text.split()):
            yield f"{product} lacks the notice in {file}"


def main():
    product, path = sys.argv[1:]
    products = [product]
    if path.endswith(".vsix"):
        with zipfile.ZipFile(path) as archive:
            text = archive.read("extension/dist/NOTICES.txt")
            products += ["linux"] + ["windows" for name in archive.namelist() if name.endswith("kiln.exe")]
    else:
        text = Path(path).read_bytes()
    sys.exit("\n".join(fault for each in products for fault in faults(each, text)) or None)


if __name__ == "__main__":
    main()
