"""Writes the calculation report, which is one self-contained HTML file."""

import base64
import cmath
import math
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape

from beltcad.common.amounts import AMOUNTS, Force, Inertia, Power
from beltcad.common.text import (
    ROLES,
    Language,
    Text,
    by_units,
    figure,
    joined,
    localized,
    number,
    shows_inches,
    tr,
    translated,
    wheel_name,
)
from beltcad.drawing.elements.marks import Sheet
from beltcad.drawing.picture.shaded import shaded_png
from beltcad.drawing.sheets.layout import layout_preview
from beltcad.drawing.writers.svg import svg_text
from beltcad.parts.belts.timing import TimingBelt
from beltcad.parts.wheels.pulleys import TimingPulley, mesh_check
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.tolerances import unverified_tolerances
from beltcad.report import care, checks, supply, wording
from beltcad.report.bom import bom_rows
from beltcad.report.duty import motor_lines, understood
from beltcad.report.order import order_rows
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.request import Request
from beltcad.teeth.mesh import ToothFit


def _formula(text: str) -> Markup:
    """Return the formula as HTML, in which P_c has a subscript."""
    return Markup(re.sub(r"_([^\W_²³]+)", r"<sub>\1</sub>", str(escape(text))))


def _force(size: float) -> Text:
    return by_units(f"{size:.0f}", Force(size).inch_figure(".0f"))


def _vector(vector: tuple[float, float] | None) -> Text:
    if vector is None:
        return Text("–")
    force = complex(*vector)
    return joined(" ", [_force(abs(force)), f"∠{round(math.degrees(cmath.phase(force))) % 360}°"])


def _wordings(lang: Language) -> dict[str, Any]:
    """Return what every template calls to word its texts and figures."""

    def say(text: str) -> str:
        return localized(text, lang)

    return {
        "lang": lang,
        "say": say,
        "_": lambda template: say(tr(template)),
        "as_written": lambda text: translated(text, lang),
        "name": lambda wheel: translated(wheel_name(wheel), lang),
        "figure": lambda value: "–" if value is None else say(figure(value)),
        "fixed": lambda value, decimals=2: say(number(value, decimals)),
        "inches": shows_inches(lang),
        "metric": Language(lang, lang.kept, lang.subject, "mm"),
        "converted": AMOUNTS,
        "length": lambda *size: say(wording.bare_length(*size)),
        "force": lambda size: say(_force(size)),
        "vector": lambda force: say(_vector(force)),
        "power": lambda value: "–" if value is None else say(Power(value).bare.worded(figure(value))),
        "inertia": lambda value: say(Inertia(value).worded(f"{value:.4g}")),
        "formula": lambda text: _formula(say(text)),
        "wording": wording,
        "checks": checks,
        "care": care,
        "supply": supply,
        "roles": ROLES,
    }


@cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


def rendered(template: str, lang: Language, **values: object) -> Markup:
    """Return a template filled in with these values, in that language."""
    return Markup(_templates().get_template(template).render(_wordings(lang) | values))


def inline_svg(sheet: Sheet) -> Markup:
    """Return a sheet as an element of a page."""
    return Markup(svg_text(sheet).replace(' xmlns="http://www.w3.org/2000/svg"', ""))


def meshes(drive: Drive) -> list[tuple[str, ToothFit, bool]]:
    """Return each timing pulley's name, its mesh with the belt, and whether that passes."""
    jammed = {check.pulley for check in drive.checks if check.key == "mesh" and check.status == "fail"}
    return [
        (pulley.name, mesh_check(pulley.part, drive.belt.profile), pulley.name not in jammed)
        for pulley in drive.pulleys
        if isinstance(pulley.part, TimingPulley) and isinstance(drive.belt, TimingBelt)
    ]


def listed_parts(pulleys: Iterable[DrivePulley]) -> list[tuple[str, Part, Text | None]]:
    """Return each wheel's name and part, and which tolerances on its drawing are unverified."""
    return [(each.name, each.part, unverified_tolerances(each.part, each.rpm)) for each in pulleys if each.part]


def own_name(name: str) -> str | None:
    """Return the name that the user gave a drive, or None if it has only the default one."""
    return None if name == Request.name else name


def html_text(drive: Drive, lang: str, files: Sequence[tuple[str, Text]] = ()) -> str:
    """Return the drive's report in that language. `files` names those written with it, and what they are for."""
    lang = wording.shown_language(drive, lang)
    page = rendered(
        "drive.html",
        lang,
        title=own_name(drive.name),
        drive=drive,
        of_motor=joined(" ", motor_lines(drive)),
        origin=(0, 0),
        wheels=[(drive, pulley) for pulley in drive.pulleys],
        understood=understood(drive.request),
        summary_headings=[localized(heading, lang) for heading in wording.SUMMARY_HEADINGS],
        picture=inline_svg(layout_preview(drive, lang)),
        meshes=meshes(drive),
        parts=listed_parts(drive.pulleys),
        bom=bom_rows(
            drive,
            lang,
            lambda item: "" if item == drive.belt.item_name else translated(wheel_name(item), lang),
            with_bores=True,
        ),
        order=order_rows(drive, lang),
        files=files,
        shaded=base64.b64encode(shaded_png(drive)).decode(),
    )
    return str(page)
