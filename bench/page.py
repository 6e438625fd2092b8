"""The web page, in Chromium."""

from timing import JCOUNT, ROOT, run


def in_chromium() -> None:
    run([ROOT / "web/build"])
    print(run(["env", f"JCOUNT={JCOUNT}", "node", ROOT / "web/tests/measure.js"]).out, end="")
