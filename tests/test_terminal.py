"""What needs a terminal, a signal or a cap on the process."""

import os
import signal
import subprocess
import sys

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
