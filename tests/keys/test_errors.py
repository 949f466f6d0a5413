"""A bad value is refused before any search, and the error says which key, option or field holds it."""

import pytest

import beltcad as bc
from beltcad.cli import drives
from beltcad.cli.options import options_of
from beltcad.keys import table
from beltcad.readers.drive_file import request_of
from beltcad.readers.part_list import PartRow, part_of
from beltcad.report.recipes import toml_text
from beltcad.sizing.search.families import families_of

DUTY = {"power": 3, "rpm": 1450, "driven_rpm": 700}
CHAIN = {"pitch": 12.7, "roller": 8.51, "inner_width": 7.75}
DUTY_OPTIONS = ["--power", 3, "--rpm", 1450, "--driven-rpm", 700]
# For each syntax, a value that cannot be read, and then values that can be read but not taken.
BAD = {
    "number": ["ten", -7],
    "range": ["ten", -7, "9..8"],
    "ratio": ["1:3", -7],
    "center": ["ten", -7, "500..400"],
    "temperature": ["warm", -300],
    "numeral": ["V", 9],
    "flag": ["perhaps"],
    "word": [[1], "nonsense"],
    "word_or_flag": [[1], "nonsense"],
    "text": [[1], "x" * 1001],
    "names": [[[1]], "nonsense"],
    "point": ["1; x", [1e7, 0]],
    "direction": ["1; x", [0, 0]],
    "two_points": ["1", [[1e7, 0], [0, 0]]],
    "belt_length": ["long", -7],
    "belt_lengths": ["long", [-7]],
    "tolerances": [1, {"bor": "H7"}, {"group": "Q"}, {"roughness": -1}],
}
DRIVE_KEYS = [
    pytest.param(section, key, id=f"{section.name}.{name}")
    for section in (table.DRIVE_FILE, *table.DRIVE_FILE.sections.values())
    for name, key in section.keys.items()
    if name != "format"
]


def document_with(section, key, value):
    document = {"duty": dict(DUTY), "pulley": [{}, {}]}
    if section is table.DRIVE_FILE:
        return document | {key.name: value}
    if section is table.PULLEY:
        return document | {"pulley": [{}, {key.name: value}]}
    return document | {section.name: {"duty": DUTY, "chain": CHAIN}.get(section.name, {}) | {key.name: value}}


@pytest.fixture
def no_search(monkeypatch):
    """The commands list the families, and must fail before they try any."""

    def search(request, *_):
        pytest.fail(f"{len(families_of(request))} families would be searched")

    monkeypatch.setattr(drives, "search", search)


@pytest.mark.parametrize(("section", "key"), DRIVE_KEYS)
def test_the_error_of_a_bad_value_carries_its_key(section, key):
    for value in BAD[key.value.syntax]:
        with pytest.raises(bc.BeltcadError) as raised:
            families_of(request_of(document_with(section, key, value), "drive", bc.load_profile))
        wheel = 1 if section.repeated else None
        assert raised.value.concerns(key.name, section.name, wheel), (value, raised.value)
        assert raised.value.wheels == ((1,) if section.repeated else ())
        namesakes = [other for other in table.SECTIONS.values() if other is not section and key.name in other.keys]
        assert not any(raised.value.concerns(key.name, other.name) for other in namesakes)


@pytest.mark.parametrize(("section", "key"), DRIVE_KEYS)
def test_the_command_names_the_file_and_its_key(run, no_search, tmp_path, section, key):
    for value in BAD[key.value.syntax]:
        (tmp_path / "a.toml").write_text(toml_text(document_with(section, key, value)), encoding="utf-8")
        done = run("size", tmp_path / "a.toml")
        assert done.exit_code == 2 and key.name.replace("type", "") in done.stderr and "--" not in done.stderr, value


def typed(option):
    """Return the bad values that can be typed after an option."""
    bad = [value for value in BAD[option.key.value.syntax] if isinstance(value, str | int)]
    return {"tolerances": ["bor=H7", "group=Q"], "flag": []}.get(option.key.value.syntax, bad)


def test_the_commands_name_the_option_of_a_drive(run, no_search, tmp_path, examples):
    sections = (table.RANKING, table.DUTY, table.SPACE, table.BELT, table.PULLEY, table.DRAWING)
    tried = [
        (option.key.flag, value) for section in sections for option in options_of(section) for value in typed(option)
    ]
    assert len(tried) > 60
    for place, (flag, value) in enumerate(tried):
        before = [examples / "fan.toml"] if place % 2 else DUTY_OPTIONS
        done = run("design", *before, f"{flag}={value}", "-o", tmp_path)
        assert done.exit_code == 2 and done.stderr.startswith(f"error: {flag}"), done.stderr
        assert "fan.toml" not in done.stderr and not any(f"{section.name}." in done.stderr for section in sections)


def test_the_part_command_names_the_option(run):
    parts = dict.fromkeys(("kind", "flank_angle", "outside_diameter"), "8-P2-100-160")
    parts |= dict.fromkeys(("rows", "standard"), "19-ПР-19.05-31.8")
    own_chain = [f"--{name.replace('_', '-')}={size}" for name, size in CHAIN.items()]
    for section in (table.PART_ROW, table.CHAIN, table.DRAWING):
        for option in options_of(section):
            before = ["19", *own_chain] if section is table.CHAIN else [parts.get(option.key.name, "40-RPP8")]
            for value in typed(option):
                done = run("part", *before, f"{option.key.flag}={value}")
                assert done.exit_code == 2 and done.stderr.startswith(f"error: {option.key.flag}: "), done.stderr


@pytest.mark.parametrize("key", [key for key in table.PART_ROW.keys.values() if key.option], ids=lambda key: key.name)
def test_the_error_of_a_lone_part_carries_its_key(key):
    for value in BAD[key.value.syntax]:
        with pytest.raises(bc.BeltcadError) as raised:
            part_of(PartRow.read({"designation": "40-RPP8", key.name: value}), None)
        assert key.name in raised.value.keys


@pytest.mark.parametrize("junk", [object(), [[]], float("nan")], ids=["object", "list", "nan"])
def test_the_error_of_a_keyword_carries_its_key(junk):
    def size(**keywords):
        return bc.size(bc.Duty(**DUTY), **keywords)

    calls = [
        (table.DUTY_KEYS, lambda **keywords: bc.Duty(**DUTY | keywords)),
        (table.REQUEST_KEYS | table.RANKING.keys, size),
        (table.PULLEY_KEYS, bc.Pulley),
        (table.PART_OPTIONS, lambda **options: size(pulleys=[bc.Pulley(options=options)])),
    ]
    for keys, call in calls:
        for key in keys.values():
            if key.value.syntax != "text" or isinstance(junk, list):  # whatever is not a list has a text
                with pytest.raises(bc.BeltcadError) as raised:
                    call(**{key.attribute: junk})
                assert raised.value.keys == (key.name,)


def test_an_option_says_which_pulley(run):
    done = run("size", *DUTY_OPTIONS, "--bore", 28, "--bore", "wide")
    assert done.stderr == "error: --bore, pulley 2: 'wide' is not a number\n"
    assert "--bore, шкив 2: " in run("size", *DUTY_OPTIONS, "--bore", 28, "--bore", "wide", "--lang", "ru").stderr


@pytest.mark.parametrize("written", ["-3", "'wide'"])
def test_an_option_is_not_blamed_for_the_file(run, tmp_path, written):
    (tmp_path / "a.toml").write_text(f"[[pulley]]\n[[pulley]]\nbore = {written}\npower = -1")
    done = run("size", tmp_path / "a.toml", *DUTY_OPTIONS, "--bore", 28)
    assert done.stderr.startswith("error: a.toml: pulley") and "--" not in done.stderr


def test_a_limit_that_no_drive_meets_is_named_as_its_option(run):
    done = run("size", *DUTY_OPTIONS, "--belt", "RPP8", "--max-diameter", 60)
    assert done.exit_code == 1 and done.stderr.endswith("; see --max-diameter\n")


@pytest.mark.parametrize(
    ("pulley", "message"),
    [
        ({"material": "stel"}, "material must be one of"),
        ({"bush": 9999}, "bush must be one of"),
        ({"bush": 1108, "bore": 60}, "bush 1108 takes shafts of"),
        ({"bearing": 608, "bore": 10}, "takes an axle of 8 mm"),
        ({"nuts": True, "bore": 10}, "nuts are for set screws"),
        ({"keyway": True}, "needs a bore"),
        ({"bolts": 4}, "needs all three"),
        ({"body": "plain", "hub_length": 40}, "a plain body has no hub"),
        ({"profile": "HTD9M"}, "HTD9M"),
        ({"offset": True}, "offset does not apply"),
        ({"standard": "ISO 606"}, "standard"),
    ],
)
def test_options_that_fit_no_wheel_are_refused_before_the_search(run, no_search, tmp_path, pulley, message):
    (tmp_path / "a.toml").write_text(toml_text({"duty": DUTY, "pulley": [{}, pulley]}))
    done = run("size", tmp_path / "a.toml")
    assert done.exit_code == 2 and message in done.stderr


@pytest.mark.parametrize(("flag", "value"), [("--kerf", "wide"), ("--kerf", "50"), ("--also", "doc"), ("--sheet", "x")])
def test_a_bad_option_of_the_output_is_refused_before_the_search(run, no_search, tmp_path, flag, value):
    try:
        message = run("design", *DUTY_OPTIONS, flag, value, "-o", tmp_path).stderr
    except bc.BeltcadError as error:  # the sheet sets the language, so `main` reports it
        message = str(error)
    assert flag in message


def test_a_folder_that_cannot_be_made_is_refused_before_the_search(run, no_search, tmp_path):
    (tmp_path / "file").touch()
    done = run("design", *DUTY_OPTIONS, "-o", tmp_path / "file/out")
    assert done.exit_code == 2 and "--output: cannot write" in done.stderr
