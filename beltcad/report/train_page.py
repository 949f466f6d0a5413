"""Writes a train's report, which is one self-contained HTML file for all its stages and shafts."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from markupsafe import Markup

from beltcad.common.amounts import Force, Length, Torque
from beltcad.common.text import Language, Text, joined, localized, tr
from beltcad.drawing.sheets.train_layout import train_preview
from beltcad.report import care, checks, moment_diagram, train_wording, wording
from beltcad.report.bom import bom_rows
from beltcad.report.duty import understood
from beltcad.report.order import order_rows
from beltcad.report.page import inline_svg, listed_parts, meshes, own_name, rendered
from beltcad.report.train_duty import stage_rows, train_rows
from beltcad.sizing.train.train import Train

_NAME_WIDTH = 110  # that a wheel's name may take in the diagram


def _said(rows: Iterable[Iterable[str]], lang: str) -> list[list[str]]:
    return [[localized(cell, lang) for cell in row] for row in rows]


def _members(train: Train, lang: Language) -> Iterator[str]:
    """Yield a line for each stage and each countershaft, from the motor on."""
    for index, shaft in enumerate(train.shafts[:-1]):
        if shaft.countershaft:
            yield f"{train_wording.shaft_title(shaft, lang)}: {localized(train_wording.countershaft_line(shaft), lang)}"
        drive = train.drives.get(index)
        line = drive.belt.order_line if drive else train_wording.gearbox_line(train, index)
        yield localized(joined(": ", [train_wording.stage_heading(train, index), line]), lang)


def _stage_section(train: Train, index: int, lang: Language) -> Markup:
    """The faults of a kind of drive are listed under the first stage of that kind."""
    drive, place = train.drives[index], train.places[index]
    is_first_of_kind = all(stage.kind != drive.kind for stage in train.stages[:index])
    return rendered(
        "stage.html",
        wording.stage_language(train, drive, lang),
        heading=train_wording.stage_heading(train, index),
        drive=drive,
        wheel_lines=[train_wording.wheel_line(train, index, at) for at in range(len(drive.pulleys))],
        origin=place,
        meshes=meshes(drive),
        faults=care.faults(drive) if is_first_of_kind else (),
    )


def _load_rows(train: Train, index: int, lang: Language) -> Iterator[list[str]]:
    """Yield the headings, and the place and the parts of each force on a countershaft."""
    bar, rating = train.shafts[index].countershaft, train.shafts[index].rating
    assert bar and rating
    in_units = (("z", Length), ("X", Force), ("Y", Force), (tr("In all"), Force))
    yield [tr("Force"), *(joined(", ", [title, amount.unit()]) for title, amount in in_units)]
    titles = [
        *(tr("Pull of stage {number}", number=number) for number in (index, index + 1)),
        *(tr("Weight of {name}", name=train_wording.wheel_title(train, seat.name, lang)) for seat in bar.seats),
        *(tr("Reaction of bearing {letter}", letter=letter) for letter in "AB"),
    ]
    for title, (z, force) in zip(titles, (*rating.loads, *rating.reactions), strict=True):
        parts = (*force, abs(complex(*force)))
        yield [
            title,
            wording.bare_length(z - bar.low, 1),
            *(train_wording.bare(Force(round(part, 2))) for part in parts),
        ]


def _countershaft_section(train: Train, index: int, lang: Language) -> Markup:
    shaft = train.shafts[index]
    bar, rating = shaft.countershaft, shaft.rating
    assert bar and rating
    diagram, duty = moment_diagram.diagram(bar, rating), train.request.duty
    return rendered(
        "countershaft.html",
        lang,
        trains=train_wording,
        name=partial(train_wording.wheel_title, train, lang=lang),
        shaft=shaft,
        bar=bar,
        compound=train_wording.compound_line(shaft),
        number=index,
        loads=_said(_load_rows(train, index, lang), lang),
        reversing=bool(duty and duty.reversing),
        bearing_line=tr(
            "At most, bearing A carries {first:.0f} and bearing B {second:.0f}.",
            first=Force(rating.bearing_loads[0]),
            second=Force(rating.bearing_loads[1]),
        ),
        diagram=diagram,
        width=moment_diagram.WIDTH,
        places=moment_diagram.marked_places(rating),
        crowded=diagram.x_of(bar.seats[-1].z) - diagram.x_of(bar.seats[0].z) < _NAME_WIDTH,
        length_unit=Length.unit(),
        moment_unit=Torque.unit(),
        weakest=rating.weakest,
        weakest_line=tr(
            "The dashed line is the weakest section, at z = {z:.1f}. Where there is a keyseat, that need not be the "
            "place of the greatest moment.",
            z=Length(rating.weakest - bar.low),
        ),
    )


def _sections(train: Train, lang: Language) -> Iterator[Markup]:
    yield from (_stage_section(train, index, lang) for index in train.drives)
    yield from (_countershaft_section(train, index, lang) for index, each in enumerate(train.shafts) if each.rating)


def train_html_text(train: Train, lang: str, beside: Sequence[tuple[str, Text]] = ()) -> str:
    """Return the train's report in that language. `beside` names the files written with it, and what they are for."""
    lang = wording.shown_language(train, lang)
    wheels = [train_wording.as_pulley(train, wheel) for wheel in train.wheels]
    name = partial(train_wording.wheel_title, train, lang=lang)
    others = (train_wording.summary_row(other, lang) for other in train.alternatives)
    page = rendered(
        "train.html",
        lang,
        title=own_name(train.name),
        name=name,
        train=train,
        trains=train_wording,
        shafts=_said([train_wording.SHAFT_HEADINGS, *map(train_wording.shaft_row, train.shafts)], lang),
        members=list(_members(train, lang)),
        picture=inline_svg(train_preview(train, lang)),
        order=order_rows(train, lang),
        wheels=wheels,
        understood=[*understood(train.request), *train_rows(train.request), *stage_rows(train.request)],
        own_checks=checks.rows_of(train.own_checks),
        sections=list(_sections(train, lang)),
        bom=bom_rows(train, lang, name, with_bores=True),
        parts=listed_parts(pulley for _, pulley in wheels),
        alternatives=[*_said([train_wording.SUMMARY_HEADINGS], lang), *others],
        files=beside,
    )
    return str(page)
