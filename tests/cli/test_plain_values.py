"""Options get the same values and errors with our converter as with Typer's own."""

import pytest
import typer

from beltcad.cli.main import app
from beltcad.cli.plain_values import convert_plainly

WORDS = ("", "a b", "25 kW", "шкив", "0", "1", "007", "65536", "-1", "1.0", " 2", "1_0", "²", "9" * 30, "-", ".")
WORDS += ("no/such/file", "a\nb", "a\0b", "\udcff")


def outcome(parameter, context, value):
    try:
        converted = parameter.process_value(context, value)
    except (typer.TyperException, ValueError) as error:
        return type(error), str(error)
    return type(converted), converted


@pytest.mark.parametrize("name", typer.main.get_command(app).commands)
def test_every_option_is_converted_as_typer_would(name):
    ours, theirs = (typer.main.get_command(app).commands[name] for _ in range(2))
    context = typer.Context(theirs)
    for plain, usual in zip(ours.params, theirs.params, strict=True):
        convert_plainly(plain)
        values = [(), *((word, "a") for word in WORDS), "a"] if usual.multiple else [*WORDS, True]
        for value in (None, usual.default, *values):
            assert outcome(plain, context, value) == outcome(usual, context, value), (usual.name, value)
