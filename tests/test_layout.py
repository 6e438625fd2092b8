"""Imports run one way: never in a circle, and down the folders as the architecture lists them."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def flattened(tree):
    """`a::{b, c::{d, e}}` as a path for each name."""
    while "{" in tree:
        tree = re.sub(
            r"([\w:]*)\{([^{}]*)\}",
            lambda group: ",".join(group[1] + part for part in group[2].split(",") if part),
            tree,
        )
    return [path.removesuffix("::self").split("::") for path in tree.split(",") if path]


def uses(file):
    code = file.read_text(encoding="utf-8").split("#[cfg(test)]\nmod tests {")[0]
    trees = re.findall(r"^(?:pub(?:\(\w+\))? )?use (.*?);", code, re.M | re.S)
    return [path for tree in trees for path in flattened(re.sub(r" as \w+|\s", "", tree))]


def folder_of(file):
    return file.parent if file.stem in ("lib", "mod") else file.with_suffix("")


def module(folder):
    files = (folder / "lib.rs", folder / "mod.rs", folder.with_suffix(".rs"))
    return next((file for file in files if file.exists()), None)


def origin(file, path, source):
    """The file that defines what a path names, through any re-exports; None in another crate."""
    for step, name in enumerate(path):
        folder = folder_of(file)
        if found := module({"crate": source, "super": folder.parent}.get(name, folder / name)):
            file = found
        elif step == 0:
            return None
        else:
            again = next((own for own in uses(file) if own[-1] == name and len(own) > 1), None)
            return origin(file, again, source) if again else file
    return file


@pytest.mark.parametrize(
    "source",
    [*sorted(ROOT.glob("crates/*/src")), ROOT / "web/wasm/src"],
    ids=lambda path: path.parent.name,
)
def test_rust_imports_run_one_way(source):
    imports = {
        file: {origin(file, path, source) for path in uses(file)} - {None, file}
        for file in source.rglob("*.rs")
    }
    assert any(imports.values())
    TopologicalSorter(imports).prepare()


def test_a_folder_of_the_library_imports_only_from_those_below_it():
    source = ROOT / "crates/jcount/src"
    architecture = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    cells = re.findall(r"^\| (.*?) \|", architecture.split("## The library")[1], re.M)
    order = re.findall(r"`(\w+)/`", " ".join(cells))
    assert sorted(order) == sorted(folder.name for folder in source.iterdir() if folder.is_dir())
    upwards = set()
    for place, folder in enumerate(order):
        for file in (source / folder).rglob("*.rs"):
            code = re.sub(r"//.*", "", file.read_text(encoding="utf-8"))
            inline = [path.split("::") for path in re.findall(r"crate(?:::\w+)+", code)]
            found = {origin(file, path, source) for path in uses(file) + inline} - {None}
            imported = {other.relative_to(source).parts[0] for other in found}
            upwards |= {(folder, other) for other in imported if other in order[:place]}
    assert upwards == {("shell", "paper")}


def test_python_imports_run_one_way():
    imports = {
        file.stem: set(re.findall(r"from \.(?: import )?(\w+)", file.read_text(encoding="utf-8")))
        for file in (ROOT / "python/jcount").glob("*.py")
    }
    assert imports["_counts"]
    TopologicalSorter(imports).prepare()
