"""Words the tension card."""

from collections.abc import Callable, Iterator

from beltcad.calculation import rules
from beltcad.common.amounts import Force, Length
from beltcad.common.text import Text, joined, tr, tr_plural, wheel_name
from beltcad.drawing.sheets.center_limits import has_fixed_centers
from beltcad.drawing.sheets.drive_notes import alignment_note
from beltcad.parts.belts.chain import RollerChain
from beltcad.parts.belts.timing import TimingBelt
from beltcad.parts.shop_names import shown_name
from beltcad.sizing.drive import Drive
from beltcad.sizing.oiling import on_oiling
from beltcad.sizing.request import Request
from beltcad.sizing.service import chain_care
from beltcad.sizing.service.box_names import box_names
from beltcad.sizing.service.deflection import BAR_OVER, Setting, TensionTest, tension_basis
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.train import Train

Rows = list[list[str]]

_MOST_WHEELS, _MOST_FAILURES, _MOST_WARNINGS = 6, 2, 3
# These bear on the tension or on the order. The gravest stand first, since the card has room for only a few.
_WARNED_OF = (rules.MOTOR_LOAD, rules.RATING, rules.UNRATED, rules.INPUT, rules.STOCK_LENGTH)
_LEAST_READABLE = 1.0  # mm of deflection
_FINE_FORCE = 100  # N; under this, a force has a decimal


def title(drive: Drive) -> Text:
    """Return the card's title, with the drive's name if it has one."""
    return _heading(drive) if drive.name == Request.name else joined(": ", [_heading(drive), drive.name])


def _heading(drive: Drive) -> Text:
    return tr("Chain card") if drive.kind == "chain" else tr("Tension card")


def stage_head(train: Train, index: int) -> list[Text]:
    """Return the title of the card of a train's stage, and then the warning if the train fails."""
    place = joined(", ", [*[train.name] * (train.name != Request.name), stage_title(index)])
    return [joined(": ", [_heading(train.drives[index]), place]), *failures(train)]


def stage_steps(train: Train) -> Iterator[Text]:
    """Yield the step that a card gains where moving a countershaft sets two stages at once."""
    for stage, drive in train.drives.items():
        role = drive.pulleys[drive.adjustment.pulley].role if drive.adjustment else "idler"
        if role != "idler" and train.shafts[stage + (role == "driven")].countershaft:
            yield tr("Moving a countershaft changes both of its stages. After that, check the other one too.")
            return


def failures(drive: Drive | Train) -> list[Text]:
    """Return the warning that the drive fails, with the first of its reasons."""
    if drive.ok:
        return []
    return [tr("THE DRIVE FAILS: {reasons}.", reasons=joined("; ", drive.failures[:_MOST_FAILURES]))]


def order_remarks(drive: Drive) -> Iterator[Text]:
    """Yield the belt's other names, and the wheels that it runs on."""
    if names := box_names(drive.belt):
        yield tr("The box may also say: {names}.", names=joined("; ", names))
    if drive.belt.quantity > 1:
        yield tr("Change all the belts at once, for a matched set of one make.")
    working = [each for each in drive.pulleys if each.role != "idler" or len(drive.pulleys) <= _MOST_WHEELS]
    wheels = (
        joined(" ", [wheel_name(each.name), each.stock.name if each.stock and each.bought else shown_name(each.part)])
        for each in working[:_MOST_WHEELS]
        if each.part
    )
    if listed := joined("; ", wheels):
        yield tr("It runs on: {wheels}.", wheels=listed)
    if len(drive.pulleys) == 2 and not drive.path.ends:
        yield tr("Center distance {center:.2f}.", center=Length(drive.center_distance))


def _tested_span(drive: Drive) -> int:
    if isinstance(drive.belt, RollerChain):
        return drive.belt.slack_span
    return drive.path.spans.index(max(drive.path.spans))


def arrow_place(drive: Drive) -> tuple[int, Text]:
    """Return the span on which the test is made, and the words at its arrow."""
    index = _tested_span(drive)
    span = Length(drive.path.spans[index])
    if drive.kind == "chain":
        return index, tr("Slack span, {span:.0f}", span=span)
    return index, tr("Press here; the span is {span:.0f}", span=span)


def _force(force: float) -> Text:
    return tr("{force:.1f}", force=Force(force)) if force < _FINE_FORCE else tr("{force:.0f}", force=Force(force))


def _test_force(setting: Setting) -> Text:
    if setting.most_force is None:
        return _force(setting.force)
    return tr("{least.bare:.1f} to {most:.1f}", least=Force(setting.force), most=Force(setting.most_force))


def _frequency(setting: Setting) -> Text:
    return tr("{frequency:.1f} Hz", frequency=setting.frequency) if setting.frequency else tr("not known")


def _belt_table(test: TensionTest) -> Rows:
    rows: list[tuple[Text, Callable[[Setting], Text]]] = [
        (tr("Deflection at mid-span"), lambda _: tr("{length:.1f}", length=Length(test.deflection))),
        (tr("Deflection force on one belt"), _test_force),
        (tr("Span frequency"), _frequency),
        (tr("Tension of one span"), lambda setting: _force(setting.tension)),
    ]
    figures: Rows = [[name, cell(test.new), cell(test.run_in)] for name, cell in rows]
    return [["", tr("New belt"), tr("Run-in belt")], *figures]


def _wear(drive: Drive, chain: RollerChain) -> chain_care.Wear:
    teeth = max(pulley.teeth or 0 for pulley in drive.pulleys)
    return chain_care.wear(chain.chain.pitch, teeth, max(drive.path.spans), not has_fixed_centers(drive))


def _between(least: float, most: float) -> Text:
    return tr("{least.bare:.0f} to {most:.0f}", least=Length(least), most=Length(most))


def tables(drive: Drive) -> list[Rows]:
    """Return the tables of figures, each with its row of headings."""
    if isinstance(chain := drive.belt, RollerChain):
        slack, wear = chain_care.slack(drive.path.spans[_tested_span(drive)]), _wear(drive, chain)
        sag = [_between(slack.least, slack.most), _between(*slack.when_demanding)]
        lengths = [tr("{length:.1f}", length=Length(length)) for length in (wear.new, wear.worn)]
        return [
            [["", tr("Usual drive"), tr("Demanding drive")], [tr("Sag: total movement at mid-span"), *sag]],
            [
                ["", tr("New chain"), tr("Worn out")],
                [tr_plural("Length of {count} link", "Length of {count} links", wear.links), *lengths],
            ],
        ]
    test = TensionTest.of(drive)
    return [_belt_table(test)] if test else []


def steps(drive: Drive) -> Iterator[Text]:
    """Yield the steps of setting the drive, in their order."""
    yield tr("Switch off and lock out the drive before you touch it; fit the guard before it runs.")
    yield alignment_note(drive)
    if isinstance(drive.belt, RollerChain):
        yield from _chain_steps(drive, drive.belt)
    else:
        yield from _belt_steps(drive)
    warned = [check for check in drive.checks if check.status == "warn"]
    doubts = (check.message for rule in _WARNED_OF for check in warned if check.key == rule.key)
    yield from (tr("Warning: {warning}.", warning=doubt) for doubt in list(dict.fromkeys(doubts))[:_MOST_WARNINGS])


def _chain_steps(drive: Drive, chain: RollerChain) -> Iterator[Text]:
    yield tr(
        "Pull one span taut, and move the middle of the other as far as it goes both ways. A drive is demanding if it "
        "is steep or fast, or reverses, or has shocks."
    )
    if has_fixed_centers(drive):
        yield tr("No sprocket moves, so the sag cannot be set. If it is more than these figures, add a tensioner.")
    yield tr(
        "Measure the links on a taut span, from the middle of one pin to the middle of another. The chain is worn out "
        "when it is {per_cent:.2g} % longer than a new one; then look at the sprockets too ({source}).",
        per_cent=_wear(drive, chain).per_cent,
        source=chain_care.source().name,
    )
    yield tr("Turn the closed end of a spring clip the way the chain runs. Oil the inside of the slack span.")
    yield from on_oiling(drive.instructions)


def _belt_steps(drive: Drive) -> Iterator[Text]:
    test = TensionTest.of(drive)
    if has_fixed_centers(drive):
        yield tr(
            "No pulley moves, so the tension cannot be set. Fit the belt together with the pulleys; never lever it on."
        )
    elif not drive.path.ends:
        yield tr(
            "Slacken the drive until the belt goes on by hand; never lever it on. Tension it, and turn it a few times."
        )
    if drive.path.ends:
        yield tr("Move the carriage until the span has the length shown, since the figures hold only for that.")
    if drive.request.tensioning == "automatic":
        yield tr("A spring or weight holds the tension. Adjust that until the belt shows these figures at rest.")
    if test is None:
        yield _without_a_tension(drive)
        return
    yield tr(
        "Press the middle of the span at right angles, and read the force at that deflection. Or pluck the span and "
        "measure its frequency, which is more exact."
    )
    if test.deflection < _LEAST_READABLE:
        yield tr("This span is too short for its deflection to be measured well.")
    if test.run_in.frequency is None:
        yield tr("The mass of this belt is not known, so no frequency can be given.")
    if isinstance(drive.belt, TimingBelt) and drive.belt.width > BAR_OVER:
        yield tr("Press on a stiff bar laid across the belt, since it is wide.")
    if test.new == test.run_in:
        yield tr("This belt hardly stretches, so it has the same tension when it is new and when it is run in.")
    else:
        yield tr(
            "A new belt stretches. After its first hours of running, and from then on, use the figures for a "
            "run-in belt."
        )
    yield tension_basis(drive)


def _without_a_tension(drive: Drive) -> Text:
    if not (drive.duty_at_driver and drive.duty_at_driver.rpm):
        return tr("No tension can be given without a speed. Give the driver's speed, and its power if you know it.")
    return tr(
        "No tension is published for this belt on these pulleys. Ask its maker; or give the power and your own rating."
    )


def log_headings(drive: Drive) -> list[str]:
    """Return the headings of the log that the fitter fills in."""
    found = [tr("Sag"), tr("Length")] if drive.kind == "chain" else [tr("Found at"), tr("Set to")]
    return [tr("Date"), *found, tr("Signed")]
