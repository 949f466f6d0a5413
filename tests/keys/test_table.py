"""The table of keys is whole, and a new key takes one declaration."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pytest

import beltcad as bc
from beltcad.keys import table
from beltcad.keys.value_types import Syntax
from beltcad.readers.syntaxes import READERS

ROOT = Path(__file__).parents[2]
# Each is added to the end of a class: its file, the class, the key's name, and how a drive file gives it.
NEW_KEYS = [
    ("duty.py", "DutyKeys", "belt_pull", "[duty]\n"),
    ("space.py", "SpaceKeys", "wall_load", "[space]\n"),
    ("belt.py", "BeltKeys", "cord_load", "[belt]\n"),
    ("drive.py", "DriveKeys", "frame_load", ""),
    ("pulley.py", "PulleyKeys", "side_load", "[[pulley]]\n"),
]
DECLARATION = """
    {name}: float | None = key(
        value_types.positive(value_types.unit_tables.FORCE, 5000),
        FormField(tr("Label of {name}")),
        CommandOption("N", tr("Help of {name}.")),
        echo=tr("echo of {name}"),
        applies=[conditions.for_kinds("chain")],
    )
"""
# It runs beside a copy of the package that has the new keys.
TRY_THEM = """
import json, sys
from pathlib import Path
from typer.testing import CliRunner
import beltcad as bc
from beltcad.app.forms import fields
from beltcad.cli.main import app
from beltcad.report.record import drive_record

def run(*arguments):
    return CliRunner().invoke(app, ["size", "--power", "3", "--rpm", "1450", "--ratio", "2", "--belt", "H", *arguments])

found = {"help": run("--help").output}
panels = (fields.MORE_DUTY, fields.MORE_DRIVE, fields.SPACE, fields.MORE_BELT, fields.MORE_WHEEL)
found["labels"] = [field.label for panel in panels for field in panel]
for name, heading in json.loads(sys.argv[1]):
    flag = "--" + name.replace("_", "-")
    Path("a.toml").write_text(f"{heading}{name} = '2 kN'")
    Path("drive.json").write_text(run("a.toml", "--json").stdout)
    drive = bc.load("drive.json")
    script, names = bc.export(drive, "a.py").read_text(), {}
    exec(script[: script.index("print(")], names)
    again = [drive, names["drive"], bc.load(bc.export(drive, "b.toml"))]
    found[name] = {
        "output": run(flag, "2 kN").output,
        "refusal": run(flag, "6 kN").output,
        "records": [drive_record(each)["drive_file"] for each in again],
    }
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def with_new_keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    for name in ("beltcad", "profiles", "tables"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for file, record, name, _ in NEW_KEYS:
        path = folder / "beltcad/keys" / file
        source = path.read_text(encoding="utf-8")
        end = re.compile(r"\n\n\n|\n\Z").search(source, source.index(f"class {record}")).start()
        source = source[:end] + DECLARATION.format(name=name) + source[end:]
        imports = "from beltcad.keys import conditions, units, value_types\n"
        path.write_text(source.replace("from beltcad", f"{imports}from beltcad", 1), encoding="utf-8")
    keys = json.dumps([(name, heading) for _, _, name, heading in NEW_KEYS])
    done = subprocess.run([sys.executable, "-c", TRY_THEM, keys], cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize(("name", "heading"), [new[2:] for new in NEW_KEYS])
def test_one_declaration_gives_the_reader_the_option_the_field_the_echo_and_the_record(with_new_keys, name, heading):
    found, flag = with_new_keys[name], "--" + name.replace("_", "-")
    assert re.search(rf"{flag} +N +Help of", with_new_keys["help"])
    assert f"Label of {name}" in with_new_keys["labels"]
    assert f"echo of {name} 2000 N" in found["output"]
    assert f"{name} does not apply to H, and is ignored" in found["output"]
    assert found["refusal"].startswith(f"error: {flag}") and "the limit is 5000" in found["refusal"]
    for record in found["records"]:  # from drive.json, from its script and from its drive file
        section = record[heading.strip("[]\n")] if heading else record
        assert (section[0] if isinstance(section, list) else section)[name] == 2000


def test_every_syntax_has_a_reader():
    assert set(get_args(Syntax)) == READERS.keys() | {"names", "two_points", "tolerances"}


def test_every_option_of_a_part_is_declared():
    classes = (bc.TimingPulley, bc.VPulley, bc.RibbedPulley, bc.FlatPulley, bc.RollerSprocket, bc.PullChainSprocket)
    fields = [field for each in (*classes, bc.Stack) for field in each.__dataclass_fields__.values()]
    options = {field.name for field in fields if field.kw_only is True and field.name[0] != "_"}
    assert options <= table.PART_ROW.keys.keys()
    assert table.PART_OPTIONS.keys() | table.LONE_PART_OPTIONS.keys() <= {field.name for field in fields}


def test_reading_a_drive_loads_no_library_of_schemas(examples):
    script = "import sys, beltcad; beltcad.load(sys.argv[1]); sys.exit('pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, examples / "fan.toml"], cwd=ROOT).returncode == 0
