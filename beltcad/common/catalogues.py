"""Reads the gettext catalogues in locale/, each when its language is first asked for."""

import os
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import gettext

FOLDER = Path(__file__).resolve().parent.parent / "locale"
DOMAIN = "beltcad"
ENGLISH = "en"
LANGUAGES = (ENGLISH, *sorted(entry.name for entry in os.scandir(FOLDER) if entry.is_dir()))


@cache
def catalogue(lang: str) -> "gettext.GNUTranslations":
    """Return the translations into one language."""
    import gettext

    with (FOLDER / lang / "LC_MESSAGES" / f"{DOMAIN}.mo").open("rb") as file:
        return gettext.GNUTranslations(file)
