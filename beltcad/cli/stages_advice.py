"""Advises several stages where one is unwise, with the command that sizes them."""

import re
from collections.abc import Iterator
from pathlib import Path

from beltcad.cli.options import Given
from beltcad.common.text import Text, joined, tr_plural
from beltcad.keys import table
from beltcad.sizing.checks.stages import advised_stages
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request


def _word(text: str) -> str:
    """Double quotes serve in the shells of Windows and of Unix alike."""
    if re.fullmatch(r"[\w./:%+=,-]+", text):
        return text
    return f"'{text}'" if '"' in text else f'"{text}"'


def _options(given: Given) -> Iterator[str]:
    for section, values in given.items():
        for name, value in values.items():
            key = table.SECTIONS[section].keys[name]
            if isinstance(value, bool):
                yield key.flag if value else f"--no-{key.flag[2:]}"
            elif name != "stages" and value != str(key.default):
                yield from (f"{key.flag} {_word(each)}" for each in (value if isinstance(value, list) else [value]))


def advice(request: Request, command: list[str], file: Path | None, given: Given, drive: Drive | None) -> Text | None:
    """Return the advice and its command, if the ratio is too steep for one stage and the wheels are left open.

    `drive` is the best single drive, and `command` the name of the command with those options that are not keys.
    """
    if (advised := advised_stages(request, drive)) is None:
        return None
    ratio, count = advised
    unwise = tr_plural(
        "A ratio of {ratio:.3g} is too much for one stage. This command sizes {count} stage, with the shafts between:",
        "A ratio of {ratio:.3g} is too much for one stage. This command sizes {count} stages, with the shafts between:",
        count,
        ratio=ratio,
    )
    words = ["beltcad", command[0], *([_word(str(file))] if file else []), *_options(given), f"--stages {count}"]
    return joined("\n", [unwise, " ".join([*words, *map(_word, command[1:])])])
