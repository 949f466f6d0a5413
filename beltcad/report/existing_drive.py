"""Words what the answer adds for a drive that is already on a machine: the belts that fit it, and its tension."""

from collections.abc import Iterator

from beltcad.common.amounts import Force, Length
from beltcad.common.text import Text, joined, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.search.fitting_belts import fitting_belts, is_existing
from beltcad.sizing.service.box_names import box_names
from beltcad.sizing.service.deflection import Setting, TensionTest, tension_basis


def belt_lines(drive: Drive) -> Iterator[Text]:
    """Yield the belts that fit near the given centers, each under the names that its box may carry."""
    fitting = fitting_belts(drive)
    if len(fitting) < 2:
        if is_existing(drive) and (names := box_names(drive.belt)):
            yield tr("The box may also say: {names}.", names=joined("; ", names))
        return
    yield tr("These belts fit the same wheels:")
    for belt, center in fitting:
        name = belt.short_name if drive.kind == "chain" else belt.designation
        line = tr("{belt} at {center:.1f} between centers", belt=name, center=Length(center))
        others = box_names(belt)
        yield joined("", ["- ", line, *([" (", joined("; ", others), ")"] if others else [])])


def _setting(setting: Setting) -> Text:
    force = tr("{force:.1f}", force=Force(setting.force))
    if setting.frequency is None:
        return force
    return tr("{force} ({frequency:.1f} Hz)", force=force, frequency=setting.frequency)


def tension_lines(drive: Drive) -> Iterator[Text]:
    """Yield how the belt is tensioned, and what that tension is for."""
    if (test := TensionTest.of(drive)) is None:
        return
    forces = _setting(test.run_in)
    if test.new != test.run_in:
        forces = tr("{new} on a new belt, and {run_in} on one that is run in", new=_setting(test.new), run_in=forces)
    setting = tr(
        "To deflect the middle of the {span:.0f} span by {deflection:.1f}, you should need {forces}.",
        span=Length(test.span),
        deflection=Length(test.deflection),
        forces=forces,
    )
    yield joined(" ", [setting, tension_basis(drive)])
