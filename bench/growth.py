"""Inputs of awkward shapes, at n and at 4n: the time should grow four times, and no more."""

import resource
import statistics
import subprocess
from collections.abc import Callable
from pathlib import Path

from limits import lines
from measuring import KILN, heading, row
from server import Connection

Files = dict[str, str]  # the first is checked, or opened
STATE = "[Statedef {}]\n[State]\ntype = Null\ntrigger1 = {}\n"


def shared_library(n: int) -> Files:
    scripts = {f"w{k}/main.tpt2": ":import lib\nwait({delay})\n" for k in range(n)}
    return scripts | {"z/lib.tpt2": "; For each main script.\n#delay 1.0\n"}


def shared_header(n: int) -> Files:
    menu = '#include "style.mh"\nMenu m { Entry { width: kWidth height: 9 } }\n'
    return {"style.mh": "kWidth = 9\n"} | {f"m{k}.mnu": menu for k in range(n)}


def shared_symbol(n: int) -> Files:
    return {"ids.rdef": "enum { Id };\n"} | {f"r{k}.rdef": '#include "ids.rdef"\nresource(Id) 1;\n' for k in range(n)}


def long_line(n: int) -> Files:
    return {"a.mecl": "sub f(int n) { " + "wait(n); " * n + "}\n"}


def missing_subs(n: int) -> Files:
    return {"a.mecl": lines(n, lambda k: f'sub Fairy{k}() no_overload {{ obj("Other{k}", 0., 0., 1, 1, 1); }}')}


def wrong_case(n: int) -> Files:
    return {"a.mtl": lines(n, lambda k: f"[Include]\nsource = PART{k}.inc")} | {f"part{k}.inc": "" for k in range(n)}


def overloads(n: int) -> Files:
    enum = "[Define Type]\nname = e{0}\ntype = enum\nenum = only\n"
    trigger = "[Define Trigger]\nname = t\ntype = int\nvalue = {0}\n[Define Parameters]\np = e{0}"
    return {"a.mtl": lines(n, (enum + trigger).format)}


def nested_structures(n: int) -> Files:
    structure = "[Define Structure]\nname = s{}\n[Define Members]\ninner = {}"
    return {"a.mtl": lines(n, lambda k: structure.format(k, f"s{k - 1}" if k else "int"))}


def chained_globals(n: int) -> Files:
    return {"a.mtl": lines(n, lambda k: STATE.format(k, f"g{k} := " + (f"g{k + 1}" if k + 1 < n else "true")))}


def named_fields(n: int) -> Files:
    declared = ", ".join(f"int32 f{k}" for k in range(n))
    return {"a.rdef": f"type t {{ {declared} }};\nresource t {{ {', '.join(f'f{k} = 1' for k in reversed(range(n)))} }};\n"}


def check(path: Path, _: Path) -> None:
    subprocess.run([KILN, "check", path], check=True, stderr=subprocess.DEVNULL)


def serve(method: str, **parameters: object) -> Callable[[Path, Path], None]:
    def work(path: Path, folder: Path) -> None:
        server = Connection(folder)
        server.open(path, path.read_text(encoding="utf-8"))
        document: dict[str, object] = {"textDocument": {"uri": path.as_uri()}}
        server.exchange({"id": 1, "method": "textDocument/" + method, "params": document | parameters}, b'"result"')
        server.close()

    return work


SHAPES = [
    ("server: open a tpt2 script among n folders that share a library", 250, shared_library, serve("foldingRange")),
    ("server: open a `.mh` that n files include", 300, shared_header, serve("foldingRange")),
    ("server: rename a symbol in n rdef files", 500, shared_symbol, serve("rename", position={"line": 0, "character": 7}, newName="Key")),
    ("server: semantic tokens of n statements on one line", 2000, long_line, serve("semanticTokens/full")),
    ("mecl: n subs, each with a string that names no sub", 1000, missing_subs, check),
    ("mtl: n includes in the wrong letter case", 500, wrong_case, check),
    ("mtl: n overloads of a trigger", 1500, overloads, check),
    ("mtl: a chain of n nested structures", 4000, nested_structures, check),
    ("mtl: a chain of n globals, each typed by the next", 400, chained_globals, check),
    ("rdef: n fields set by name", 7500, named_fields, check),
]


def processor_time(work: Callable[[Path, Path], None], path: Path, folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    work(path, folder)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def bench(scratch: Path) -> None:
    heading("input", "n", "ms", "at 4n", "times")
    for title, size, make, work in SHAPES:
        times = []
        for n in (size, 4 * size):
            folder = scratch / f"{make.__name__}{n}"
            files = make(n)
            for name, text in files.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_text(text, encoding="utf-8")
            times.append(statistics.median(processor_time(work, folder / next(iter(files)), folder) for _ in range(5)))
        row(title, size, times[0] * 1000, times[1] * 1000, times[1] / times[0])
