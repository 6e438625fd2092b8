"""What needs a terminal, a signal or a cap on the process."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pty = pytest.importorskip("pty")
resource = pytest.importorskip("resource")

LONG = ["levels", "(3999/2)^2000", "--threads", "1"]


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))


def on_terminal(arguments, until=None, **environment):
    """What a terminal receives. If `until` is seen, the command gets Ctrl-C."""
    ours, theirs = pty.openpty()
    clean = {name: value for name, value in os.environ.items() if "COLOR" not in name}
    child = subprocess.Popen(
        ["jcount", *arguments],
        stdout=theirs,
        stderr=theirs,
        env={**clean, "TERM": "xterm", **environment},
    )
    os.close(theirs)
    seen = b""
    try:
        while more := os.read(ours, 4096):
            seen += more
            if until and until in seen:
                child.send_signal(signal.SIGINT)
    except OSError:
        pass  # Linux reports the end of a terminal as an error.
    os.close(ours)
    return seen.decode(), child.wait()


def test_bars_and_colour_appear_only_on_a_terminal(command):
    coloured, plain = (
        on_terminal(["levels", "9/2^4"], **env)[0] for env in ({}, {"NO_COLOR": "1"})
    )
    assert "█" in coloured and "\x1b[" in coloured
    assert "█" in plain and "\x1b" not in plain
    assert command("levels", "9/2^4").isascii() and "\x1b" not in command("levels", "9/2^4")


def test_long_work_shows_progress_and_ends_on_ctrl_c(tmp_path):
    plot = tmp_path / "old.svg"
    plot.write_text("good")
    seen, status = on_terminal([*LONG, "--plot", str(plot)], until=b"%")
    assert "counting" in seen and "Traceback" not in seen
    assert status == -signal.SIGINT
    assert [path.read_text() for path in tmp_path.iterdir()] == ["good"]


@pytest.mark.skipif(sys.platform != "linux", reason="it watches the writing through /proc")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_partitions_that_are_stopped_leave_no_file(tmp_path, stop):
    orbits = ["0 4 9", "0 4 7", "1 2 5", "1 2 3", "2 0 1", "0 5 11"]
    rows = [f"{orbit} {tz}" for tz in (-1, 1) for orbit in orbits]
    numbered = "".join(f"{number} {row}\n" for number, row in enumerate(rows, 1))
    (tmp_path / "big.snt").write_text(f"6 6 40 40\n{numbered}0 0\n0 0\n")
    (tmp_path / "run.ptn").write_text("good")
    options = "--protons 16 --neutrons 16 --parity + --write-partitions run.ptn"
    child = subprocess.Popen(["jcount", "space", "big.snt", *options.split()], cwd=tmp_path)
    descriptors = Path(f"/proc/{child.pid}/fd")
    while child.poll() is None and not any(map(is_large_new_file, descriptors.iterdir())):
        time.sleep(0.001)
    child.send_signal(stop)
    assert child.wait() == -stop
    assert sorted(path.name for path in tmp_path.iterdir()) == ["big.snt", "run.ptn"]
    assert (tmp_path / "run.ptn").read_text() == "good"


def is_large_new_file(descriptor):
    try:
        is_new = "(deleted)" in str(descriptor.readlink()) or ".jcount" in str(
            descriptor.readlink()
        )
        return int(descriptor.name) > 2 and is_new and descriptor.stat().st_size > 100_000
    except OSError:
        return False


@pytest.mark.parametrize(
    "call",
    [
        "levels('(3999/2)^2000')",
        "levels(j=10**15, n=120, J=0)",
        "levels('(599/2)^300', method='recurrence')",
        "verify('ninej', j='101/2')",
        "space(nucleus='208Pb', nmax=100)",
    ],
)
def test_ctrl_c_stops_python(call):
    script = (
        "import jcount, signal\n"
        "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
        "signal.setitimer(signal.ITIMER_REAL, 0.3)\n"
        f"try: jcount.{call}\n"
        "except KeyboardInterrupt: print(jcount.levels('(9/2)^4').total)"
    )
    # Work that went on to its end would be killed for its processor time.
    assert (
        subprocess.check_output([sys.executable, "-c", script], preexec_fn=capped, text=True)
        == "18\n"
    )


OVERLAPPING = [f"{i + 1},{(i + 7) % 24 + 1},{(i + 17) % 24 + 1}=3..9" for i in range(24)]
PAST = [
    (["levels", "(999999999/2)^500000000"], "levels('(999999999/2)^500000000')"),
    (["levels", "(5999/2)^3000"], "levels('(5999/2)^3000')"),
    (["levels", "2p " * 3334], "levels('2p ' * 3334)"),
    (
        ["states", "1000000000000000^3", "-M", "0..10000000000"],
        "states(j=10**15, n=3, M=(0, 10**10))",
    ),
    (["formula", "levels", "-N", "41"], "formula('levels', 41)"),
    (["wigner", "9j", *["1001"] * 9], "wigner_9j(*[1001] * 9)"),
    (["space", "--nucleus", "208Pb", "--nmax", "101"], "space(nucleus='208Pb', nmax=101)"),
    (
        ["space", "sdpfsdg", "--nucleus", "80Zr", *(f"--occupy={limit}" for limit in OVERLAPPING)],
        f"space('sdpfsdg', nucleus='80Zr', occupy={OVERLAPPING})",
    ),
]


@pytest.mark.parametrize(("arguments", "call"), PAST, ids=range(len(PAST)))
def test_input_past_a_limit_is_refused_under_a_cap(arguments, call):
    done = subprocess.run(["jcount", *arguments], preexec_fn=capped, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "") and "limit" in done.stderr
    script = f"import jcount\ntry: jcount.{call}\nexcept jcount.LimitError as e: print('error:', e)"
    said = subprocess.check_output([sys.executable, "-c", script], preexec_fn=capped, text=True)
    # The advice that follows names keywords in place of flags.
    assert said.split(". ")[0] == done.stderr.split(". ")[0]
