#!/usr/bin/env python3
"""Prints an SFF file of version 1 or 2, with one picture in each of the version's encodings:  sprites.py VERSION

The picture is 16 by 8. Each row has four clear pixels, four red ones and eight green ones. Its axis is at 8, 8.
"""

import struct
import sys
import zlib

WIDTH, HEIGHT = 16, 8
RUNS = [(4, 0), (4, 1), (8, 2)]
ROW = b"".join(bytes([index]) * length for length, index in RUNS)
COLOURS = [(9, 9, 9), (255, 0, 0), (0, 255, 0)] + [(0, 0, 0)] * 253


def direct(channels):
    return b"".join(bytes([*COLOURS[index], 255 if index else 0][:channels]) for index in ROW)


def png(colour_type, row):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    # The PNG's own palette must play no part.
    palette = chunk(b"PLTE", b"\0\0\xff" * 3) if colour_type == 3 else b""
    header = chunk(b"IHDR", struct.pack(">2I5B", WIDTH, HEIGHT, 8, colour_type, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + palette + chunk(b"IDAT", zlib.compress((b"\0" + row) * HEIGHT)) + chunk(b"IEND", b"")


def version1():
    """The second shares the first one's palette, and the third its picture too."""
    header = struct.pack("<4B4H", 10, 5, 1, 8, 0, 0, WIDTH - 1, HEIGHT - 1).ljust(66, b"\0") + struct.pack("<H", WIDTH)
    pcx = header.ljust(128, b"\0") + b"".join(bytes([0xC0 + length, index]) for length, index in RUNS) * HEIGHT
    file = b"ElecbyteSpr\0\0\1\0\1" + struct.pack("<4I", 1, 3, 32, 32)
    for number, data in enumerate([pcx + b"\x0c" + b"".join(map(bytes, COLOURS)), pcx, b""]):
        row = struct.pack("<2I5HB", len(file) + 32 + len(data), len(data), 8, 8, 0, number, 0, number > 0)
        file += row.ljust(32, b"\0") + data
    return file


def version2():
    size = struct.pack("<I", WIDTH * HEIGHT)
    rle8 = b"".join(bytes([0x40 + length, index]) for length, index in RUNS) * HEIGHT
    rle5 = bytes([3, 2, 3 << 5 | 1, 7 << 5 | 2]) * HEIGHT
    # Three runs, a short copy of one row, and a long copy of the rest.
    lz5 = bytes([0b11000, 4 << 5, 4 << 5 | 1, 2, 0, WIDTH - 1, WIDTH - 1, 0, WIDTH - 1, WIDTH * (HEIGHT - 2) - 3])
    sprites = [(0, 8, ROW * HEIGHT), (2, 8, size + rle8), (3, 5, size + rle5), (4, 5, size + lz5), (10, 8, size + png(3, ROW)),
               (11, 24, size + png(2, direct(3))), (12, 32, size + png(6, direct(4))), (0, 8, b"")]
    data = b"".join(bytes([*colour, 0]) for colour in COLOURS[:32])
    table = struct.pack("<4H2I", 1, 1, 32, 0, 0, len(data))
    for number, (packing, depth, packed) in enumerate(sprites):
        table += struct.pack("<7H2B2I2H", 0, number, WIDTH, HEIGHT, 8, 8, 1, packing, depth, len(data), len(packed), 0, 0)
        data += packed
    start = 68 + len(table)
    return b"ElecbyteSpr\0\0\0\0\2" + bytes(20) + struct.pack("<8I", 84, len(sprites), 68, 1, start, len(data), start, 0) + table + data


sys.stdout.buffer.write(version1() if sys.argv[1] == "1" else version2())
