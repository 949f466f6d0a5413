"""Lines and tables, on a terminal and in a file."""

import sys

import pytest

from beltcad.cli import terminal
from beltcad.cli.terminal import TextTable

TABLE = TextTable(["", "Ремень", "Wrap"], [["1", "XPB 2240 ×3", "161.7°"], ["10", "Ø200 – [b]", ""]], [None, "yellow"])


@pytest.fixture(autouse=True)
def usual_environment(monkeypatch):
    for name in ("FORCE_COLOR", "NO_COLOR", "TERM"):
        monkeypatch.delenv(name, raising=False)


def test_a_table_that_fits_is_laid_out_as_rich_would(capsys):
    terminal.print_folded(TABLE)
    assert capsys.readouterr().out.splitlines() == terminal.unfolded_lines(TABLE)


def test_a_table_is_folded_to_a_narrow_terminal(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "width", lambda: 20)
    terminal.print_table(TABLE)
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) > 4 and max(map(len, lines)) <= 20


def test_wide_letters_keep_the_columns_in_line(capsys):
    terminal.print_table(TextTable(["Name", "N"], [["带轮带", "1"], ["fan", "2"]]))
    assert capsys.readouterr().out.splitlines()[2:] == ["带轮带   1", "fan      2"]


@pytest.mark.parametrize(
    ("is_terminal", "environment", "bold", "red"),
    [
        (True, {}, True, True),
        (True, {"NO_COLOR": "1"}, True, False),
        (True, {"TERM": "dumb"}, False, False),
        (False, {}, False, False),
        (False, {"FORCE_COLOR": "1"}, True, True),
    ],
)
def test_styles_are_shown_only_where_they_are_wanted(capsys, monkeypatch, is_terminal, environment, bold, red):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: is_terminal)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    terminal.print_line("FAILS", "bold red")
    printed = capsys.readouterr().out
    assert "FAILS" in printed and ("\x1b[1m" in printed, "\x1b[31m" in printed) == (bold, red)
