"""The start of the process, previews, and the browser editor."""

import gzip
import json
import subprocess
import sys
from pathlib import Path

from compilers import include_folders, real_jobs
from measuring import KILN, ROOT, Job, heading, measure, row

# These are too slow to leave the field in a minute, so all 2,000 stay alive.
BULLETS = """sub Rings() no_overload {
    set_et{0, ET_CIR, ET_small, RED16, 200, 10, 0., 0., 0.03, 0.001};
    et_shoot(0);
    wait(4000);
}
"""


def start(scratch: Path) -> None:
    (scratch / "a.rdef").write_text("resource 1;\n")
    commands = {
        "an empty static program": [str(ROOT / "build" / "kiln-empty")],
        "`kiln --version`": [KILN, "--version"],
        "`kiln check` of one line": [KILN, "check", "a.rdef"],
    }
    costs = measure({name: (command, [(scratch, [])] * 20) for name, command in commands.items()})
    heading("start", "ms", "times the floor")
    for name, cost in costs.items():
        row(name, cost.seconds * 1000 / 20, cost.seconds / costs["an empty static program"].seconds)


def previews(shared: Path, scratch: Path) -> None:
    heading("preview", "ms", "compiling, ms", "times as long", "the worst file")
    for language in ("mnu", "rdef"):
        ratios, totals = [], [0.0, 0.0]
        for folder, arguments in real_jobs(shared / "conformance" / language, scratch).values():
            words = [next(word for word in arguments if word.endswith(f".{language}")), "-o", str(scratch / "out")]
            words += [f"-I{name}" for name in include_folders(arguments)]
            if subprocess.run([KILN, "preview", *words], cwd=folder, capture_output=True, check=False).returncode == 0:
                costs = measure({command: ([KILN, command], [(folder, words)]) for command in ("preview", "build")}, 5)
                totals = [totals[0] + costs["preview"].seconds, totals[1] + costs["build"].seconds]
                ratios.append(costs["preview"].seconds / costs["build"].seconds)
        if ratios:
            row(f"{len(ratios)} real {language} files, mean", *(total * 1000 / len(ratios) for total in totals), totals[0] / totals[1], max(ratios))
    (scratch / "a.mecl").write_text(BULLETS)
    job: Job = (scratch, ["a.mecl", "--sub", "Rings", "--frames", "3600", "-o", "a.png"])
    row("3,600 frames of 2,000 bullets", measure({"": ([KILN, "preview"], [job])})[""].seconds * 1000, "", "", "")


def web(shared: Path, character: Path, stage: Path | None, peer: list[str] | None, scratch: Path) -> None:
    subprocess.run([ROOT / "tools" / "web", "build"], check=True, stdout=sys.stderr)
    subprocess.run([ROOT / "tools" / "install-packages", "browser"], check=True)
    heading("browser editor", "kiln", "peer", "times faster")
    job = real_jobs(shared / "conformance" / "tpt2", scratch)["real/workspace-factory"]
    (scratch / "rings.mecl").write_text(BULLETS)
    inputs = [job[0] / "factory", scratch / "rings.mecl", character.resolve(), *([stage.resolve()] if stage else [])]
    own = json.loads(subprocess.check_output(["node", "bench.mjs", *inputs], cwd=ROOT / "web"))
    theirs = measure({"": (peer, [job])})[""].seconds * 1000 if peer else None
    row("exporting `factory`, ms", own["export"], theirs or "", theirs / own["export"] if theirs else "")
    row("pictures a second, with 2,000 bullets", own["bullets"], "", "")
    row(f"pictures a second, with {character.name}", own["match"], "", "")
    row("from a key to its diagnostics there, ms", own["diagnostics"], "", "")
    row("from a key to its letter, ms", own["letter"], "", "")
    sizes = {path: len(gzip.compress(path.read_bytes())) / 1e6 for path in (ROOT / "web" / "dist").rglob("*") if path.is_file()}
    later = sum(size for path, size in sizes.items() if path.match("full-*.wasm"))
    row("the first load under gzip, MB", sum(sizes.values()) - later, "", "")
    row("the module for mecl and mtl under gzip, MB", later, "", "")
