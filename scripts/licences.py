"""Prints the licences of the crates that one of ours links, as their own files give them.

    python3 scripts/licences.py MANIFEST PACKAGE TARGET...

The files are copied, and not looked up by name, because some cover more than the code: the crate
dejavu has a licence for its font. A text that several crates share is printed once.
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

LICENCE_FILE = re.compile(r"(licen[cs]e|copying|copyright|notice)", re.I)
# This crate is published without its licence, which is that of the crate in the same repository.
SHARES_LICENCE = {"pulp-wasm-simd-flag": "pulp"}
HEAD = """\
jcount is built with Rust's standard library (MIT OR Apache-2.0, copyright The Rust Project
Contributors), and with the crates below. Each licence follows the names of those that it covers.
"""


def cargo(manifest: str, *words: str) -> str:
    return subprocess.check_output(
        ["cargo", *words, "--locked", "--manifest-path", manifest], encoding="utf-8"
    )


def linked_crates(manifest: str, package: str, targets: list[str]) -> list[dict[str, Any]]:
    """Cargo's description of each crate of others that ends up in the package, on any target."""
    options = ["--package", package, "--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = cargo(manifest, "tree", *options, *(f"--target={target}" for target in targets))
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, re.M))
    crates = json.loads(cargo(manifest, "metadata", "--format-version", "1"))["packages"]
    return [own for own in crates if own["source"] and (own["name"], own["version"]) in linked]


def licence_texts(crate: dict[str, Any]) -> set[str]:
    folder = Path(crate["manifest_path"]).parent
    files = [path for path in folder.rglob("*") if path.is_file() and LICENCE_FILE.match(path.name)]
    if not files:
        sys.exit(f"error: {crate['name']} has no licence file in {folder}")
    return {path.read_text(encoding="utf-8").strip("\n") for path in files}


def main(manifest: str, package: str, *targets: str) -> None:
    crates = linked_crates(manifest, package, list(targets))
    by_name = {crate["name"]: crate for crate in crates}
    covered = defaultdict(list)
    for crate in crates:
        owner = by_name[SHARES_LICENCE[crate["name"]]] if crate["name"] in SHARES_LICENCE else crate
        for text in sorted(licence_texts(owner)):
            covered[text].append(f"{crate['name']} {crate['version']} ({crate['license']})")
    sections = [
        "\n".join(["=" * 80, *names, "-" * 80, text, ""]) for text, names in covered.items()
    ]
    sys.stdout.buffer.write("\n".join([HEAD, *sections]).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
