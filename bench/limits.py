"""How long kiln takes to refuse input that passes each limit, and in how much memory."""

import base64
import re
import subprocess
import sys
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

from measuring import KILN, ROOT, heading, row


def lines(count: int, line: Callable[[int], str]) -> str:
    return "".join(line(number) + "\n" for number in range(count))


def cases() -> Iterator[tuple[str, str, str]]:
    """A command, a file's name, and its text."""
    state = "[Statedef 1]\n[State 1]\ntype = Null\ntrigger1 = "
    starts = {"rdef": "resource(1) ", "mnu": "k = ", "tpt2": ":global int n\nn = ", "mecl": "sub f(int n) { n = ", "mtl": state}
    for language, start in starts.items():
        yield "check", f"deep.{language}", start + "(" * 100_000 + "1" + ")" * 100_000
    for language, operand in {"tpt2": "n", "mecl": "n", "mtl": "Time"}.items():
        yield "check", f"long.{language}", starts[language] + f"{operand}+" * 100_000 + "1;"
    for language in ("rdef", "mnu", "mecl"):
        yield "check", f"chain.{language}", '#include "0.h"\n'
    yield "check", "many.rdef", '#include "empty.h"\n' * 20_000
    yield "check", "errors.rdef", "resource(1) nothing;\n" * 100_000
    yield "check", "bomb.rdef", "type t0 { raw r[65536] };\n" + lines(40, lambda n: f"type t{n + 1} {{ t{n} a, t{n} b }};") + "resource t40;"
    yield "check", "macros.rdef", "#define M0 x\n" + lines(40, lambda n: f"#define M{n + 1} M{n} M{n}") + "M40"
    yield "check", "paste.rdef", "#define P(a) a##a\n#define Q(a) P(a)\n" + "Q(" * 60 + "x" + ")" * 60
    yield "check", "condition.rdef", "#if " + "(" * 100_000
    yield "check", "repeat.mnu", "#repeat 99999\n#repeat 99999\nk = 1\n#endRepeat\n#endRepeat\n"
    yield "check", "text.mnu", '#{s = "ab"}\n#repeat 99\n#{s += s}\n#endRepeat\n'
    yield "check", "entries.mnu", "Menu m {\n#repeat 99999\nEntry { width: 1 height: 1 }\n#endRepeat\n}"
    yield "check", "bomb.tpt2", "#m0 x\n" + lines(60, lambda n: f"#m{n + 1} {{m{n}}}{{m{n}}}") + "{m60}"
    yield "check", "lines.tpt2", '{lua(return ("waitframe()\\n"):rep(200000))}'
    yield "check", "calls.tpt2", ":function int f0(int a)\n:return a + a\n:end\n" + lines(60, lambda n: f":function int f{n + 1}(int a)\n:return f{n}(f{n}(a))\n:end")
    yield "check", "loop.tpt2", "{lua(while true do end)}"
    yield "check", "pattern.tpt2", '{lua(return ("a"):rep(5000):find(".-.-.-.-.-b"))}'
    yield "check", "memory.tpt2", '{lua(local s = "x" while true do s = s .. s end)}'
    yield "check", "garbage.tpt2", '{lua(local s = ("x"):rep(1e7) while true do local t = s .. "y" end)}'
    yield "check", "compare.tpt2", '{lua(local s, t = ("x"):rep(1e7), ("x"):rep(1e7) while s <= t do end)}'
    yield "decompile", "code.txt", base64.b64encode(zlib.compress(b" " * 100_000_000, wbits=-15)).decode()
    yield "check", "bomb.mecl", "#define m0 x\n" + lines(40, lambda n: f"#define m{n + 1} m{n} m{n} m{n} m{n}") + "m40"
    yield "check", "pattern.mecl", "#s/(a+)+b/c/\nsub f() {} // " + "a" * 70 + " cb\n"
    yield "check", "line.mecl", "#s/(a+)+b/c/\nsub f() {} // " + "a" * 100_000
    yield "check", "sub.mecl", "sub f() {" + "wait(1);" * 1_100_000 + "}"
    yield "check", "inline.tecl", "inline void f0() { ins_0(); }\n" + lines(40, lambda n: f"inline void f{n + 1}() {{ f{n}(); f{n}(); }}")
    yield "check", "names.mecl", lines(20_000, lambda n: f"#anim file{n}.anm")
    triggers = "[Define Trigger]\nname = t0\ntype = int\nvalue = Time\n"
    yield "check", "bomb.mtl", triggers + lines(40, lambda n: f"[Define Trigger]\nname = t{n + 1}\ntype = int\nvalue = t{n} + t{n}") + state + "t40 > 0"
    yield "check", "padding.rdef", "type t { raw r[100000000] };\n" + lines(9, lambda n: f"resource({n}) t;")
    types = ["int", "float", "point"]
    yield "check", "overloads.mecl", lines(2000, lambda n: "sub f(" + ", ".join(f"{types[n // 3**k % 3]} p{k}" for k in range(7)) + ") {}")
    structure = "[Define Structure]\nname = s{}\n[Define Members]\na = {}\nb = {}"
    structures = [structure.format(n, *[f"s{n - 1}" if n else "int"] * 2) for n in range(40)]
    yield "check", "structure.mtl", "\n".join(structures)
    yield "check", "locals.mtl", "[Statedef 1]\n" + lines(3000, lambda n: f"local = v{n} = int")
    yield "check", "variables.mtl", "\n".join(structures[:10]) + "\n" + lines(2000, lambda n: f"[Statedef {n}]\nlocal = v = s9")
    yield "check", "locals.zss", "[StateDef 1]\n" + lines(3000, lambda n: f"let v{n} = 1;")
    yield "check", "parameters.zss", "[StateDef 1]\nnull{" + lines(3000, lambda n: f"p{n}: 1;") + "}"
    yield "check", "blocks.zss", "[StateDef 1]\n" + "if 1 {" * 100_000
    yield "preview --scale 8", "sheet.rdef", lines(2000, lambda n: f"resource({n}) #'ICON' array {{ $\"{'00' * 1024}\" }};")
    zigzag = "01 03 000000 01 0A FE" + "2020 6060" * 127 + "01 0A 00 FF" + "00" * 255 + "00"
    yield "preview", "dense.rdef", f"resource(1) #'VICN' $\"6E636966{zigzag.replace(' ', '')}\";"
    yield "run", "busy.mecl", "sub main() no_overload { loop (900) thread f(); wait(9); } sub f() { int n = 0; loop (9999) n += 1; }"
    yield "run", "threads.mecl", "sub main() no_overload { loop (2000) thread f(); wait(9); } sub f() { wait(9); }"
    yield "run", "enemies.mecl", 'sub main() no_overload { loop (2000) obj("f", 0., 0., 1, 1, 1); wait(9); } sub f() no_overload { wait(9); }'
    yield "run --frames 9999", "windows.tpt2", ':budget_cap max\n:local int n\nl: n += 1\ncreate("w" . n, "t")\ngoto(l)'
    yield "preview --animate --frames 99999", "film.mecl", "sub main() no_overload { wait(999999); }"


def bench(scratch: Path) -> None:
    def refuse(command: str, name: str) -> None:
        done = subprocess.run([ROOT / "build" / "kiln-measure", KILN, *command.split(), name], cwd=scratch, capture_output=True, text=True, check=False)
        limit = re.search(r"^\S+ error: .*passes the (.*) limit of", done.stderr, re.M)
        if not limit:
            print(f"{name} met no limit: {done.stderr[:200]}", file=sys.stderr)
        seconds, kilobytes = done.stdout.split()
        row(name, limit[1] if limit else "**none**", float(seconds), int(kilobytes) // 1024)

    heading("input", "limit", "seconds", "MB")
    (scratch / "empty.h").touch()
    for number in range(100):
        (scratch / f"{number}.h").write_text(f'#include "{number + 1}.h"\n')
    with (scratch / "huge.rdef").open("wb") as huge:
        huge.truncate(4 << 30)
    refuse("check", "huge.rdef")
    for command, name, text in cases():
        (scratch / name).write_text(text, encoding="utf-8")
        refuse(command, name)
