"""Timing calls and processes, and printing the results as Markdown."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JCOUNT = str(ROOT / "target/release/jcount")
STOPWATCH = str(ROOT / "target/release/examples/stopwatch")
PEER = [sys.executable, str(ROOT / "bench/peer.py")]
CORES = os.cpu_count() or 1
GNU_TIME = Path("/usr/bin/time")


def best(call: Callable[[], object]) -> float:
    """The best seconds for a call: of at least three batches, unless that would take over 10 s."""
    start, least, calls, batches = time.perf_counter(), float("inf"), 1, 0
    while time.perf_counter() - start < (10 if batches < 3 else 1.5):
        batch = time.perf_counter()
        for _ in range(calls):
            call()
        seconds = time.perf_counter() - batch
        least, batches = min(least, seconds / calls), batches + 1
        calls *= 2 if seconds < 2e-3 else 1
    return least


@dataclass
class Run:
    out: str
    err: str
    #: NaN without GNU time. Python's own figure for a child includes the parent's memory.
    megabytes: float

    @property
    def seconds(self) -> float:
        return float(self.out.split()[0])

    @property
    def answer(self) -> str:
        return self.out.split()[1]


def run(command: Sequence[object], stdin: str = "", keep: bool = True) -> Run:
    measured = sys.platform == "linux" and GNU_TIME.exists()
    words = [str(word) for word in ([GNU_TIME, "-f", "%M"] if measured else []) + list(command)]
    out = subprocess.PIPE if keep else subprocess.DEVNULL
    done = subprocess.run(words, input=stdin, stdout=out, stderr=subprocess.PIPE, text=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(words)[:200]} failed: {done.stderr}")
    megabytes = int(done.stderr.split()[-1]) / 1e3 if measured else float("nan")
    return Run(done.stdout or "", done.stderr, megabytes)


def process(command: list[str], output: str = os.devnull) -> float:
    """The best seconds for a whole process, from its start to its exit."""
    flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
    streams = [
        (os.POSIX_SPAWN_OPEN, fd, to, flags, 0o644) for fd, to in ((1, output), (2, os.devnull))
    ]
    environment = dict(os.environ)

    def once() -> None:
        if output != os.devnull:
            Path(output).unlink(missing_ok=True)
        if os.waitpid(os.posix_spawn(command[0], command, environment, file_actions=streams), 0)[1]:
            raise SystemExit(f"{' '.join(command)[:200]} failed")

    return best(once)


def agree(what: object, *answers: object) -> None:
    if any(answer != answers[0] for answer in answers):
        raise SystemExit(f"the answers differ for {what}: {[str(a)[:40] for a in answers]}")


def digits(number: float) -> str:
    return (
        f"{number:,.0f}"
        if number >= 99.5
        else f"{number:.0f}"
        if number >= 9.95
        else f"{number:.1f}"
    )


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{digits(seconds * scale)} {unit}"


def table(title: str, heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"### {title}\n\n| {' | '.join(heading)} |\n|---|{'--:|' * (len(heading) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
