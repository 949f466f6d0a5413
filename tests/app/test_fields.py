"""The designer's fields: one for each key, their texts in either unit, and messages in their words."""

import re

import messages
import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltcad.app.forms import fields, spelling
from beltcad.app.forms.fields import field_at
from beltcad.app.forms.wording import in_form_words
from beltcad.catalog.groups import FamilyGroup
from beltcad.catalog.motors import named_motor
from beltcad.common.text import Language, tr, translated
from beltcad.keys import table
from beltcad.readers import schema
from beltcad.sizing.search.belt_names import choices
from beltcad.sizing.search.families import named_belt

INCHES = Language("en", units="inch")
LANGUAGES = [Language(code, units=units) for code in ("en", "ru") for units in ("mm", "inch")]


def read(section, key, text):
    return schema.read_section(table.SECTIONS[section], {key: text})[key]


@pytest.mark.parametrize(
    ("section", "listed", "left_out"),
    [
        (table.DRIVE_FILE, (fields.DRIVE_NAME, fields.BUY, *fields.MORE_DRIVE), {"format", "stock_file", "units"}),
        (table.DUTY, fields.DUTY + fields.MORE_DUTY, set()),
        (table.SPACE, fields.SPACE, set()),
        (table.BELT, fields.BELT + fields.MORE_BELT, {"profile_file"}),
        (table.CHAIN, fields.CHAIN, set()),
        (table.DRAWING, fields.TITLE_BLOCK, set()),
        (table.STAGE, fields.STAGE + fields.MORE_STAGE, {"gearbox"}),
        (table.TRAIN, fields.TRAIN, {"stages"}),
        (table.RANKING, fields.ORDER, set()),
        (
            table.PULLEY,
            (fields.FRAME, *fields.WHEEL, *fields.MORE_WHEEL, *fields.BORE_AND_BODY, *fields.MORE_BODY),
            {"tolerances"},
        ),
        (
            table.PART_ROW,
            (fields.DESIGNATION, *fields.BORE_AND_BODY, *fields.MORE_BODY, *fields.LONE_PART),
            {"tolerances", "name", "note", "kerf"},
        ),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_every_key_has_one_field_whose_options_are_valid(section, listed, left_out):
    assert sorted(field.key for field in listed) == sorted(section.keys.keys() - left_out)
    required = {name: 1 for name, key in section.keys.items() if key.required}
    for field in listed:
        for value in field.options():
            read = schema.read_section(section, required | {field.key: value})[field.key]
            assert section.keys[field.key].validated(read) is not None


def test_every_suggested_motor_and_belt_is_known():
    assert all(named_motor(frame, 5.5, 1750).shaft for frame in fields.FRAME.options())
    suggested = list(fields.BELT_TYPE.options().values())
    assert all(named_belt(name).family for name in suggested[6:])
    assert all(isinstance(choices(title.ru)[0].meaning, FamilyGroup) and title.ru != title for title in suggested[:6])


@pytest.mark.parametrize(
    ("section", "key", "typed", "meant"),
    [
        ("space", "center", "20", 508),
        ("space", "center", "20..24", (508, 609.6)),
        ("space", "center", "20 ± 5%", (482.6, 533.4)),
        ("space", "center", "about 20", 508),
        ("space", "center", "500 mm", 500),
        ("pulley", "bore", "1-1/8", 28.575),
        ("pulley", "bore", "1 1/8", 28.575),
        ("pulley", "bore", "5/8", 15.875),
        ("pulley", "teeth", "20", 20),
        ("duty", "power", "10", 7.457),
        ("duty", "power", "1/2", 0.37285),
        ("duty", "torque", "300", 33.895),
        ("duty", "speed", "100", 0.508),
        ("duty", "load_inertia", "1", 0.04214),
        ("duty", "temperature", "104", 40),
        ("duty", "rpm", "1750", 1750),
        ("belt", "lengths", "40; 42", [1016, 1066.8]),
    ],
)
def test_a_figure_is_in_the_unit_of_its_label(section, key, typed, meant):
    field = field_at(("drive", section, key))
    stored = spelling.stored_text(field, typed, INCHES)
    assert read(section, key, stored) == pytest.approx(meant, rel=1e-4) and not spelling.stays_metric(
        field, stored, INCHES
    )
    assert spelling.stored_text(field, spelling.text_of(field, stored, INCHES), INCHES) == stored


def test_what_was_typed_in_one_unit_keeps_it_under_the_other():
    center, bore = field_at(("drive", "space", "center")), field_at(("drive", "pulley", 0, "bore"))
    assert [spelling.text_of(center, value, INCHES) for value in ("450", 450, 508, "20 in")] == [
        "450 mm",
        "450 mm",
        "20",
        "20",
    ]
    assert spelling.text_of(center, "20 in", "en") == "20 in"
    assert spelling.stored_text(bore, "28H7", INCHES) == "28H7" and spelling.stays_metric(bore, "28H7", INCHES)
    assert [spelling.label_of(center, center.label, lang) for lang in LANGUAGES] == [
        "Center, mm",
        "Center, in",
        "Межосевое, мм",
        "Межосевое, дюйм",
    ]


@given(st.integers(1, 3_000_000), st.sampled_from([1, 25.4]), st.sampled_from(LANGUAGES))
def test_a_value_of_a_file_is_shown_as_a_text_that_means_it(thousandths, worth, lang):
    value = round(thousandths / 1000 * worth, 9)
    for section, key in (("space", "center"), ("pulley", "bore"), ("duty", "power"), ("duty", "temperature")):
        field = field_at(("drive", section, key))
        stored = spelling.stored_text(field, spelling.text_of(field, value, lang), lang)
        assert read(section, key, stored) == pytest.approx(value, rel=2e-6)


def test_no_message_of_a_search_keeps_a_key_or_a_command():
    keys = {name for section in (*table.SECTIONS.values(), table.STAGE) for name in section.keys} - {"stages"}
    of_a_search = re.compile(
        r"(sizing|parts|geometry|teeth)/|report/(duty|wording|train_wording)|catalog/(?!stock|tables)"
    )
    seen = 0
    for message in messages.read("ru"):
        if message.id and any(of_a_search.match(file) for file, _ in message.locations):
            english, russian = (
                re.sub("{.*?}", "7", each if isinstance(each, str) else each[0])
                for each in (message.id, message.string)
            )
            seen += bool(keys & set(re.findall("[a-z_]+", russian)))
            assert not re.search(
                r"\b[a-z]{3,}_[a-z]{2,}|beltcad list|--[a-z]|\b[a-z]{3,} ?= ?'", in_form_words(english, "en")
            )
            assert not keys & set(re.findall(r"(?<!\w)[a-z_]+", in_form_words(russian, "ru"))), russian
    assert seen > 100


@pytest.mark.parametrize(
    ("message", "lang", "said"),
    [
        ("unknown frame 'max_width' (see 'beltcad list motors')", "en", "unknown frame 'max_width'"),
        ("the belt may not track true, at 1450 rpm", "en", "the belt may not track true, at 1450 rpm"),
        ("the obstacle is motor_load, max_width", "en", "the obstacle is “{}”, “Width up to”"),
        ("'1.5': 2.25 мм; 1.375 in", "ru", "'1.5': 2,25 мм; 1.375 in"),
    ],
)
def test_a_message_keeps_what_was_typed_and_what_is_plain_speech(message, lang, said):
    from beltcad.calculation.rules import MOTOR_LOAD

    assert in_form_words(message, lang) == said.format(MOTOR_LOAD.title)


def test_no_choice_stays_in_english_on_the_russian_page():
    titles = {
        translated(title, "ru")
        for name in table.SECTIONS
        for field in fields.fields_in(name)
        for title in field.options().values()
    }
    assert {title for title in titles if re.fullmatch("[a-z ]{4,}", title)} == {"super", "megapaint"}  # trade names
    assert spelling.text_of(fields.BELT_TYPE, ["gost v", "SPA"], "ru") == f"{tr('V-belts to GOST').ru}; SPA"
