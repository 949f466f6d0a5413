"""Lists what to buy for a drive, by the codes under which it is sold."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from beltcad.catalog.motors import Motor
from beltcad.catalog.stock_wheels.bush_bores import sold_bore
from beltcad.common.amounts import LeastShaft
from beltcad.common.text import Text, joined, localized, tr, translated
from beltcad.parts.shop_names import titled_name
from beltcad.parts.stock.bushes import Shaft
from beltcad.parts.stock.remarks import flag_remarks
from beltcad.parts.wheels.labels import wheel_label
from beltcad.parts.wheels.wheel import Part
from beltcad.parts.workshop.hardware import bush_designation, bush_title, hardware
from beltcad.report.supply import bore_of, how_sold, shaft_size
from beltcad.report.train_wording import gearbox_line
from beltcad.report.wording import shown_language
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.motor_choice import motor_title
from beltcad.sizing.train.items import train_items
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.train import Gearbox, Train, TrainWheel

HEADINGS = (tr("Item"), tr("Description"), tr("Maker"), tr("Code"), tr("Quantity"), tr("For"), tr("Remarks"))


class Article(NamedTuple):
    """An article is one thing to order. Like ones make one line of the order."""

    description: Text
    maker: str  # empty where any maker's will do
    code: str
    remarks: tuple[Text, ...] = ()


Need = tuple[Article, int, str | None]  # with its quantity, and the name of what it is for


def _belt(drive: Drive) -> Article:
    belt = drive.belt
    matched = (tr("order them as one matched set"),) if belt.quantity > 1 else ()
    return Article(belt.order_line, belt.maker or "", belt.designation, matched)


def _wheel(part: Part) -> Article:
    assert part.stock
    wheel, remarks = part.stock, list(flag_remarks(part.stock))
    if part.is_rebored:
        remarks.insert(0, tr("to be machined: {bore}", bore=bore_of(part)))
    elif not wheel.bush:
        remarks.insert(0, tr("to be bored for its shaft, which is not given"))
    # A spreadsheet drops the zero in front of a code, so the description repeats it.
    description = joined(", ", [titled_name(part), wheel.name, how_sold(wheel)])
    return Article(description, wheel.maker, wheel.code, tuple(remarks))


def _bush(part: Part, designation: str) -> Article:
    bush, shaft = str(part.bush), Shaft.of(part.bore, part.key, part.load)
    if not shaft.exact:
        least = [tr("the torque needs {size:g} or more", size=LeastShaft(shaft.diameter))] if shaft.diameter else []
        return Article(
            joined(" ", [bush_title(bush), bush]), "", bush, (tr("add the bore, which is not given"), *least)
        )
    description = tr(
        "{title} {name}, bore {size}", title=bush_title(bush), name=bush, size=shaft_size(shaft.diameter, part.key)
    )
    remarks = [tr("the bore is that of the assumed motor; check it first")] if shaft.origin == "motor" else []
    if (sold := sold_bore(bush, shaft.diameter, part.key)) is None:
        return Article(description, "", designation, (*remarks, tr("it is not sold with this bore")))
    remarks += [tr("its keyway is shallow")] if sold.shallow else []
    remarks += [] if sold.keyed else [tr("it has no keyway")]
    ordered_as = bush_designation(bush, shaft.diameter, part.key)
    return Article(description, sold.maker, sold.code or ordered_as, tuple(remarks))


def _for_the_wheels(wheels: Iterable[DrivePulley | TrainWheel]) -> Iterator[Need]:
    """Yield what the wheels need: the wheels themselves, then the bushes, then the rest.

    A QD bushing comes with its cap screws.
    """
    parts = [(wheel_label(wheel.name, wheel.part), wheel.part) for wheel in wheels if wheel.part]
    yield from ((_wheel(part), 1, name) for name, part in parts if part.stock)
    bought = [(item, name, part) for name, part in parts for item in hardware(part) if item.name != "cap screw"]
    for item, name, part in sorted(bought, key=lambda each: (each[0].name != "bush", each[0].name)):
        remarks = (tr("turn it from tube, to the length of the wheel's shoulder"),) * (item.name == "spacer")
        standard = Article(joined(" ", [item.title, item.designation]), "", item.designation, remarks)
        yield _bush(part, item.designation) if item.name == "bush" else standard, len(item.bodies), name


def _motor(motor: Motor | None, rpm: float | None) -> Iterator[Need]:
    """Yield the motor, if one was chosen."""
    if motor and rpm:
        remark = tr("makers' speeds differ; check the nameplate")
        yield Article(joined(" ", [tr("Electric motor"), motor_title(motor, rpm)]), "", motor.name, (remark,)), 1, None


def _gearbox(train: Train, index: int) -> Article:
    gearbox = train.stages[index]
    assert isinstance(gearbox, Gearbox)
    remarks = tr("efficiency {share:g} or more", share=gearbox.efficiency), tr("add its maker's service factor")
    return Article(gearbox_line(train, index), "", f"i = {gearbox.ratio:g}", remarks)


def _for_the_countershafts(train: Train) -> Iterator[Need]:
    """Yield their bearings, and the bolts of those."""
    for item in (item for item in train_items(train) if item.name in ("shaft bearing", "bolt")):
        is_ball_bearing = (item.name, item.group) == ("shaft bearing", "standard")
        remarks = (tr("it needs a housing of your own"),) * is_ball_bearing
        description = joined(", " if item.name == "bolt" else " ", [item.title, item.designation])
        article = Article(description, "", item.designation, remarks)
        yield from ((article, item.quantity // len(item.shafts), train.shafts[index].name) for index in item.shafts)


def _needs(whole: Drive | Train) -> Iterator[Need]:
    if isinstance(whole, Drive):
        yield _belt(whole), whole.belt.quantity, None
        yield from _for_the_wheels(whole.pulleys)
        yield from _motor(whole.chosen_motor, whole.duty_at_driver.rpm if whole.duty_at_driver else None)
        return
    for index, stage in enumerate(whole.stages):
        if isinstance(stage, Drive):
            yield _belt(stage), stage.belt.quantity, stage_title(index)
        else:
            yield _gearbox(whole, index), 1, stage_title(index)
    yield from _for_the_wheels(whole.wheels)
    yield from _for_the_countershafts(whole)
    yield from _motor(whole.motor if whole.motor_chosen else None, whole.shafts[0].rpm)


def order_rows(whole: Drive | Train, lang: str) -> list[list[str]]:
    """Return the headings, and a row for each thing to buy. Wheels and shafts that are made are not among them."""
    lang, lines = shown_language(whole, lang), dict[Article, tuple[int, list[str]]]()
    for article, quantity, name in _needs(whole):
        before, names = lines.get(article, (0, []))
        lines[article] = before + quantity, [*names, translated(name, lang)] if name else names
    rows = [
        [
            str(item),
            localized(article.description, lang),
            article.maker,
            translated(article.code, lang),
            str(quantity),
            ", ".join(names),
            localized(joined("; ", article.remarks), lang),
        ]
        for item, (article, (quantity, names)) in enumerate(lines.items(), 1)
    ]
    return [[translated(heading, lang) for heading in HEADINGS], *rows]
