"""The keys of [chain]."""

from beltcad.common.text import tr
from beltcad.keys import units
from beltcad.keys.key import CommandOption, FormField, key
from beltcad.keys.value_types import number, text

_SIZE = number(units.SMALL_LENGTH)


class ChainKeys:
    """These keys give a chain of the user's own. `Chain` checks their limits, as it does for a catalogue's chain."""

    pitch = key(
        _SIZE,
        FormField(tr("Pitch, mm")),
        CommandOption("MM", tr("The pitch of a chain of your own. The designation is then the teeth alone.")),
        required=True,
    )
    """The chain's pitch is required."""
    roller = key(
        _SIZE,
        FormField(tr("Roller, mm")),
        CommandOption("MM", tr("The roller diameter of a chain of your own.")),
        required=True,
    )
    """The diameter of its rollers is required."""
    inner_width = key(
        _SIZE,
        FormField(tr("Inner width, mm")),
        CommandOption("MM", tr("The width between the inner plates of a chain of your own.")),
        required=True,
    )
    """The width between its inner plates is required."""
    plate_height = key(
        _SIZE,
        FormField(tr("Plate height, mm")),
        CommandOption("MM", tr("The plate height of a chain of your own, if you know it.")),
    )
    """Give the height of its plates if you know it."""
    rows = key(number(), FormField(tr("Rows")), None, default=1)  # --rows is the sprocket's
    """The chain has this many rows."""
    row_spacing = key(
        _SIZE,
        FormField(tr("Row spacing, mm")),
        CommandOption("MM", tr("The spacing of the rows of a chain of your own, if it has several.")),
    )
    """Several rows need their spacing."""
    name = key(text(), FormField(tr("Name"), wide=True), None, default="")
    """The chain goes by this name."""
