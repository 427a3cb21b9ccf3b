#!/usr/bin/env python3
"""Writes a benchmark input and prints the drop-in arguments that compile it, to be run in FOLDER.

    workload.py LANGUAGE SCALE FOLDER

Scale 1 is about the size of the largest real project in that language; the work grows in proportion.
"""

import random
import sys
from collections.abc import Callable
from pathlib import Path


def rdef(scale: int, folder: Path) -> str:
    noise = random.Random(1)
    parts = ["type entry { string name, int32 size, rgb_color color, rect frame };"]
    for n in range(1, 100 * scale + 1):
        icon = "\n".join(f'\t$"{noise.randbytes(32).hex().upper()}"' for _ in range(24))
        parts += [
            f"enum {{ R_Item{n} = {n} }};",
            f"resource(R_Item{n}, \"icon {n}\") #'VICN' array {{\n{icon}\n}};",
            f'resource(R_Item{n}) entry {{ "item {n}", {n} * 4 + 1, rgb_color {{ 1, 2, 3 }}, rect {{ 0.0, 0.0, 9.5, 9.5 }} }};',
            f'resource(R_Item{n}) message({n}) {{ "type" = "text/x-{n}", "type" = "b", int8 "n" = 3, "m" = message {{ "a" = true }} }};',
        ]
    (folder / "big.rdef").write_text("\n".join(parts) + "\n")
    return "rc -o big.rsrc big.rdef"


def mnu(scale: int, folder: Path) -> str:
    menu = """Menu menu%d {
    defaultWidth: kWidth / 2 - 4
    defaultHeight: 9
    export kRows = 10
    Entry title { x: 8 y: 4 text: "TITLE" width: #textWidth("TITLE", true) + 8 color: @kGray | @kGrayFrame }
#repeat 4 => column
    #repeat kRows => row
    Entry #join(cell, #{column * kRows + row}:02) {
        x: 10 + #column * 70  y: title.endY + #row * 12
        text: #{"ITEM " + str row}:q
        upEntry: #{row > 0 ? column * kRows + row : @kNoEntry}
        onSelect: choose
    }
    #endRepeat
#endRepeat
    Entry mode { y: @prevEndY + 2 stringTable: [ ~m_mode, "OFF", "ON" ] upEntry: < }
}
"""
    (folder / "big.mnu").write_text("kWidth = 140\n" + "".join(menu % n for n in range(4 * scale)))
    return "mnu2h big.mnu big.h"


def tpt2(scale: int, folder: Path) -> str:
    (folder / "big").mkdir(exist_ok=True)
    (folder / "big" / "lib.tpt2").write_text(
        ":global int total\n:local double d\n:local string s\n"
        "#clamp(v, low, high) max({low}, min({high}, {v}))\n"
        '#slot(n) gdg("slot" . ({n} * 3 + 1))\n'
        "#table(n) {lua(local t = {} for i = 1, {n} do t[i] = i * i end return table.concat(t, ','))}\n"
    )
    for n in range(10 * scale):
        lines = [":import lib", "top:"]
        for k in range(12):
            lines += [
                f"d = {{clamp({{slot({k})}} * 2. ^ 3. + d, 0., {n}.5)}} ; keep it in range",
                f's = if(d > 1., "{{table({k + 5})}}", s . total . "/" . {k})',
                f"total += d2i(floor(d)) % {k + 2}",
                f'gotoif(top, total < {n + k} && contains(s, "4"))',
            ]
        (folder / "big" / f"script{n:05}.tpt2").write_text("\n".join(lines) + "\n")
    return "tpt2 export big -o big.txt"


def mecl(scale: int, folder: Path) -> str:
    defines = "".join(f"#define SPEED{n} {n + 1}.5\n" for n in range(20))
    sub = """sub Attack%d() {
    int i = 0; float angle = 0.;
    et_ini(0); et_shape(0, ET_grain, RED16); et_num(0, 8 : 12 : 16 : 24, 1);
    loop (30) {
        angle = angle + 0.1 * SPEED%d; // sweep
        et_dir(0, angle, 0.2); et_speed(0, SPEED3, 1.);
        if (i %% 3 == 0 && LIFE > 100) et_shoot(0); else playSE(i);
        i += 1;
        wait(4);
    }
}
"""
    (folder / "big.mecl").write_text(defines + "".join(sub % (n, n % 20) for n in range(200 * scale)))
    return "muaecl2 -c -i big.mecl -o big.ecl"


def mtl(scale: int, folder: Path) -> str:
    head = """[Define Trigger]
name = within
type = bool
value = t >= low && t < low + 5

[Define Parameters]
t = int
low = int

[Define Template]
name = Strike

[Define Parameters]
hurt = int

[State ]
type = HitDef
trigger1 = AnimElem = 2
attr = S, NA
damage = hurt * 2, 1

[State ]
type = PlaySnd
trigger1 = Time = 1
value = 0, 1
"""
    state = """
[Statedef %d]
type = S
movetype = A
local = count = int

[State ]
type = VarSet
trigger1 = within(Time, 3)
count = count + 1

[State ]
type = Strike
triggerall = Alive
trigger1 = count > 2 && Life < 500
hurt = 20 + count

[State ]
type = VelSet
trigger1 = Time = 0
trigger2 = abs(Vel x) < 0.5
x = 2.5 * count

[State ]
type = ChangeState
trigger1 = AnimTime = 0
value = 0
"""
    (folder / "big.mtl").write_text(head + "".join(state % n for n in range(300 * scale)))
    return "mtlcc big.mtl big.cns"


WRITERS: dict[str, Callable[[int, Path], str]] = {f.__name__: f for f in (rdef, mnu, tpt2, mecl, mtl)}

if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in WRITERS:
        sys.exit(f"{__doc__}\nLanguages: {' '.join(WRITERS)}")
    target = Path(sys.argv[3])
    target.mkdir(parents=True, exist_ok=True)
    print(WRITERS[sys.argv[1]](int(sys.argv[2]), target))
