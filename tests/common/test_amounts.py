"""A figure goes into a message as an amount, which knows its unit."""

import ast
import pickle
import re
import string

import messages
import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltcad.common import amounts
from beltcad.common.amounts import AMOUNTS, LeastShaft, Length, ShaftSize, inch_fraction
from beltcad.common.text import Language, tr, translated
from beltcad.keys import units
from beltcad.readers.quantities import quantity

INCHES = Language("en", units="inch")
UNIT_AFTER_FIGURE = re.compile(r"\} ?(mm|m|kW|W|N|kN|N·m|N/mm|m/s|kg|kg/m|kg·m²|MPa|°C)(?![\w/·²])")
# These tell how a typed figure or code was read, so they must keep the unit in which it was read.
ON_WHAT_WAS_TYPED = (
    "was {power:g} W meant?",
    "is too short to be in millimetres",
    "does not say which number is the teeth",
)
NOT_SHOWN_IN_INCHES = ("drawing",)  # sheets have their own units
KINDS = {name for name, kind in vars(amounts).items() if isinstance(kind, type) and issubclass(kind, amounts.Amount)}
SAME_IN_BOTH_UNITS = r"°| ?%| (rpm|Hz|h|s|in|teeth|links|times|pitches|belts|ribs)\b"
WITHOUT_UNIT = re.compile("safety|factor|efficiency|ratio|times|teeth|rpm|inches|count")  # in a placeholder's name


def calls():
    for path in sorted(messages.PACKAGE.rglob("*.py")):
        if path.relative_to(messages.PACKAGE).parts[0] not in NOT_SHOWN_IN_INCHES:
            yield from ((f"{path.name}:{call.lineno}", call) for call in messages.marked_calls(path.read_bytes()))


def templates(call):
    return [each.value for each in call.args if isinstance(each, ast.Constant) and isinstance(each.value, str)]


def has_unit_written_in(call):
    return any(
        UNIT_AFTER_FIGURE.search(template) and not any(words in template for words in ON_WHAT_WAS_TYPED)
        for template in templates(call)
    )


def plain_figures(call):
    """Return the figures that stand beside an amount and are none, as the 120 of "17400 psi, against 120"."""
    typed = {each.arg for each in call.keywords if KINDS & set(re.findall(r"\w+", ast.unparse(each.value)))}
    return [
        name
        for template in (templates(call)[-1:] if typed else ())
        for _, name, spec, _ in string.Formatter().parse(template)
        if spec and name.removesuffix(".bare") not in typed and not WITHOUT_UNIT.search(name)
        if not re.search(rf"[A-Z]\{{{name}:|\{{{name}:[^}}]*\}}({SAME_IN_BOTH_UNITS})", template)  # M8, or 12 teeth
    ]


@pytest.fixture(scope="module")
def every_call():
    found = list(calls())
    assert len(found) > 1000
    return found


def test_no_message_has_a_unit_written_in_after_a_figure(every_call):
    assert [place for place, call in every_call if has_unit_written_in(call)] == []


def test_a_figure_beside_an_amount_is_an_amount_too(every_call):
    """Otherwise it would stay metric, with no unit to show it. Pass Length(size).bare to leave the unit out."""
    assert [(place, names) for place, call in every_call if (names := plain_figures(call))] == []


def test_those_faults_are_found():
    def call(code):
        return ast.parse(code, mode="eval").body

    assert has_unit_written_in(call('tr("a span of {span:g} mm", span=span)'))
    assert not has_unit_written_in(call('tr("a span of {span:g}, {count} more", span=Length(span), count=2)'))
    assert plain_figures(call('tr("{span:g}, not {most:g}", span=Length(span), most=most)')) == ["most"]
    assert not plain_figures(call('tr("{span:g}, not {most:g}", span=Length(span), most=Length(most).bare)'))


@pytest.mark.parametrize(
    ("unit", "metric", "inch"),
    [  # the factors of NIST SP 811, appendix B
        ("mm", 25.4, 1),
        ("kW", 0.7456999, 1),
        ("N", 4.448222, 1),
        ("N·m", 0.1129848, 1),
        ("m/s", 0.00508, 1),
        ("MPa", 0.006894757, 1),
        ("kg", 0.4535924, 1),
        ("kg/m³", 27679.9, 1),
        ("N/mm", 0.1751268, 1),
        ("kg·m²", 0.04214011, 1),
        ("°C", 100, 212),
        ("°C", -40, -40),
    ],
)
def test_the_worth_of_each_unit(unit, metric, inch):
    assert AMOUNTS[unit](metric).in_inch_units == pytest.approx(inch, rel=1e-6)


def test_a_message_keeps_its_amounts_through_another_process():
    message = tr("{least} to {most}", least=Length(254).bare, most=Length(508))
    for each in (message, pickle.loads(pickle.dumps(message))):
        assert (each, translated(each, INCHES)) == ("254 to 508 mm", "10 to 20 in")


@given(st.integers(1, 12 * 64))
def test_an_inch_shaft_is_shown_as_it_is_typed(sixty_fourths):
    size = sixty_fourths * 25.4 / 64
    shown = translated(ShaftSize(size).worded(), INCHES)
    assert re.fullmatch(r"(\d+|(\d+-)?\d*[13579]/\d+) in", shown)
    assert quantity(shown, units.LENGTH) == pytest.approx(size)


def test_a_metric_shaft_is_never_taken_for_a_fraction():
    assert [size for size in range(1, 300) if inch_fraction(size)] == [127, 254]
    assert translated(ShaftSize(25).worded(), INCHES) == "25 mm"


@given(st.floats(1, 300))
def test_a_least_shaft_is_never_rounded_down(size):
    shown = quantity(translated(LeastShaft(size).worded(), INCHES), units.LENGTH)
    assert size - 1e-6 <= shown < size + 25.4 / 16
