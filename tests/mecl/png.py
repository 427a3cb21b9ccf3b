#!/usr/bin/env python3
"""Writes a PNG from its width and its pixels:  png.py WIDTH RRGGBBAA..."""

import struct
import sys
import zlib

width, pixels = int(sys.argv[1]), sys.argv[2:]
rows = b"".join(b"\0" + bytes.fromhex("".join(pixels[start : start + width])) for start in range(0, len(pixels), width))
chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, len(pixels) // width, 8, 6, 0, 0, 0), b"IDAT" + zlib.compress(rows), b"IEND"]
sys.stdout.buffer.write(b"\x89PNG\r\n\x1a\n" + b"".join(struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks))
