"""The `jcount` command, run by the same Rust code as the binary."""

import signal
import sys

from ._native import run


def main() -> int:
    """Run the command on `sys.argv`, and return its exit status."""
    # Python's own handler would wait for the command to end.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run(["jcount", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
