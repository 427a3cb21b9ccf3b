#!/usr/bin/env python3
"""Prints a PNG's size, its number of frames and the colours at some places:  picture.py FILE [X,Y]..."""

import struct
import sys
import zlib
from pathlib import Path

data = Path(sys.argv[1]).read_bytes()
assert data.startswith(b"\x89PNG\r\n\x1a\n")
chunks = {}
at = 8
while at < len(data):
    (size,) = struct.unpack_from(">I", data, at)
    body = data[at + 4 : at + 8 + size]
    assert zlib.crc32(body) == struct.unpack_from(">I", data, at + 8 + size)[0]
    chunks.setdefault(body[:4], []).append(body[4:])
    at += size + 12
width, height = struct.unpack_from(">II", chunks[b"IHDR"][0])
rows = zlib.decompress(b"".join(chunks[b"IDAT"]))
places = [tuple(map(int, place.split(","))) for place in sys.argv[2:]]
colours = [rows[y * (4 * width + 1) + 1 + 4 * x :][:4].hex() for x, y in places]
print(f"{width}x{height}", f"{1 + len(chunks.get(b'fdAT', []))} frame(s)", *colours)
