"""The keys of [drawing], which fill the title block."""

from beltcad.common import values
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.keys.key import CommandOption, FormField, key, keys_of
from beltcad.keys.value_types import text


class DrawingKeys:
    """These are the fields of a title block."""

    number = key(text(), FormField(tr("Identification number")), CommandOption("TEXT", tr("The drawing's number.")))
    """This is the drawing's number."""
    title = key(text(), FormField(tr("Title"), wide=True), CommandOption("TEXT", tr("The drawing's title.")))
    """This is the drawing's title."""
    author = key(text(), FormField(tr("Created by")), CommandOption("NAME", tr("The name of the person who drew it.")))
    """This person drew it."""
    checker = key(
        text(), FormField(tr("Checked by")), CommandOption("NAME", tr("The name of the person who checked it."))
    )
    """This person checked it."""
    approver = key(
        text(), FormField(tr("Approved by")), CommandOption("NAME", tr("The name of the person who approved it."))
    )
    """This person approved it."""
    organisation = key(
        text(), FormField(tr("Legal owner")), CommandOption("NAME", tr("The organisation that owns the drawing."))
    )
    """This organisation owns it."""
    date = key(text(), FormField(tr("Date of issue"), after="number"), CommandOption("DATE", tr("The date of issue.")))
    """This is the date of issue."""
    material = key(text(), FormField(tr("Material"), wide=True), None)  # --material is the part's
    """The title block gives this as the material."""


def title_fields(given: object) -> dict[str, str]:
    """Return the fields of a title block as they are stored, without those that are None."""
    declared = {each.name: each for each in keys_of(DrawingKeys)}
    try:
        fields = values.mapping("title_block", {} if given is None else given)
        values.require_keys(fields, tuple(declared))
        return {name: declared[name].validated(written) for name, written in fields.items() if written is not None}
    except BeltcadError as error:
        raise error.about(section="drawing") from None
