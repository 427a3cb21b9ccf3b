"""Each compiler beside its original."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from measuring import KILN, TOOLS, Cost, Job, Task, measure, row, run_once, workload


def report(language: str, label: str, own: Cost, peer: Cost | None) -> None:
    beside = [f"{peer.seconds * 1000:.1f}", f"{peer.megabytes:.0f}", f"{peer.seconds / own.seconds:.1f}"] if peer else [""] * 3
    row(language, label, f"{own.seconds * 1000:.1f}", f"{own.megabytes:.0f}", *beside)


def real_jobs(suite: Path, out: Path) -> dict[str, Job]:
    if not suite.is_dir():
        print(f"There is no {suite}, so its real files are left out.", file=sys.stderr)
        return {}
    cases = [json.loads(line) for line in (suite / "cases.jsonl").read_text(encoding="utf-8").splitlines()]
    return {
        case["name"]: (suite / case["dir"], [word.replace("{out}", str(out)) for word in case["args"]])
        for case in cases
        if case["name"].startswith("real/") and "args" in case and case["basis"] == "original"
    }


def include_folders(arguments: list[str]) -> list[str]:
    return [name for flag, name in zip(arguments, arguments[1:]) if flag == "-I"]


def one_job_for(jobs: list[Job], suite: Path, scratch: Path) -> Job:
    """Builds all the jobs' rdef files, in a copy of the suite, since the results go beside them."""
    shutil.copytree(suite / "inputs", scratch / "inputs", copy_function=shutil.copyfile)
    subprocess.run(["chmod", "-R", "u+w", scratch], check=True)
    words: list[str] = []
    for folder, arguments in jobs:
        words += [str(folder.relative_to(suite) / word) for word in arguments if word.endswith(".rdef")]
        words += [f"-I{folder.relative_to(suite) / name}" for name in include_folders(arguments)]
    return scratch, list(dict.fromkeys(words))


def thecl_task(thecl: str, kiln: Task) -> Task:
    """The equivalent program is thecl's own disassembly of kiln's output."""
    run_once(*kiln)
    folder = kiln[1][0][0]
    subprocess.run([thecl, "-d", "15", "big.ecl", "big.tecl"], cwd=folder, check=True, capture_output=True)
    text = (folder / "big.tecl").read_text(encoding="latin-1")
    (folder / "big.tecl").write_text(text.replace("@MUAECL2Sub@", "").replace("@0@@", ""), encoding="latin-1")
    return [thecl], [(folder, ["-c", "15", "big.tecl", "peer.ecl"])]


def bench(language: str, shared: Path, peer: list[str] | None, peer_scale: int, thecl: str | None, scratch: Path) -> None:
    inputs = {f"scale {scale}": [workload(language, scale, scratch)] for scale in (1, 10, 100)}
    real = real_jobs(shared / "conformance" / language, scratch)
    if "real/workspace-factory" in real:
        inputs["the real `factory` workspace"] = [real["real/workspace-factory"]]
    elif real:
        inputs[f"real inputs ({len(real)}), one process each"] = list(real.values())

    tasks: dict[str, Task] = {label: ([KILN, TOOLS[language]], jobs) for label, jobs in inputs.items()}
    too_large = [f"scale {scale}" for scale in (1, 10, 100) if scale > peer_scale]
    if peer:
        run_once(peer, inputs["scale 1"])
        tasks |= {f"peer {label}": (peer, jobs) for label, jobs in inputs.items() if label not in too_large}
    if language == "mecl" and thecl:
        tasks["thecl"] = thecl_task(thecl, tasks["scale 10"])
    if language == "rdef" and real:
        tasks["together"] = ([KILN, "build"], [one_job_for(list(real.values()), shared / "conformance" / language, scratch)])
    costs = measure(tasks)
    for label in inputs:
        growth = f": {costs[label].seconds / costs['scale 10'].seconds:.1f} times scale 10" if label == "scale 100" else ""
        report(language, label + growth, costs[label], costs.get(f"peer {label}"))
    if "together" in costs:
        report(language, "real inputs, in one `kiln build`", costs["together"], costs.get(f"peer {list(inputs)[-1]}"))
    if "thecl" in costs:
        report(language, "scale 10, beside thecl", costs["scale 10"], costs["thecl"])
