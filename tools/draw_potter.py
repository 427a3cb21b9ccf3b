#!/usr/bin/env python3
"""Draws the example character's sprites, from poses:  tools/draw_potter.py examples/mtl/potter/potter.sff"""

import math
import struct
import sys
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

# A point is x + yj from the axis, with y downwards. A picture has a colour's index at each pixel that is drawn.
Picture = dict[tuple[int, int], int]
INK, SKIN, SHIRT, APRON, TROUSERS, CLAY, BAND, SHADE = range(1, 9)
PALETTES = [
    [0xFF00FF, 0x2B1D16, 0xF0BE8C, 0x3F7CAC, 0xEADBC0, 0x4A4458, 0xC4622D, 0xD33F2F, 0xC9966A],
    [0xFF00FF, 0x2B1D16, 0xB9794E, 0x4E9A58, 0xD8D0E0, 0x5C4030, 0xC4622D, 0xF2C230, 0x96603C],
]


@dataclass(frozen=True)
class Pose:
    hip: complex = -34j
    neck: complex = 2 - 66j
    hands: tuple[complex, complex] = (20 - 60j, 24 - 52j)  # the far one first
    feet: tuple[complex, complex] = (-12 - 3j, 12 - 3j)
    degrees: float = 0  # clockwise, about the hip
    drop: float = 0


def stroke(picture: Picture, colour: int, radius: float, *points: complex) -> None:
    """A line with round ends through the points, inked around."""
    for width, paint in ((radius + 1.2, INK), (radius, colour)):
        for start, end in zip(points, points[1:] or points):
            for x in range(math.floor(min(start.real, end.real) - width), math.ceil(max(start.real, end.real) + width) + 1):
                for y in range(math.floor(min(start.imag, end.imag) - width), math.ceil(max(start.imag, end.imag) + width) + 1):
                    along = 0 if start == end else min(1, max(0, ((complex(x, y) - start) / (end - start)).real))
                    if abs(complex(x, y) - start - along * (end - start)) <= width:
                        picture[x, y] = paint


def joint(start: complex, end: complex, bone: float, side: int) -> complex:
    """An elbow or a knee, between two bones of one length."""
    half = (end - start) / 2
    return start + half + side * 1j * half / abs(half) * math.sqrt(max(bone**2 - abs(half) ** 2, 0))


def figure(pose: Pose) -> Picture:
    picture: Picture = {}
    turn = complex(math.cos(math.radians(pose.degrees)), math.sin(math.radians(pose.degrees)))
    upwards = (pose.neck - pose.hip) / abs(pose.neck - pose.hip)
    forwards = upwards * 1j
    shoulder, head = pose.neck - 7 * upwards, pose.neck + 10 * upwards

    def draw(colour: int, radius: float, *points: complex) -> None:
        stroke(picture, colour, radius, *(pose.hip + (point - pose.hip) * turn + pose.drop * 1j for point in points))

    def arm(hand: complex, colour: int) -> None:
        elbow = joint(shoulder, hand, 15, 1)
        draw(colour, 3, elbow, hand)
        draw(SHIRT, 4, shoulder, elbow)
        draw(colour, 4, hand)

    arm(pose.hands[0], SHADE)
    for foot in pose.feet:
        draw(TROUSERS, 4.5, pose.hip, joint(pose.hip, foot, 18, -1), foot)
        draw(CLAY, 2, foot + 1j, foot + 7 + 1j)
    draw(SHIRT, 11, pose.hip + 6 * upwards, shoulder - 3 * upwards)
    draw(APRON, 8.5, pose.hip + 3 * upwards + 5 * forwards, pose.hip + 14 * upwards + 5 * forwards)
    draw(SKIN, 9.5, head)
    draw(BAND, 1.6, head + upwards - 16 * forwards, head + 5 * upwards - 8 * forwards, head + 5 * upwards + 8 * forwards)
    draw(INK, 0.2, head + 5 * forwards)
    draw(INK, -0.4, head + 3 * forwards - 5 * upwards, head + 7 * forwards - 5 * upwards)
    arm(pose.hands[1], SKIN)
    return picture


def with_pot(picture: Picture, centre: complex, upwards: complex = -1j) -> Picture:
    stroke(picture, CLAY, 2, centre + upwards * (8 - 4j), centre + upwards * (8 + 4j))
    stroke(picture, CLAY, 7, centre)
    stroke(picture, APRON, 0.6, centre - 5j * upwards, centre + 5j * upwards)
    return picture


def shards() -> Picture:
    picture: Picture = {}
    for place in (-9 - 8j, 6 - 11j, 11 + 2j, 2 + 10j, -10 + 5j):
        stroke(picture, CLAY, 1.5, place, place * 1.3)
    return picture


def shield(pose: Pose) -> Pose:
    return replace(pose, hands=(pose.neck + 15 - 12j, pose.neck + 17 - 5j))


def sprites() -> dict[tuple[int, int], tuple[Picture, complex]]:
    """By group and number: a picture, and the point of it that is its axis."""
    stand = Pose()
    crouch = Pose(-4 - 15j, 5 - 43j, (22 - 38j, 25 - 30j), (-13 - 3j, 11 - 3j))
    jump = Pose(-36j, 3 - 67j, (18 - 72j, 20 - 58j), (-8 - 14j, 10 - 16j))
    limp = Pose(-34j, -2 - 66j, (10 - 38j, 16 - 42j), (-2 - 3j, 6 - 4j))
    poses = {
        (0, 0): stand,
        (0, 1): replace(stand, hip=-33j, neck=3 - 64j, hands=(21 - 57j, 25 - 50j)),
        (10, 0): Pose(-2 - 25j, 4 - 55j, (21 - 50j, 25 - 42j)),
        (11, 0): crouch,
        (20, 0): replace(stand, feet=(-16 - 3j, 15 - 3j)),
        (20, 1): replace(stand, hip=-36j, neck=3 - 68j, feet=(-3 - 9j, 2 - 3j)),
        (20, 2): replace(stand, feet=(14 - 3j, -14 - 3j)),
        (41, 0): jump,
        (130, 0): shield(replace(stand, neck=-3 - 65j)),
        (131, 0): shield(crouch),
        (132, 0): shield(jump),
        (200, 0): replace(stand, neck=5 - 65j, hands=(19 - 62j, 14 - 52j)),
        (200, 1): Pose(5 - 33j, 16 - 63j, (8 - 48j, 46 - 58j), (-14 - 3j, 20 - 3j)),
        (400, 0): Pose(14 - 12j, 2 - 39j, (-14 - 8j, 16 - 34j), (2 - 3j, 49 - 5j)),
        (600, 0): Pose(6 - 38j, -6 - 67j, (-22 - 56j, 14 - 60j), (0 - 18j, 39 - 22j)),
        (5040, 0): replace(limp, degrees=-100, drop=20),
        (5040, 10): replace(limp, degrees=-88, drop=23),
        (5040, 20): replace(limp, neck=12 - 63j, degrees=-85, drop=22),
    }
    for step in range(3):
        poses[5000, 10 * step] = replace(limp, neck=-7 - 4 * step + (step - 65) * 1j, feet=stand.feet)
        poses[5010, 10 * step] = Pose(-5 - 3 * step - 33j, 8 + 2 * step + (4 * step - 61) * 1j, (12 - 36j, 8 - 34j))
        poses[5020, 10 * step] = replace(crouch, neck=-7 - 3 * step - 44j, hands=(10 - 24j, 14 - 22j))
        poses[5070, 10 * step] = replace(limp, degrees=20 + 28 * step, drop=7 * step)
    for step in range(6):
        poses[5030, 10 * step] = replace(limp, degrees=-20 - 18 * step, drop=min(6 * step, 18))
    made = {number: (figure(pose), 0j) for number, pose in poses.items()}
    # Other characters' throws hold these by the waist and by the head.
    for (group, item), pose in poses.items():
        if group in (5000, 5010, 5030, 5070):
            made[group + 1, item] = made[group, item][0], pose.hip + pose.drop * 1j
            made[group + 2, item] = made[group, item][0], pose.neck + (pose.drop - 10) * 1j
    made[180, 0] = with_pot(figure(replace(stand, hands=(-12 - 42j, 20 - 80j))), 22 - 91j), 0j
    made[1000, 0] = with_pot(figure(replace(stand, neck=-4 - 65j, hands=(18 - 58j, -24 - 70j))), -27 - 79j), 0j
    made[1010, 0] = with_pot({}, 0j), 0j
    made[1010, 1] = with_pot({}, 0j, 1), 0j
    made[1011, 0] = shards(), 0j
    for item, (left, top, size) in enumerate([(-10, -89, 25), (-40, -100, 110)]):
        portrait = {(x, y): colour for (x, y), colour in made[0, 0][0].items() if left <= x < left + size and y < top + size}
        made[9000, item] = portrait, complex(left, top)
    return made


def run_lengths(pixels: list[int]) -> bytes:
    packed = bytearray(struct.pack("<I", len(pixels)))
    for colour, run in groupby(pixels):
        count = len(list(run))
        for length in [63] * (count // 63) + [count % 63]:
            packed += bytes([colour] * length if length < 2 else [0x40 | length, colour])
    return bytes(packed)


def sprite_file() -> bytes:
    """SFF 2.0: a header, a row for each sprite and each palette, and their data."""
    rows, palette_rows, data = bytearray(), bytearray(), bytearray()
    for number, palette in enumerate(PALETTES, 1):
        palette_rows += struct.pack("<4H2I", 1, number, 256, 0, len(data), 1024)
        data += b"".join(colour.to_bytes(3, "big") + b"\0" for colour in palette).ljust(1024, b"\0")
    first_rows: dict[bytes, int] = {}
    made = sprites()
    for row, ((group, item), (picture, axis)) in enumerate(sorted(made.items(), key=lambda entry: entry[0])):
        xs, ys = (range(min(values), max(values) + 1) for values in zip(*picture))
        packed = run_lengths([picture.get((x, y), 0) for y in ys for x in xs])
        first = first_rows.setdefault(packed, row)
        own = packed if first == row else b""
        place = (len(xs), len(ys), int(axis.real) - xs[0], int(axis.imag) - ys[0])
        rows += struct.pack("<4H2hH2B2I2H", group, item, *place, 0 if own else first, 2, 8, len(data), len(own), 0, 0)
        data += own
    header_size, version = 512, bytes([0, 0, 0, 2])
    data_at = header_size + len(rows) + len(palette_rows)
    tables = struct.pack("<8I", header_size, len(made), header_size + len(rows), len(PALETTES), data_at, len(data), data_at + len(data), 0)
    return (b"ElecbyteSpr\0" + (version + bytes(8)) * 2 + tables).ljust(header_size, b"\0") + rows + palette_rows + data


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(sprite_file())
