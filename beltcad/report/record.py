"""Drives as JSON, format 1."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, fields
from typing import Any

from beltcad.calculation.check import Check
from beltcad.catalog.chains import Chain, find_roller_chain
from beltcad.catalog.profiles import Profile
from beltcad.common.text import localized
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.duty import Assumed
from beltcad.sizing.request import Request

FORMAT = 1
_BELT_KEYS = (
    "length",
    "lengths",
    "ends",
    "width",
    "count",
    "count_factor",
    "edition",
    "rating",
    "belt_class",
    "tensioning",
    "construction",
    "sag",
)


def json_text(drives: Sequence[Drive], lang: str = "en", **extra: object) -> str:
    document = {"format": FORMAT, "drives": [drive_record(drive, lang) for drive in drives], **extra}
    return json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def drive_record(drive: Drive, lang: str = "en") -> dict[str, Any]:
    belt, lang = drive.belt, drive.language(lang)
    results = (
        "center_distance",
        "design_power",
        "rated_power",
        "safety_factor",
        "tension",
        "span_frequency",
        "shaft_load",
        "span_tensions",
    )
    return {
        "name": drive.name,
        "ok": drive.ok,
        "kind": drive.kind,
        "maker": drive.maker,
        "belt": {"designation": belt.designation, "family": belt.family, "length": belt.length, **belt.record},
        **{name: getattr(drive, name) for name in results},
        "rotation": drive.rotation,
        "pulleys": [_pulley(pulley) for pulley in drive.pulleys],
        "spans": drive.path.spans,
        "center_distances": [
            {"pulleys": pair, "distance": apart} for pair, apart in drive.path.center_distances.items()
        ],
        "adjustment": drive.adjustment and asdict(drive.adjustment),
        "figures": dict(drive.figures),
        "checks": [_check(check, lang) for check in drive.checks],
        "failures": [localized(text, lang) for text in drive.failures],
        "warnings": [localized(text, lang) for text in drive.warnings],
        "sources": [
            {"name": localized(source.name, lang), "confidence": source.confidence} for source in drive.sources
        ],
        "drive_file": drive_file(drive.pinned),
    }


def _check(check: Check, lang: str) -> dict[str, Any]:
    record = {field.name: getattr(check, field.name) for field in fields(check)}
    return record | {
        "source": localized(check.source, lang),
        "message": check.message and localized(check.message, lang),
    }


def _pulley(pulley: DrivePulley) -> dict[str, Any]:
    record = {field.name: getattr(pulley, field.name) for field in fields(pulley) if field.name != "part"}
    part = {"designation": pulley.part.designation, "dimensions": pulley.part.dimensions} if pulley.part else {}
    return _given(record) | part


def _given(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if not (value in (None, {}) or isinstance(value, Assumed))}


def drive_file(request: Request) -> dict[str, Any]:
    """The pinned request in the shape of a drive file, so that drive.json can be loaded again."""
    family = request.belt
    named = family.name if isinstance(family, Profile | Chain) else family
    belt = {name: getattr(request, name) for name in _BELT_KEYS} | {"type": named}
    belt["profile_file"] = str(family.file) if isinstance(family, Profile) and family.file else None
    own_chain = isinstance(family, Chain) and find_roller_chain(family.name) != family
    chain = {field.name: getattr(family, field.name) for field in fields(Chain) if own_chain and not field.kw_only}
    pulleys = []
    for pulley in request.pulleys:
        record = {field.name: getattr(pulley, field.name) for field in fields(pulley) if field.name != "options"}
        pulleys.append(_given({**record, **pulley.options, "profile": getattr(pulley.profile, "name", pulley.profile)}))
    return _given(
        {
            "name": request.name,
            "duty": _given((asdict(request.duty) if request.duty else {}) | {"rotation": request.rotation}),
            "space": _given({name: getattr(request, name) for name in ("center", "max_diameter", "max_width")}),
            "belt": _given(belt),
            "chain": _given(chain),
            "pulley": pulleys,
            "drawing": dict(request.title_block),
        }
    )
