"""Runs the python blocks of each page, in order, in a folder that holds only examples/."""

import re
import shlex
import shutil

import pytest
from conftest import ROOT

from gridhull._process import run

BLOCK = re.compile(r"(?ms)^```python\n(.*?)^```")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PAGES = [page for page in PAGES if BLOCK.search(page.read_text(encoding="utf-8"))]


@pytest.mark.filterwarnings("ignore::gridhull.GridhullWarning")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    code = "\n".join(BLOCK.findall(text))
    if "import gridhull" not in code:  # Such code reads what the page's first command wrote.
        line = re.search(r"(?m)^(?:\./)?gridhull (.*)", text.replace("\\\n", " "))[1]
        run(shlex.split(line, comments=True))
    exec(compile(code, page, "exec"), {})
