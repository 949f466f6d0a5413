"""A second, plainly written calculation of a drive, from what was asked and from its JSON record.

It shares the tables with beltcad, and none of its code.
"""

from . import forces, layout, loads, ratings, shafts, stock
from .tables import close


def confirm(request, record):
    """Raise AssertionError unless the drive meets its duty and every limit, with the figures that it states.

    `request` has the keywords of `bc.size`, with the duty and the pulleys as dicts. Return the case and its rating.
    """
    case = layout.Case(stock.with_bought_wheels(loads.at_driver(request, record), record), record)
    stock.confirm(case)
    layout.confirm_speeds(case)
    layout.confirm_places(case)
    layout.confirm_path(case)
    rating = ratings.rating(case)
    assert record["ok"] and rating.safety >= 1 - 1e-6, f"the safety factor is only {rating.safety}"
    close(record["safety_factor"], rating.safety, "the safety factor")
    close(record["tension"], rating.tension, "the tension")
    forces.confirm_spans(case, rating)
    forces.confirm_shafts(case, rating)
    if request.get("has_motor", True):
        shafts.confirm_motor(case, rating)
    shafts.confirm_wheels(case, rating)
    return case, rating
