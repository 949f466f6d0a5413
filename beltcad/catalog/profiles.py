"""Reads timing-belt profiles: the TOML files of profiles/, and users' own in the same format."""

import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, SupportsIndex

from beltcad.catalog.names import key, respelling
from beltcad.catalog.stock import Stock, read_stock
from beltcad.catalog.tables import CONFIDENCES, DATA, Source
from beltcad.common import limits
from beltcad.common.calls import checked
from beltcad.common.decoding import read_text
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, printable, quoted, tr
from beltcad.common.values import choice, flag, not_negative, positive, require_keys, whole, words

FORMAT = 1
FEWEST_TEETH = 6
_OWN_KEYS = ("name", "aliases", "like", "tables")
_KEYS = (
    *_OWN_KEYS,
    *("format", "form", "pitch", "pitch_offset", "runs_on", "belt_tolerances", "double_sided"),
    *("rests_on_tips", "source", "source_ru", "confidence", "belt", "pulley", "groove"),
)
_PULLEY_KEYS = ("faces", "tolerances", "flange_height", "flange_thickness", "most_teeth", "corrections")
_DECIMAL_COMMA = re.compile(r"^([ \t]*\w+ *= *\d+),(\d+ *(?:#.*)?)$", re.MULTILINE)
_TABLE_KEYS = ("ratings", "widths", "lengths", "length_factors")


@dataclass(frozen=True)
class Groove:
    """The sizes of a pulley's groove, from one count of teeth upwards."""

    from_teeth: int
    sizes: Mapping[str, float]
    source: Source


@checked
@dataclass(frozen=True, eq=False)
class Profile:
    """A timing-belt family: its tooth, its pulley groove and, if it has them, its ratings."""

    name: str
    form: str = field(repr=False)
    pitch: float = field(repr=False)
    pitch_offset: float = field(repr=False)
    source: Source = field(repr=False)
    belt: Mapping[str, float] = field(repr=False)
    grooves: tuple[Groove, ...] = field(repr=False)
    faces: tuple[tuple[float, ...], ...] = field(repr=False)
    flange_height: float = field(repr=False)
    flange_thickness: float | None = field(repr=False)
    corrections: Mapping[int, float] = field(repr=False)
    most_teeth: int = field(repr=False)
    pulley_tolerances: str = field(repr=False)
    belt_tolerances: str = field(repr=False)
    double_sided: bool = field(repr=False)
    rests_on_tips: bool = field(repr=False)
    aliases: tuple[str, ...] = field(repr=False)
    runs_on: tuple[str, ...] = field(repr=False)
    tables: Mapping[str, Path] = field(repr=False)
    file: Path | None = field(default=None, repr=False)  # of a user's own profile

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """Pickle a listed family by its name, so that it is the listed one in another process too."""
        listed = profiles_by_key().get(key(self.name)) is self
        return (profile, (self.name,)) if listed else super().__reduce_ex__(protocol)

    @property
    def least_teeth(self) -> int:
        """Return the fewest teeth for which the source gives a groove."""
        return self.grooves[0].from_teeth

    @property
    def own_texts(self) -> tuple[str, ...]:
        """Return the name and sources of a user's own profile, which no sheet or report may respell."""
        sources = (self.source, *self.stock.sources) if self.file else ()
        return (*([self.name] if self.file else []), *(source.name.ru for source in sources))

    @cached_property
    def stock(self) -> Stock:
        """Return the family's widths, lengths and ratings. The tables are read on first use."""
        return read_stock(self.name, self.pitch, self.tables)

    def lists(self, teeth: int) -> bool:
        """Return whether the source gives a groove for so many teeth."""
        return self.least_teeth <= teeth <= self.most_teeth

    def groove(self, teeth: int) -> Groove:
        """Return the groove for so many teeth, or the nearest one beyond the listed counts."""
        if teeth < (fewest := min(FEWEST_TEETH, self.least_teeth)):
            raise BeltcadError(
                tr(
                    "{name} pulleys have at least {least} teeth, not {teeth}; the usual minimum is {usual}",
                    name=self.name,
                    least=fewest,
                    teeth=teeth,
                    usual=self.least_teeth,
                )
            )
        return next((groove for groove in reversed(self.grooves) if groove.from_teeth <= teeth), self.grooves[0])

    def has_grooves_of(self, other: "Profile") -> bool:
        """Return whether the pulleys of both families have the same grooves."""
        return (self.form, self.pitch) == (other.form, other.pitch) and all(
            ours.sizes == theirs.sizes for ours, theirs in zip(self.grooves, other.grooves, strict=False)
        )

    def require_fit(self, pulley: "Profile") -> None:
        """Refuse a pulley that this belt may not run on."""
        if not self.has_grooves_of(pulley) and key(pulley.name) not in map(key, self.runs_on):
            allowed = ", ".join((self.name, *self.runs_on))
            raise BeltcadError(
                tr(
                    "a {name} belt does not run on a {pulley} pulley; use {allowed}",
                    name=self.name,
                    pulley=pulley.name,
                    allowed=allowed,
                )
            )


@cache
def _documents() -> dict[str, dict[str, Any]]:
    files = sorted((DATA / "profiles").glob("*.toml"))
    documents = (tomllib.loads(file.read_text(encoding="utf-8")) for file in files)
    return {key(document["name"]): document for document in documents}


@cache
def profiles() -> tuple[Profile, ...]:
    """Return the listed families, the rated ones first."""
    built = [_profile(document, DATA / "tables") for document in _documents().values()]
    return tuple(
        sorted(built, key=lambda family: ("ratings" not in family.tables, family.form, family.pitch, family.name))
    )


@cache
def profiles_by_key() -> dict[str, Profile]:
    """Return the listed families by the keys of their names and aliases."""
    return {key(name): family for family in profiles() for name in (family.name, *family.aliases)}


@cache
def original_profiles() -> tuple[Profile, ...]:
    """Return the listed families that have grooves of their own, and are not `like` another."""
    return tuple(family for family in profiles() if "like" not in _documents()[key(family.name)])


def profile(name: str | Profile) -> Profile:
    """Return the family of that name, or raise an error. A Profile is returned as it is."""
    if isinstance(name, Profile):
        return name
    written = words("profile", name, limits.NAME_CHARACTERS)
    found = profiles_by_key().get(key(written))
    if found is None:
        hint = respelling(written, lambda mended: key(mended) in profiles_by_key())
        raise BeltcadError(
            tr("unknown timing-belt profile {name} (see 'beltcad list'){hint}", name=quoted(name), hint=hint)
        )
    return found


def read_profile(path: str | os.PathLike[str]) -> Profile:
    """Read a user's profile file, and its tables from beside it."""
    file = Path(path)
    text = _DECIMAL_COMMA.sub(r"\1.\2", read_text(file).replace("\u00a0", " "))
    try:
        document = _lowered(tomllib.loads(text))
        if "source" not in document or "confidence" not in document:
            raise KeyError("source" if "source" not in document else "confidence")
        read = replace(_profile(document, file.parent), file=file.resolve())
        _ = read.stock  # a bad table is reported now, with the profile's name
    except BeltcadError as error:
        raise error.at(file.name) from None
    except KeyError as error:
        raise BeltcadError(tr("{name}: the key {error} is missing", name=file.name, error=error)) from None
    except (ValueError, TypeError, AttributeError, IndexError, RecursionError) as error:
        raise BeltcadError(tr("{name} is not a profile file: {error}", name=file.name, error=error)) from None
    return read


def _lowered(value: Any) -> Any:
    if isinstance(value, dict):
        return {name.casefold(): _lowered(item) for name, item in value.items()}
    return [_lowered(item) for item in value] if isinstance(value, list) else value


def _inherited(document: dict[str, Any]) -> dict[str, Any]:
    if "like" not in document:
        return document
    like = key(document["like"])
    parent = _inherited(_documents().get(like) or _documents()[key(profile(like).name)])
    dropped = (*_OWN_KEYS, "source_ru") if "source" in document else _OWN_KEYS
    return {name: value for name, value in parent.items() if name not in dropped} | document


def _sizes(given: Mapping[str, object]) -> dict[str, float]:
    skipped = ("from_teeth", "confidence")
    return {name: not_negative(name, value, 1000) for name, value in given.items() if name not in skipped}


def _profile(own: dict[str, Any], folder: Path) -> Profile:
    require_keys(own, _KEYS)
    whole("format", own.get("format", FORMAT), 1, FORMAT)
    document = _inherited(own)
    pulley, tables = document["pulley"], document.get("tables", {})
    require_keys(pulley, _PULLEY_KEYS)
    require_keys(tables, _TABLE_KEYS)
    source = Source(
        Text(printable(document["source"]), ru=printable(document.get("source_ru", ""))),
        choice("confidence", document["confidence"], CONFIDENCES),
    )
    grooves = [
        Groove(
            whole("from_teeth", groove["from_teeth"], 3, limits.TEETH),
            _sizes(groove),
            source.as_(choice("confidence", groove.get("confidence", source.confidence), CONFIDENCES)),
        )
        for groove in document["groove"]
    ]
    faces = sorted(tuple(positive("faces", size, 2000) for size in (a, b, c)) for a, b, c in pulley["faces"])
    if not printable(document["name"]):
        raise KeyError("name")
    if not grooves or not faces:
        raise KeyError("faces" if grooves else "groove")
    belt = _sizes(document["belt"])
    offset = positive("pitch_offset", document["pitch_offset"], 100)
    thickness = pulley.get("flange_thickness")
    return Profile(
        name=printable(document["name"]),
        form=document["form"].casefold(),
        pitch=positive("pitch", document["pitch"], 100),
        pitch_offset=offset,
        source=source,
        belt=belt,
        grooves=tuple(sorted(grooves, key=lambda groove: groove.from_teeth)),
        faces=tuple(faces),
        # ISO 13050 Annex D: a flange reaches at least the tooth height plus the pitch offset.
        flange_height=positive("flange_height", pulley.get("flange_height", belt["height"] + offset), 100),
        flange_thickness=None if thickness is None else positive("flange_thickness", thickness, 100),
        corrections={int(z): not_negative("corrections", n, 5) for z, n in pulley.get("corrections", ())},
        most_teeth=whole("most_teeth", pulley.get("most_teeth", limits.TEETH), 3, limits.TEETH),
        pulley_tolerances=choice("tolerances", pulley.get("tolerances", "metric"), ("inch", "metric", "rpp")),
        belt_tolerances=choice("belt_tolerances", document.get("belt_tolerances", ""), ("inch", "metric", "")),
        double_sided=flag("double_sided", document.get("double_sided", False)),
        rests_on_tips=flag("rests_on_tips", document.get("rests_on_tips", False)),
        aliases=tuple(document.get("aliases", ())),
        runs_on=tuple(document.get("runs_on", ())),
        tables={name: folder / file for name, file in tables.items()},
    )
