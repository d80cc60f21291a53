"""Discharge over weirs, through orifices and along a full pipe. The pool may be an unknown."""

from analysis.calc.expression import Expr, Number, greater, is_zero, lesser, minimum, sqrt, zero
from analysis.calc.units import FLOW, LENGTH

GRAVITY = Number(32.174, "ft/s2")
NO_HEAD = zero(LENGTH)
# Keeps a ratio of two heads finite as both fall to nothing.
A_FILM = Number(0.001, "mm")


def head_over(level: Expr, pool: Expr) -> Expr:
    return greater(NO_HEAD, pool - level)


def weir_flow(coefficient: Expr, length: Expr, head: Expr, side_run: Expr, drowning: Expr) -> Expr:
    """`side_run` is each end's run per rise, and `drowning` the tailwater over the crest."""
    if is_zero(head):
        return zero(FLOW)
    # The two sloping ends together are a V-notch, whose constant is 4/5 of the rectangle's.
    flow = coefficient * (length + 0.8 * side_run * head) * head**1.5
    if is_zero(drowning):
        return flow
    return flow * (1 - minimum(drowning / greater(head, A_FILM), 1) ** 1.5) ** 0.385


def spouting(head: Expr) -> Expr:
    return sqrt(2 * GRAVITY * head)


def orifice_flow(
    coefficient: Expr, area: Expr, invert: Expr, height: Expr, pool: Expr, tailwater: Expr | None
) -> Expr:
    """Below its top an upright opening passes its just-full flow, times (depth / height)^1.5."""
    depth = head_over(invert, pool)
    if is_zero(depth):
        return zero(FLOW)
    head = greater(depth - height / 2, height / 2)
    if tailwater is not None:
        head = lesser(head, head_over(tailwater, pool))
    share = lesser(Number(1), depth / height)
    flow = coefficient * area * spouting(head)
    return flow if isinstance(share, Number) else flow * share**1.5


def friction_loss(roughness: Expr, length: Expr, diameter: Expr) -> Expr:
    """Manning's loss in a full round pipe, in velocity heads."""
    radius = diameter / (4 * Number(1, "m"))
    return 2 * GRAVITY * roughness**2 * length / (radius ** (4 / 3) * Number(1, "m/s") ** 2)
