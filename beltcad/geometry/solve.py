"""Find roots and integrals in plain Python, since CQ-editor cannot reload scipy."""

from collections.abc import Callable

_NODES = (0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363)
_WEIGHTS = (0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763)
_GAUSS = [((1 + sign * x) / 2, w / 2) for x, w in zip(_NODES, _WEIGHTS, strict=True) for sign in (-1, 1)]


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Return where the function changes sign, by the Illinois method. Raise ArithmeticError if it does not.

    >>> round(root(lambda x: x * x - 2, 0, 2), 9)
    1.414213562
    """
    at_low, at_high = function(low), function(high)
    if at_low * at_high > 0:
        raise ArithmeticError("no root in the bracket")
    for _ in range(200):
        if abs(at_high) < 1e-12 or abs(high - low) < 1e-15 * abs(high):
            break
        middle = high - at_high * (high - low) / (at_high - at_low)
        at_middle = function(middle)
        if at_middle * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = middle, at_middle
    return high


def integral(function: Callable[[float], float], low: float = 0.0, high: float = 1.0) -> float:
    """Return the integral of a function, by eight-point Gauss-Legendre quadrature."""
    return (high - low) * sum(weight * function(low + (high - low) * node) for node, weight in _GAUSS)
