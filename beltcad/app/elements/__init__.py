"""The page's own elements. Each script beside this file draws what it is given, and reports what the user did."""

from typing import Any

from nicegui import ui


class Shown(ui.element):
    def __init__(self, tag: str | None = None, **props: Any) -> None:
        super().__init__(tag)
        self._shown: dict[str, Any] = {}
        self.show(**props)

    def show(self, **props: Any) -> None:
        """Sends nothing if nothing has changed."""
        if changed := {name: value for name, value in props.items() if self._shown.get(name) != value}:
            self._shown |= changed
            self.props.update(changed)


class Keeper(Shown, component="keeper.js"):
    """Keeps the tab's work in the browser, and hears the keys for undo."""


class Box(Shown, component="box.js"):
    """A labelled field with its error."""


class Listing(Shown, component="listing.js"):
    """A table, of which one row may be picked."""


class Plan(Shown, component="plan.js"):
    """The layout, with its handles."""


class Solids(Shown, component="solids.js"):
    """Meshes that can be turned. NiceGUI's own scene draws without a pause, and never stops; this uses its three.js."""

    _library = ui.scene  # importing it puts that three.js on the page
