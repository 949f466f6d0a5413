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
    roller = key(_SIZE, FormField(tr("Roller, mm")), CommandOption("MM", tr("Its roller's diameter.")), required=True)
    inner_width = key(
        _SIZE,
        FormField(tr("Inner width, mm")),
        CommandOption("MM", tr("Its width between the inner plates.")),
        required=True,
    )
    plate_height = key(
        _SIZE, FormField(tr("Plate height, mm")), CommandOption("MM", tr("The height of its plates, if known."))
    )
    rows = key(number(), FormField(tr("Rows")), None, default=1)  # --rows is the sprocket's
    row_spacing = key(
        _SIZE, FormField(tr("Row spacing, mm")), CommandOption("MM", tr("Between its rows, if it has several."))
    )
    name = key(text(), FormField(tr("Name"), wide=True), None, default="")
