"""The page's own elements. Each script beside this file draws what it is given, and reports what the user did."""

from typing import Any

from nicegui import ui


class Shown(ui.element):
    """This is an element whose properties are sent to the page only when they change."""

    def __init__(self, tag: str | None = None, **props: Any) -> None:
        super().__init__(tag)
        self._shown: dict[str, Any] = {}
        self.show(**props)

    def show(self, **props: Any) -> None:
        """Send the properties that have changed."""
        if changed := {name: value for name, value in props.items() if self._shown.get(name) != value}:
            self._shown |= changed
            self.props.update(changed)


class Keeper(Shown, component="keeper.js"):
    """The keeper keeps the tab's work in the browser, and hears the keys for undo."""


class Box(Shown, component="box.js"):
    """A box is a labelled field with its error."""


class Listing(Shown, component="listing.js"):
    """A listing is a table, of which one row may be picked."""


class Plan(Shown, component="plan.js"):
    """The plan shows the layout, with its handles."""


class Solids(Shown, component="solids.js"):
    """This shows meshes that can be turned. It uses only the three.js of NiceGUI's scene, which never stops drawing."""

    _library = ui.scene  # importing it puts that three.js on the page
