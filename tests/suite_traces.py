#!/usr/bin/env python3
"""Compares `kiln run` with the traces that the mecl and mtl suites expect:  suite_traces.py SUITES KILN"""

import ast
import json
import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

# The suite's machine runs a new thread in the frame that starts it. The games first run it in the next, the newest first.
KNOWN_DIFFERENCES = {("mecl", "manual/threads"): ["1: option(2)", "1: option(1)", "3: option(1)", "4: option(2)", "5: option(1)"]}


def single(text):
    return struct.unpack("f", struct.pack("f", float(text)))[0]


def events(kiln, path, *options):
    done = subprocess.run([kiln, "run", path, "--format", "json", *options], capture_output=True, text=True)
    if done.returncode != 0:
        raise ValueError(done.stderr)
    return json.loads(done.stdout)["events"]


def mecl_lines(kiln, out, case):
    def shown(literal):
        if literal.startswith('"'):
            return repr(ast.literal_eval(literal))
        return literal if re.fullmatch(r"-?\d+", literal) else f"{single(literal):.5g}f"

    def line(event):
        values = ", ".join(map(shown, event["arguments"]))
        return f"{event['frame']}: {event['name']}" + (f" = {values}" if event["kind"] == "set" else f"({values})")

    options = ["--bare", "--frames", str(case.get("frames", 300)), "--difficulty"]
    runs = [[line(e) for e in events(kiln, out / "out.ecl", *options, level) if e["kind"] != "flow"] for level in "ENHL"]
    if all(run == runs[0] for run in runs):
        return runs[0]
    return [f"{letter} {event}" for letter, run in zip("ENHL", runs) for event in run]


def mtl_lines(kiln, out, case):
    def shown(argument):
        key, values = argument.split(" = ", 1)
        if not values.startswith('"'):
            values = re.sub(r"-?\d+\.\d+", lambda number: f"{single(number[0]):.10g}", values).lower()
        return f"{key}={values}"

    options = ["--state", "0", "--frames", str(case.get("ticks", 1))]
    options += [f"--command={tick}:{name}" for tick, name in case.get("commands", {}).items()]
    # The suite reports values through LifeSet, which must not end the round.
    (out / "no_ko.cns").write_text("[Statedef -4]\n[State -4]\ntype = AssertSpecial\ntrigger1 = 1\nflag = NoKO\n")
    if "file" not in case:
        options.append(out / "no_ko.cns")
    return [
        " ".join([f"{event['frame']}: {event['name'].lower()}", *map(shown, sorted(event["arguments"]))])
        for event in events(kiln, out / case.get("file", "out.cns"), *options)
        if event["kind"] in ("call", "recorded") and event["name"] not in ("ChangeState", "SelfState") and not event["file"].endswith("no_ko.cns")
    ]


def main():
    suites, kiln = (Path(word).resolve() for word in sys.argv[1:])
    passed = failed = 0
    for language, tool, trace in (("mecl", "muaecl2", mecl_lines), ("mtl", "mtlcc", mtl_lines)):
        for case in map(json.loads, (suites / language / "cases.jsonl").read_text(encoding="utf-8").splitlines()):
            if "expect" not in case or case.get("view", "run") != "run":
                continue
            expected = (suites / language / case["expect"]).read_text(encoding="utf-8").splitlines()
            expected = [line for line in expected if not re.match(r"(anim|ecli|subs) ", line)]
            expected = KNOWN_DIFFERENCES.get((language, case["name"]), expected)
            with tempfile.TemporaryDirectory() as out:
                for step in case.get("steps") or [case["args"]]:
                    words = [word.replace("{out}", out) for word in step]
                    subprocess.run([kiln, tool, *words], cwd=suites / language / case["dir"], check=True, capture_output=True)
                try:
                    seen = trace(kiln, Path(out), case)
                except ValueError as error:
                    seen = [str(error)]
            if seen == expected:
                passed += 1
            else:
                failed += 1
                print(f"FAIL {language} {case['name']}:", next(pair for pair in zip(expected + [""], seen + [""]) if pair[0] != pair[1]))
    print(f"traces: {passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
