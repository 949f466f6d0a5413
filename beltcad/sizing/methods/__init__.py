"""The published methods. A family goes to the first that rates it, or else to the first of its kind."""

from beltcad.sizing.method import Method
from beltcad.sizing.methods.gost1284 import Gost1284
from beltcad.sizing.methods.megadyne import Megadyne
from beltcad.sizing.methods.textbook_chain import TextbookChain

METHODS: list[type[Method]] = [
    Megadyne,
    Gost1284,
    TextbookChain,
]
