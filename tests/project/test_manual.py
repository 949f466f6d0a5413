"""The manual is true: its recipes and snippets run, its links lead somewhere, and its tables are the declarations'."""

import re
import shutil
from pathlib import Path

import manual
import pytest
import snippets

import beltcad as bc
from beltcad.calculation.rule import DECLARED
from beltcad.keys import table

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RECIPE_PAGES = [ROOT / "docs/recipes.md", ROOT / "docs/ru.md"]
RECIPES = [
    pytest.param(text, id=f"{page.stem} {number}")
    for page in RECIPE_PAGES
    for number, text in enumerate(snippets.sections(page).values(), 1)
    if "```" in text
]


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.fixture
def command(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: ((result := run(*arguments)).exit_code, result.output)


@pytest.mark.parametrize("recipe", RECIPES)
def test_a_recipe_works_in_an_empty_folder(recipe, command):
    assert snippets.run(recipe, command)


@pytest.mark.parametrize("page", [page for page in PAGES if page not in RECIPE_PAGES], ids=lambda path: path.name)
@pytest.mark.slow
def test_the_snippets_of_a_page_run(page, command, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    assert snippets.run(text_of(page), command) or "```python" not in text_of(page)


@pytest.mark.parametrize(
    "claim", ["```text\nBelt 1-T5\n```", "It writes `drive/nothing.dxf`.", "```sh\nbeltcad part 1-T5\n```"]
)
def test_a_false_claim_is_noticed(claim, command):
    with pytest.raises(AssertionError):
        snippets.run(f"```sh\nbeltcad part 20-T5 -o drive/pulley.svg\n```\n\n{claim}", command)


def test_the_first_command_designs_three_rpp_pulleys_with_no_warning(examples):
    first = snippets.BLOCK.search(text_of(PAGES[0]))[2]
    drive = bc.load(examples / re.search(r"design examples/(\S+)", first)[1])
    assert (drive.belt.family, len(drive.pulleys)) == ("RPP8", 3)
    assert {check.status for check in drive.checks} == {"pass"}


def anchors(page):
    headings = re.findall(r"^#+ (.+)", snippets.BLOCK.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_links_lead_to_a_file_and_its_heading(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", text_of(page)):
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{name}#{anchor}"


def test_the_generated_tables_are_up_to_date():
    assert [page.name for page in PAGES if manual.with_tables(text_of(page)) != text_of(page)] == []


def test_the_generated_tables_hold_every_key_and_every_check():
    blocks = {block[2]: block[0] for page in PAGES for block in manual.BLOCK.finditer(text_of(page))}
    rows = {name: set(re.findall(r"^\| `(\w+)`", block, re.MULTILINE)) for name, block in blocks.items()}
    rows["pulley"] |= rows["part"]
    assert rows["checks"] == DECLARED.keys() and rows["top"] == table.TRAIN_FILE.keys.keys()
    for name, section in table.TRAIN_FILE.sections.items():
        assert section.keys.keys() <= rows[name], name
