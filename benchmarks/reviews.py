"""Whole commands of this tree beside those of an earlier commit, in one run. Linux only.

    python benchmarks/reviews.py [--against COMMIT] [--repeats N] [JOB ...]

Each command is a process of its own, and is timed on the clock. A first review starts from an empty cache.
The two trees take turns, both read the earlier commit's design files, and the median of the repeats counts.
Memory is the most that a command's processes hold at one time, with shared libraries counted once (PSS).
"""

import argparse
import compileall
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parents[1]
NEW_LOAD = "shafts.counter.loads.pinion_force.fz=-6500 N"


@dataclass(frozen=True)
class Job:
    title: str
    command: str
    example: str
    speed_up: float  # the target
    repeats: int  # a short job is repeated more often
    most_gb: float = float("inf")
    change: str = ""  # if given, the job is a second review with this change


JOBS = {
    "first": Job("First review of `countershaft`", "review", "countershaft", 2.5, 1, most_gb=2),
    "second": Job("Second review, after a change of load", "review", "countershaft", 2.5, 1, change=NEW_LOAD),
    "main": Job("First review of `main-shaft`", "review", "main-shaft", 2, 1),
    "geared": Job("First review of `geared-18to1-sized`", "review", "geared-18to1-sized", 2, 1),
    "check": Job("`check` of `countershaft`", "check", "countershaft", 1.3, 7),
    "sizing": Job(
        '`check` of `geared-18to1-sized`, with its "auto" sizes', "check", "geared-18to1-sized", 3, 2
    ),
}


def run(tree: Path, arguments: list[str], cache: Path) -> tuple[float, float, float]:
    """Seconds on the clock, CPU seconds, and the memory in GB."""
    environment = os.environ | {"SHAFTWRIGHT_CACHE": str(cache), "PYTHONPATH": str(tree)}
    command = [sys.executable, "-m", "shaftwright", *arguments]
    quiet = subprocess.DEVNULL
    start, before, memory = time.perf_counter(), os.times(), 0.0
    with subprocess.Popen(command, cwd=tree, env=environment, stdout=quiet, stderr=quiet) as process:
        samples = 0
        while process.poll() is None:
            time.sleep(0.005)
            if time.perf_counter() - start > 0.5 * (samples + 1):  # reading it more often would slow the run
                memory, samples = max(memory, _memory(process.pid)), samples + 1
    seconds, after = time.perf_counter() - start, os.times()
    if process.returncode not in (0, 1):
        raise SystemExit(f"`{' '.join(arguments)}` ended with status {process.returncode} in {tree.name}.")
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, cpu, memory


def _memory(process_id: int) -> float:
    """Of a process and all below it, in GB."""
    total, folder = 0.0, Path("/proc", str(process_id))
    with suppress(OSError):  # it has just ended
        sizes = re.findall(r"^Pss: +(\d+) kB", (folder / "smaps_rollup").read_text(), re.MULTILINE)
        total = sum(map(int, sizes)) * 1024 / 1e9
        for thread in (folder / "task").iterdir():
            total += sum(_memory(int(child)) for child in (thread / "children").read_text().split())
    return total


def measure(job: Job, tree: Path, examples: Path) -> tuple[float, float, float]:
    arguments = [job.command, str(examples / f"{job.example}.toml")]
    with tempfile.TemporaryDirectory() as folder:
        cache, first_cache = Path(folder, "cache"), tree / f"cache of {job.example}"
        if job.command == "review":
            arguments += ["-o", str(Path(folder, "review"))]
        if job.change:
            if not first_cache.exists():
                run(tree, arguments, first_cache)
            shutil.copytree(first_cache, cache)
            arguments += ["--set", job.change]
        figures = run(tree, arguments, cache)
        if cache.exists() and not first_cache.exists():
            shutil.copytree(cache, first_cache)
    return figures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join(JOBS))
    parser.add_argument("--against", default="faa0411")
    parser.add_argument("--repeats", type=int, default=1)
    options = parser.parse_args()
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        earlier, present = Path(folder, "earlier"), Path(folder, "present")
        archive = subprocess.run(
            ["git", "archive", options.against], cwd=ROOT, capture_output=True, check=True
        )
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(earlier, filter="data")
        shutil.copytree(ROOT / "shaftwright", present / "shaftwright")
        compileall.compile_dir(folder, quiet=1)  # as an installation does

        print(
            f"| Job | {options.against}, s | Now, s | Speed-up | Target | CPU s | Memory, GB |\n{'|---' * 7}|"
        )
        for job in (JOBS[name] for name in options.jobs or JOBS):
            runs = [
                [measure(job, tree, earlier / "examples") for tree in (earlier, present)]
                for _ in range(job.repeats * options.repeats)
            ]
            old, new = (
                [median(each) for each in zip(*side, strict=True)] for side in zip(*runs, strict=True)
            )
            speed_up = old[0] / new[0]
            missed += speed_up < job.speed_up or new[2] >= job.most_gb
            memory = f"{old[2]:.1f} → {new[2]:.1f}" if job.command == "review" else ""
            cells = (job.title, f"{old[0]:.3g}", f"{new[0]:.3g}", f"{speed_up:.2f}", f"{job.speed_up:g}")
            print(f"| {' | '.join(cells)} | {old[1]:.3g} → {new[1]:.3g} | {memory} |", flush=True)
    return int(missed > 0)


if __name__ == "__main__":
    raise SystemExit(main())
