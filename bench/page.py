"""The web page, in Chromium."""

import re

from timing import JCOUNT, ROOT, STOPWATCH, digits, duration, process, run, table


def in_chromium() -> None:
    run([ROOT / "web/build"])
    measured = run(["env", f"JCOUNT={JCOUNT}", "node", ROOT / "web/tests/measure.js"]).out
    print(measured, end="")

    def row(line: str, native: float) -> list[str]:
        number, unit = re.findall(rf"`{re.escape(line)}` \| (\S+) (m?s)", measured)[-1]
        seconds = float(number) / (1000 if unit == "ms" else 1)
        return [f"`{line}`", duration(seconds), duration(native), digits(seconds / native)]

    # The page lays out only the first rows of a table, so it is set against the counting alone.
    rows = [
        row("levels (999/2)^500", run([STOPWATCH, 1, "table", "(999/2)^500"]).seconds),
        row("verify", process([JCOUNT, "verify", "--threads", "1"])),
        row("cfp (13/2)^7", process([JCOUNT, "cfp", "(13/2)^7", "--format=csv", "--threads", "1"])),
    ]
    table("The page against the command", ["question", "page", "one thread", "ratio"], rows)
