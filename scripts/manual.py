"""Writes the manual's tables of keys and checks from their declarations.

    python scripts/manual.py

A table stands between `<!-- generated: NAME -->` and `<!-- end -->`. Each row's meaning is the docstring under the key
in beltcad/keys, or under the rule in beltcad/calculation/rules.py.
"""

import ast
import inspect
import itertools
import re
from pathlib import Path

from beltcad.calculation import rules
from beltcad.keys import belt, chain, drawing, drive, duty, part, pulley, space, stage
from beltcad.keys.key import Assumed, keys_of

DOCS = Path(__file__).resolve().parent.parent / "docs"
BLOCK = re.compile(r"(<!-- generated: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)
# Each table's classes of keys, and the section of a drive file that a key of the whole drive must name to be in it.
KEY_TABLES = {
    "top": ((drive.DriveKeys, stage.StageCountKeys, stage.TrainKeys, drive.FormatKeys), None),
    "duty": ((duty.DutyKeys, drive.DriveKeys), "duty"),
    "space": ((space.SpaceKeys,), None),
    "belt": ((belt.BeltKeys, belt.ProfileFileKeys), None),
    "pulley": ((pulley.PulleyKeys,), None),
    "chain": ((chain.ChainKeys,), None),
    "drawing": ((drawing.DrawingKeys,), None),
    "stage": ((stage.StageKeys,), None),
    "part": ((part.PartKeys, part.RimKeys, part.LonePartKeys), None),
}
NO_UNITS = ("–", "T", "pcs")


def documented(statements):
    """Yield each assignment's name and line, with the docstring that follows it."""
    for statement, after in itertools.pairwise([*statements, None]):
        if isinstance(statement, ast.Assign | ast.AnnAssign) and statement.value:
            name = (statement.targets[0] if isinstance(statement, ast.Assign) else statement.target).id
            assert isinstance(after, ast.Expr), f"{name} has no docstring"
            yield name, statement.lineno, " ".join(after.value.value.split())


def table(headings, rows):
    """Return a Markdown table, without its empty columns."""
    columns = [column for column in zip(headings, *rows, strict=True) if any(column[1:])]
    first, *others = (
        "|" + "".join(f" {cell} |" if cell else " |" for cell in row) for row in zip(*columns, strict=True)
    )
    return "\n".join([first, "|---" * len(columns) + "|", *others]) + "\n"


def key_row(key, meaning):
    """Return a key's name, option, unit, default and meaning."""
    unit, default = key.value.units.own_unit, key.default
    is_shown = default and not isinstance(default, Assumed) and key.name != "name"
    is_bare = unit in NO_UNITS or key.name == "efficiency"  # a bare efficiency is a fraction, and not per cent
    option = f"`{key.flag}`" if key.option else ""
    written = f"`{default:g}`" if isinstance(default, float) else f"`{default}`"
    return f"`{key.name}`", option, "" if is_bare else unit, written if is_shown else "", meaning


def key_table(name):
    """Return the table of one section's keys."""
    (classes, section), rows = KEY_TABLES[name], []
    for declaring in classes:
        (declared,) = ast.parse(inspect.getsource(declaring)).body
        meanings = {attribute: meaning for attribute, _, meaning in documented(declared.body)}
        own = (key for key in keys_of(declaring) if declaring is not drive.DriveKeys or key.section == section)
        rows += [key_row(key, meanings[key.attribute]) for key in own]
    return table(("Key", "Option", "Unit", "Default", "Meaning"), rows)


def check_tables():
    """Return a table for each group of rules, under the comment that opens the group."""
    source = inspect.getsource(rules)
    lines, groups = source.splitlines(), {}
    for name, line, meaning in documented(ast.parse(source).body):
        heading, rule = next(each for each in lines[line - 1 :: -1] if each.startswith("# ")), getattr(rules, name)
        groups.setdefault(heading, []).append((f"`{rule.key}`", rule.title, meaning))
    return "\n".join(f"##{heading}\n\n" + table(("Key", "Name", "Verdict"), rows) for heading, rows in groups.items())


def with_tables(text):
    """Return a page with its generated tables as they should be."""

    def written(block):
        return f"{block[1]}\n{check_tables() if block[2] == 'checks' else key_table(block[2])}\n{block[3]}"

    return BLOCK.sub(written, text)


if __name__ == "__main__":
    for page in DOCS.glob("*.md"):
        page.write_text(with_tables(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
