"""Runs every example: in the README, the docs, each --help, the docstrings and the notebook.

With JCOUNT_BLESS=1, the console blocks and the figures are rewritten from what the command gives.
"""

import doctest
import os
import pkgutil
import re
import subprocess
from importlib import import_module
from pathlib import Path

import jcount
import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLESS = os.environ.get("JCOUNT_BLESS") == "1"


def shell(line, folder):
    line = line.replace("cargo run --release --", "jcount")
    done = subprocess.run(
        line, shell=True, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    return done.stdout.decode()


def pages_with(language):
    return [page for page in PAGES if f"```{language}" in page.read_text(encoding="utf-8")]


@pytest.mark.parametrize("page", pages_with("console"), ids=lambda page: page.name)
def test_console_blocks_and_figures(page, tmp_path):
    def replay(block):
        lines = re.findall(r"^\$ (.*)$", block[1], re.M)
        return (
            "```console\n" + "".join(f"$ {line}\n{shell(line, tmp_path)}" for line in lines) + "```"
        )

    text = page.read_text(encoding="utf-8")
    made = {page: re.sub(r"```console\n(.*?)```", replay, text, flags=re.S)}
    made |= {
        ROOT / "docs/figures" / svg.name: svg.read_text(encoding="utf-8")
        for svg in tmp_path.glob("*.svg")
    }
    for path, want in made.items():
        if BLESS:
            path.write_text(want, encoding="utf-8")
        assert path.read_text(encoding="utf-8") == want


@pytest.mark.parametrize("page", pages_with("pycon"), ids=lambda page: page.name)
def test_python_blocks(page):
    blocks = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.S))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(blocks, {}, page.name, None, 0)
    )
    assert result.attempted and not result.failed


def test_the_readmes_first_results(tmp_path):
    text = (ROOT / "README.md").read_text(encoding="utf-8")
    rows = re.findall(r"\| `(jcount .*)` \| (\S+)", text)
    assert len(rows) > 5
    for line, number in rows:
        assert number in shell(line, tmp_path).split(), line


def test_links_lead_somewhere():
    links = [
        (page, link)
        for page in PAGES
        for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    ]
    assert links and [link for page, link in links if not (page.parent / link).exists()] == []


def test_the_notation_tables():
    text = (ROOT / "docs/notation.md").read_text(encoding="utf-8")
    read, noted, refused = text.split("\n## ")
    for forms in re.findall(r"^\| (`[^|]*`) \|", noted, re.M):
        assert all(jcount.levels(form).notes for form in re.findall(r"`(.*?)`", forms))
    for forms in re.findall(r"^\| (`[^|]*`) \|", refused, re.M):
        for form in re.findall(r"`(.*?)`", forms):
            with pytest.raises(jcount.Error):
                jcount.levels(form)
    rows = re.findall(r"^\| (`[^|]*`) \| `([^`]*)` \|", read, re.M)
    assert len(rows) > 15
    for forms, reading in rows:
        assert {jcount.levels(form).system for form in re.findall(r"`(.*?)`", forms)} == {reading}


def test_help_examples(command, tmp_path):
    names = re.findall(r"^  (\w+)  ", command("--help").split("Options:")[0], re.M)
    for arguments in [[], *([name] for name in names if name != "help")]:
        examples = re.findall(r"^  (jcount .*)$", command(*arguments, "--help"), re.M)
        assert examples, arguments
        for line in examples:
            subprocess.run(line, shell=True, cwd=tmp_path, check=True, stdout=subprocess.DEVNULL)


def test_docstrings():
    names = [
        "jcount",
        *(f"jcount.{module.name}" for module in pkgutil.iter_modules(jcount.__path__)),
    ]
    runner = doctest.DocTestRunner()
    for name in names:
        # The classes name the package as their module, which would hide their methods.
        for test in doctest.DocTestFinder().find(
            import_module(name), module=False, globs={"jcount": jcount}
        ):
            if any("jcount" in example.source for example in test.examples):
                runner.run(test)
    assert runner.tries > 40 and not runner.failures


def test_notebook(monkeypatch):
    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, record_timing=False).execute()
    kinds = {
        kind
        for cell in notebook.cells
        for out in cell.get("outputs", [])
        for kind in out.get("data", {})
    }
    assert {"image/png", "text/html", "text/latex"} <= kinds
    if BLESS:
        notebook.metadata.pop("language_info")
        nbformat.write(notebook, ROOT / "examples/tour.ipynb")
