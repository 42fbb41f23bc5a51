"""Each page of the manual is followed from top to bottom, in a folder that holds the bundled examples."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
from pydantic import ValidationError

from shaftwright import check_design
from shaftwright.cli import main
from shaftwright.models.design.spec import Spec

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"```(\w*)\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def quicker(arguments):
    """Only the tutorial waits for a whole review, and no page for a fine mesh."""
    arguments = ["draft" if word == "fine" else word for word in arguments]
    return ["check", *arguments[1:]] if arguments[0] == "review" else arguments


class Reader:
    def __init__(self, capsys, page):
        self.capsys, self.page, self.file, self.names = capsys, page.read_text("utf-8"), None, {}
        self.patient = page.name == "first-shaft.md"

    def run(self, line):
        program, *arguments = shlex.split(line, comments=True)
        if program == "git":  # it shows an earlier state of a file
            shutil.copy(arguments[1].partition(":")[2], arguments[-1])
            return ""
        assert program == "shaftwright"
        status = main(arguments if self.patient else quicker(arguments))
        printed = self.capsys.readouterr()
        assert status in ((3,) if "--strict" in arguments else (0, 1)), f"{line}\n{printed.out}{printed.err}"
        return printed.out

    def sh(self, text):
        for line in text.replace("\\\n", " ").splitlines():
            self.run(line)

    def console(self, text):
        command, *shown = text.splitlines()
        printed = " ".join(self.run(command.removeprefix("$ ")).split())
        assert [line for line in shown if line != "..." and " ".join(line.split()) not in printed] == []

    def python(self, text):
        exec(text, self.names)

    def diff(self, text):
        old, new = ("".join(row[1:] for row in text.splitlines(True) if row[0] == sign) for sign in "-+")
        assert old in self.file.read_text("utf-8")
        self.file.write_text(self.file.read_text("utf-8").replace(old, new), "utf-8")

    def toml(self, text):
        data = tomllib.loads(text)
        if "format" in data:
            named = re.match(r"# (\S+\.toml)", text)
            self.file = Path(named[1] if named else "snippet.toml")
            self.file.write_text(text, "utf-8")
            is_run_later = re.search(rf"shaftwright (check|review) {self.file}", self.page)
            assert is_run_later or check_design(self.file).checks
            return
        with pytest.raises(ValidationError) as raised:
            Spec.model_validate(data)
        # A fragment lacks keys, but those that it has must be right.
        assert [error for error in raised.value.errors() if error["type"] != "missing"] == []


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: f"{page.parent.name}/{page.name}"
)
def test_commands_and_snippets_work(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for example in (ROOT / "shaftwright" / "examples").glob("*.toml"):
        shutil.copy(example, tmp_path)
    reader = Reader(capsys, page)
    for language, text in blocks(page):
        if language not in ("text", "csv"):
            getattr(reader, language)(text)
