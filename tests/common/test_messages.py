"""English is in the code, and every other language in a catalogue that is whole and compiled."""

import gettext
import io
import pickle
import re
import shutil
import string
import subprocess
import sys
from functools import cache

import messages
import pytest
import typer

import beltcad as bc
from beltcad.cli.main import app
from beltcad.common.catalogues import LANGUAGES, catalogue
from beltcad.output.suffixes import EXTRAS
from beltcad.sizing.request import RANKS

in_code = cache(messages.messages_in_code)
COMMANDS = ["size", "design", "part", "batch", "list", "app"]


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_every_message_is_translated_with_its_placeholders(lang):
    assert list(messages.faults(messages.read(lang), in_code())) == [], "run scripts/messages.py"


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_the_compiled_catalogue_is_current(lang):
    fresh = gettext.GNUTranslations(io.BytesIO(messages.compiled(messages.read(lang))))
    header = {"": None}  # it names the version of Babel
    assert catalogue(lang)._catalog | header == fresh._catalog | header, "run scripts/messages.py"


@pytest.mark.parametrize(
    ("english", "russian", "fault"),
    [
        ("line {line}", "", "no translation"),
        ("line {line}", "строка", "other placeholders"),
        ("line {line}", "строка {number}", "other placeholders"),
        (" at {angle:g}°", " под {angle}°", "other placeholders"),
        ("{count} tooth", ("{count} зуб", "", "{count} зубьев"), "no translation"),
        ("{count} tooth", ("{count} зуб", "{count} зуба"), "needs 3 plural forms"),
        ("{count} tooth", ("один зуб", "{count} зуба", "{count} зубьев"), "other placeholders"),
    ],
)
def test_a_faulty_translation_is_found(english, russian, fault):
    damaged = messages.read("ru")
    damaged[english].string = russian
    assert [found.partition(":")[0] for found in messages.faults(damaged, in_code())] == [fault]


def test_every_message_is_a_literal_and_is_given_its_values():
    seen = 0
    for path in messages.PACKAGE.rglob("*.py"):
        for call in messages.marked_calls(path.read_bytes()):
            if (path.name, getattr(call.args[0], "id", None)) == ("page.py", "template"):
                continue  # the report's own messages are found in its template
            templates = {"tr": call.args[:1], "tr_context": call.args[1:2], "tr_plural": call.args[:2]}[call.func.id]
            given = {keyword.arg for keyword in call.keywords} | ({"count"} if len(templates) == 2 else set())
            for template in templates:
                fields = (name for _, name, _, _ in string.Formatter().parse(template.value) if name is not None)
                names = {name.removesuffix(".bare") for name in fields}
                assert names == given, f"{path}:{call.lineno}"
                seen += 1
    assert seen > 600


def test_no_russian_sentence_is_left_in_the_code():
    """What remains are the words that users may type, and examples in comments."""
    sentence = re.compile(r"[а-яё]{2,}[,:;]? [а-яё]+ [а-яё]{2,}")
    vocabularies = {"words.py", "units.py", "headings.py"}
    files = [
        path
        for path in messages.PACKAGE.rglob("*")
        if path.suffix in (".py", ".html") and path.name not in vocabularies
    ]
    assert [path.name for path in files if sentence.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(
    ("teeth", "words"), [(21, "21 зуб даёт"), (22, "22 зуба дают"), (25, "25 зубьев дают"), (111, "111 зубьев дают")]
)
def test_russian_plurals(teeth, words):
    with pytest.raises(bc.BeltcadError) as caught:
        bc.size(belt="RPP8", pulleys=[bc.Pulley(teeth=teeth, diameter=30)] * 2)
    assert words in caught.value.message.ru and f"{teeth} teeth give" in str(caught.value)
    assert pickle.loads(pickle.dumps(caught.value)).message.ru == caught.value.message.ru


def test_braces_in_a_users_text_stay_text():
    with pytest.raises(bc.BeltcadError) as caught:
        bc.size(belt="{0.__class__} {name}", pulleys=[bc.Pulley(teeth=20)] * 2)
    assert "'{0.__class__} {name}'" in caught.value.message.ru


def test_an_error_may_still_be_given_both_wordings():
    error = bc.BeltcadError("no {belt}", "нет {belt}").at("here")
    assert (str(error), error.message.ru) == ("here: no {belt}", "here: нет {belt}")


def test_english_needs_no_catalogue_and_russian_no_babel():
    code = """import sys, beltcad as bc
from beltcad.common.catalogues import catalogue
warning = bc.size(bc.Duty(5, 1000, 500))[0].warnings[0]
print(catalogue.cache_info().currsize, warning.ru != warning, "babel" in sys.modules)"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split() == [
        "0",
        "True",
        "False",
    ]


def test_a_language_is_one_catalogue(tmp_path, monkeypatch):
    root = messages.PACKAGE.parent
    for folder in ("beltcad", "tables", "profiles"):
        shutil.copytree(root / folder, tmp_path / folder)
    monkeypatch.setattr(messages, "PACKAGE", tmp_path / "beltcad")
    assert len(messages.update("de", in_code())) == len(in_code())
    german = messages.read("de")
    german["Understood as"].string, german.get(".", "decimal mark").string = "Verstanden als", ","
    messages.catalogue_path("de").with_suffix(".mo").write_bytes(messages.compiled(german))
    command = [sys.executable, "-m", "beltcad", "size", "--power", "7.5", "--rpm", "1450", "--driven-rpm", "700"]
    printed = subprocess.run([*command, "--lang", "de"], cwd=tmp_path, capture_output=True, encoding="utf-8").stdout
    assert "\nVerstanden als: power 7,5 kW" in printed


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_help_in_both_languages(run, command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    russian, english = run(*command, "--help", "--lang", "ru").output, run(*command, "--help").output
    assert "Usage:" in english and not re.search("[а-я]|<[a-z]", english)
    assert "Вызов:" in russian and not re.search(
        r"<[a-z]|Options|Arguments|Commands|default|required|\b(the|of|or)\b", russian
    )
    described = typer.main.get_command(app)
    described = described.commands[command[0]] if command else described
    for text in (described.help, *(parameter.help for parameter in described.params)):
        assert text and catalogue("ru").gettext(text) != text


def test_the_ways_to_ask_for_russian_help(run, monkeypatch):
    ways = [("size", "--lang=ru", "-h"), ("--lang", "ru", "size", "-h"), ("design", "--sheet", "gost", "-h")]
    assert all("Нагрузка" in run(*way).output for way in ways)
    assert "Duty" in run("size", "--lang", "xx", "-h").output
    monkeypatch.setenv("BELTCAD_LANG", "ru")
    assert "Команды" in run("-h").output and "Duty" in run("size", "-h", "--lang", "en").output


def test_lang_may_stand_before_the_command(run):
    assert "Достоверность" in run("--lang", "ru", "list").output
    assert "Confidence" in run("--lang", "ru", "list", "--lang", "en").output


def test_help_names_the_values(run):
    helped = run("design", "--help").output
    assert re.search(r"--power +KW", helped) and re.search(r"--center +MM", helped)
    helps = {parameter.name: parameter.help for parameter in typer.main.get_command(app).commands["design"].params}
    listed = {name: helps[name].replace(" or ", ", ") for name in ("rank", "also")}
    assert ", ".join(RANKS) in listed["rank"] and ", ".join(EXTRAS) in listed["also"]
