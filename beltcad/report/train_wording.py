"""Words the figures and the verdicts that a train's answer and its report share."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from beltcad.common.amounts import Amount, Inertia, Length, Power, ShaftSize, Torque
from beltcad.common.text import Text, by_units, joined, localized, number, split_off_place, tr, translated, wheel_name
from beltcad.keys.stage import ARRANGEMENTS
from beltcad.parts.shop_names import shown_name
from beltcad.parts.wheels.labels import wheel_label
from beltcad.report import checks, supply, wording
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.duty import Duty
from beltcad.sizing.motor_choice import motor_title
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.train import Gearbox, Shaft, Train, TrainWheel

SHAFT_HEADINGS = (
    tr("Shaft"),
    tr("Speed, rpm"),
    by_units(tr("Power, kW"), tr("Power, hp")),
    by_units(tr("Torque, N·m"), tr("Torque, lb·in")),
)
SUMMARY_HEADINGS = (tr("Stages"), tr("Ratios"), tr("Driven, rpm"), tr("Safety"), tr("Warnings"))
CHECK_HEADINGS = (checks.HEADINGS[0], tr("Shaft"), *checks.HEADINGS[2:])
_LONG_LIFE = 100_000  # hours; the grease and the seals end a bearing's life before its fatigue does


def significant(value: float, digits: int = 4) -> str:
    """Return a figure to so many significant digits, never in exponent form.

    >>> significant(19.894), significant(0.012346), significant(12345.6), significant(4.5, 3)
    ('19.89', '0.01235', '12346', '4.5')
    """
    return number(value, max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0)


def bare(amount: Amount, digits: int = 4) -> Text:
    """Return an amount's significant digits in whichever unit is shown, without that unit."""
    return by_units(significant(float(amount), digits), significant(amount.in_inch_units, digits))


def _worded(amount: Amount, digits: int = 4) -> Text:
    return joined(" ", [bare(amount, digits), amount.unit()])


def shaft_title(shaft: Shaft, lang: str) -> str:
    """Return a shaft's name in that language, with a capital."""
    return localized(shaft.name, lang).capitalize()


def shaft_row(shaft: Shaft) -> list[str]:
    """Return a shaft's cells under SHAFT_HEADINGS."""
    return [shaft.name, significant(shaft.rpm), bare(Power(shaft.power)), bare(Torque(shaft.torque))]


def stage_ratio(train: Train, index: int) -> float:
    """Return the speed of the shaft before a stage over that of the shaft after it."""
    return train.shafts[index].rpm / train.shafts[index + 1].rpm


def _inertia_lines(figures: Mapping[str, float], duty: Duty) -> Iterator[Text]:
    own, wheels = duty.motor_inertia, _worded(Inertia(figures["wheels_inertia"]), 3)
    if duty.load_inertia is None:
        yield tr("The wheels add an inertia of {wheels} at the motor; the load's is not given.", wheels=wheels)
    else:
        seen = figures["inertia"] - (own or 0)
        total = _worded(Inertia(seen), 3)
        yield tr("The motor sees an inertia of {seen}, of which the wheels are {wheels}.", seen=total, wheels=wheels)
        yield from [tr("That is {times} times its own.", times=significant(seen / own, 2))] if own else []
    if peak := figures.get("peak_torque"):
        yield tr(
            "To reach full speed in {time:g} s, the motor gives {peak:.4g}.", time=duty.ramp_time, peak=Torque(peak)
        )
        if own is None:
            yield tr("The motor needs more for its own rotor; give motor_inertia to count that.")
    if (held := figures.get("held_frequency")) and (free := figures.get("natural_frequency")):
        yield tr(
            "The natural frequency is at most {free:.4g} Hz with the motor free, and {held:.4g} Hz with it held.",
            free=free,
            held=held,
        )
    elif held:
        yield tr("The natural frequency is at most {held:.4g} Hz with the motor held.", held=held)
    elif duty.load_inertia is not None:
        yield tr("The natural frequency is not known, since the stiffness of this drive is not known.")


def _overview(train: Train) -> Iterator[Text]:
    ratio, duty = significant(train.ratio), train.request.duty
    yield tr("The total ratio is {ratio}, and the efficiency {share:.2f}.", ratio=ratio, share=train.efficiency)
    if train.motor and train.motor_chosen:
        yield tr("Motor: {motor}.", motor=motor_title(train.motor, train.shafts[0].rpm))
    if duty and duty.has_inertia:
        yield from _inertia_lines(train.figures, duty)


def overview(train: Train) -> Text:
    """Return the whole train's ratio and efficiency, its motor if that was chosen, and any inertia."""
    return joined(" ", _overview(train))


def is_unrated(train: Train) -> bool:
    """Return whether some stage is not shown to carry its power."""
    return any(map(wording.is_unrated, train.drives.values()))


def least_safety(train: Train) -> float | None:
    """Return the least safety factor of the belts and chains, or None unless all of them are rated."""
    factors = [drive.safety_factor for drive in train.drives.values() if drive.safety_factor is not None]
    return min(factors) if len(factors) == len(train.drives) else None


def verdict(train: Train) -> Text:
    """Return the verdict on the train, with its least safety factor and the count of its warnings."""
    if not train.ok:
        return tr("The train FAILS.")
    if (safety := least_safety(train)) is None:
        return wording.verdict(next(drive for drive in train.drives.values() if drive.safety_factor is None))
    carries = tr(
        "The train carries the duty. Its weakest belt or chain has a safety factor of {safety:.3f}.", safety=safety
    )
    return wording.with_counts(carries, train)


def stage_heading(train: Train, index: int) -> Text:
    """Return a stage's number and its ratio, and the safety factor of its belt or chain."""
    stage, ratio = train.stages[index], significant(stage_ratio(train, index), 3)
    heading = tr("Stage {number}, ratio {ratio}", number=index + 1, ratio=ratio)
    if isinstance(stage, Gearbox) or stage.safety_factor is None:
        return heading
    return joined(", ", [heading, tr("safety {safety:.3f}", safety=stage.safety_factor)])


def gearbox_line(train: Train, index: int) -> Text:
    """Return what a gearbox is ordered by: its ratio, its input speed and its output torque."""
    gearbox = train.stages[index]
    assert isinstance(gearbox, Gearbox)
    return tr(
        "Gearbox {ratio:g}:1, input {rpm} rpm, output torque {torque}",
        ratio=gearbox.ratio,
        rpm=significant(train.shafts[index].rpm),
        torque=_worded(Torque(train.shafts[index + 1].torque)),
    )


def as_pulley(train: Train, wheel: TrainWheel) -> tuple[Drive, DrivePulley]:
    """Return a wheel's first stage, and its pulley there. A compound wheel keeps its own name and its whole part."""
    index, place = wheel.pulleys[0]
    drive = train.drives[index]
    if len(wheel.pulleys) == 1:
        return drive, drive.pulleys[place]
    return drive, replace(drive.pulleys[place], name=wheel.name, part=wheel.part, stock=None, substitute=None)


def wheel_line(train: Train, stage: int, place: int) -> Text:
    """Return in one line a pulley of a stage, and where it comes from."""
    drive = train.drives[stage]
    whole = next((wheel for wheel in train.wheels if (stage, place) in wheel.pulleys and len(wheel.pulleys) > 1), None)
    if whole is None:
        return supply.wheel_line(drive, drive.pulleys[place])
    return joined(
        ": ", [supply.size_and_wrap(drive.pulleys[place]), tr("a rim of {name}", name=wheel_name(whole.name))]
    )


def compound_line(shaft: Shaft) -> Text | None:
    """Return the name, the size and the bore of a countershaft's compound wheel, or None if it has two wheels."""
    if not (shaft.countershaft and shaft.countershaft.arrangement == "compound"):
        return None
    name, part, _ = shaft.countershaft.seats[0]
    wheel, made = joined(" ", [wheel_name(name), shown_name(part)]), [tr("to be made"), supply.bore_of(part)]
    return joined(": ", [wheel, joined(", ", made)])


def countershaft_line(shaft: Shaft) -> Text:
    """Return a countershaft's size, its bearings, and where its wheels are."""
    bar = shaft.countershaft
    assert bar
    in_full = tr("Ø{diameter:g} × {length:g}", diameter=ShaftSize(bar.diameter), length=Length(bar.length))
    size, bearing = by_units(bar.designation, in_full), bar.bearing.name
    if bar.bearing.is_pillow_block:
        line = tr("{size} on two pillow blocks {bearing}", size=size, bearing=bearing)
    else:
        line = tr("{size} on two ball bearings {bearing}", size=size, bearing=bearing)
    return joined(", ", [line, ARRANGEMENTS[bar.arrangement]])


def rating_line(shaft: Shaft) -> Text:
    """Return a countershaft's safety factors, and the life of its bearings."""
    rating = shaft.rating
    assert rating
    safety = tr(
        "Its safety factor is {fatigue:.2f} against fatigue, and {peak:.2f} against yield.",
        fatigue=rating.fatigue_safety,
        peak=rating.yield_safety,
    )
    if rating.bearing_life > _LONG_LIFE:
        return joined(" ", [safety, tr("The bearings last over {life} h.", life=_LONG_LIFE)])
    return joined(" ", [safety, tr("The bearings last {life} h.", life=round(rating.bearing_life))])


def wheel_title(train: Train, name: str, lang: str) -> str:
    """Return the label of the train's wheel of this name, in that language."""
    parts = (pulley.part for drive in train.drives.values() for pulley in drive.pulleys if pulley.name == name)
    return translated(wheel_label(name, next(parts, None)), lang)


def in_own_words(train: Train, remarks: Iterable[Text], lang: str) -> list[str]:
    """Return warnings or failures in that language, each in the words for the first stage that has it."""

    def said(remark: Text) -> str:
        forms = remark, split_off_place(remark)[1]
        stages = (drive for drive in train.drives.values() if any(check.message in forms for check in drive.checks))
        return translated(remark, next((wording.stage_language(train, each, lang) for each in stages), lang))

    return list(map(said, remarks))


def what_to_give(train: Train, lang: str) -> list[str]:
    """Return what the user must give to have the unchecked things checked, each with its wheels or else its stage."""
    unchecked = [check for check in train.own_checks if check.status == "unchecked"]
    found = [translated(check.message, lang) for check in unchecked if check.message]
    for index, drive in train.drives.items():
        of_stage = checks.lacking(check for check in drive.checks if not check.pulley)
        texts = [*(joined(": ", [stage_title(index), text]) for text in of_stage)]
        texts += checks.lacking(check for check in drive.checks if check.pulley)
        found += [translated(text, wording.stage_language(train, drive, lang)) for text in texts]
    return list(dict.fromkeys(found))


def summary_row(train: Train, lang: str) -> list[str]:
    """Return the train's cells under SUMMARY_HEADINGS."""
    ratios = " × ".join(significant(stage_ratio(train, index), 3) for index in range(len(train.stages)))
    safety = "–" if (least := least_safety(train)) is None else f"{least:.3f}"
    cells = train.short_name, ratios, wording.bare_speed(train.driven_rpm), safety, str(len(train.warnings))
    return [localized(cell, train.language(lang)) for cell in cells]


def shortlist(trains: Sequence[Train], most: int) -> list[int]:
    """Return the indexes of the first train, of the best with each other order of kinds, and then of the next."""
    firsts: dict[tuple[str, ...], int] = {}
    for index, train in enumerate(trains):
        firsts.setdefault(tuple(stage.kind for stage in train.stages), index)
    return sorted(list(dict.fromkeys([*firsts.values(), *range(len(trains))]))[:most])
