"""Concrete pipe: its loads, the D-load that they need, and the plain section."""

import math
from dataclasses import dataclass

from analysis.calc.expression import Expr, Number, interpolated, maximum, minimum
from analysis.calc.sheet import Sheet
from analysis.calc.units import CONCRETE_STRESS, CUBIC, FORCE, MOMENT
from analysis.mechanics.concrete import PSI
from analysis.standards import aci_350, pipes
from analysis.structures.conduit.inputs import Conduit, ConduitLoadCase
from analysis.structures.conduit.pipe import Crown, Pipe

SPAN = Number(1, "ft")

CORPS_FACTOR = 1.3


@dataclass(frozen=True)
class Rating:
    arching: Expr
    bedding: Expr
    shear: Expr
    moment: Expr


def _installation(pipe: Pipe) -> str:
    return pipe.inputs.fill.installation or "type_4"


def rate_concrete(sheet: Sheet, pipe: Pipe) -> Rating:
    sheet, inputs, outside, inside = (
        sheet.topic("pipe", "Strength of the pipe"),
        pipe.inputs,
        pipe.outside,
        pipe.inside,
    )
    assert inputs.strength
    kind = _installation(pipe)
    if inputs.fill.installation is None:
        sheet.assume("No installation is given, so it is Type 4, which has the poorest bedding.")
    sheet.assume(
        "The pipe is under an embankment and runs full. Water above it is a vertical load, "
        "on top of the soil's total weight, which counts the water in the fill twice."
    )
    arching = (
        sheet.given(inputs.fill.arching_factor)
        if inputs.fill.arching_factor
        else sheet.limit(pipes.ARCHING[kind])
    )
    with sheet.unprinted():
        lower = arching < sheet.limit(pipes.ARCHING[kind])
        table = [
            (Number(size, "in"), Number(factor)) for size, factor in pipes.bedding_factors(kind)
        ]
        bedding = interpolated(inside, table)
    if lower:
        sheet.finding("low_arching", "The arching factor is below that of the installation.")
    bedding = sheet.step(
        "bedding_factor", "B_FE", "Bedding factor for earth load", bedding, clause=pipes.BEDDING
    )
    area = sheet.step("area", "A", "Area of the ring", math.pi * (outside**2 - inside**2) / 4)
    modulus = math.pi * (outside**4 - inside**4) / (32 * outside)
    modulus = sheet.step("section_modulus", "S", "Section modulus as a beam", modulus, CUBIC)
    strength, phi = sheet.given(inputs.strength), sheet.limit(aci_350.PLAIN_CONCRETE)
    tension, clause = 1.7 * (strength / PSI) ** (2 / 3) * PSI, pipes.PLAIN_SECTION
    tension = sheet.step(
        "tensile_strength", "f_t", "Tensile strength", tension, CONCRETE_STRESS, clause
    )
    sheet.finding(
        "not_a_ring_analysis",
        "The plain-section check takes 1 ft of pipe as a beam along its axis. It is not a ring "
        "analysis and says nothing about cracking at the crown or the invert. The D-load does.",
        "omission",
    )
    return Rating(
        arching,
        bedding,
        sheet.step(
            "shear_capacity", "φV_n", "Shear capacity", phi * 0.1 * strength * area, FORCE, clause
        ),
        sheet.step(
            "moment_capacity", "φM_n", "Moment capacity", phi * tension * modulus, MOMENT, clause
        ),
    )


def check_concrete(
    sheet: Sheet, page: Sheet, pipe: Pipe, rating: Rating, crown: Crown, case: ConduitLoadCase
) -> dict[str, Expr]:
    """`page` has the loads on it. Returns them by symbol, for the diagram."""
    assert crown.live
    water = page.given(pipe.water)
    earth = page.step("earth", "W_E", "Earth load", rating.arching * crown.soil * pipe.outside)
    outside = page.step("water", "W_W", "Water above the pipe", water * crown.head * pipe.outside)
    fluid = page.step("fluid", "W_F", "Water in the pipe", water * math.pi * pipe.inside**2 / 4)
    live = page.step("live", "W_L", "Live load", crown.live * pipe.outside)
    factored = page.limit(aci_350.WATER) * outside + page.limit(aci_350.SOIL) * earth
    if case.traffic or case.surcharge:
        factored += page.limit(aci_350.LIVE) * live
    factored = page.step(
        "factored", "W_u", "Factored load", maximum(page.limit(aci_350.FLUID) * outside, factored)
    )
    _check_d_load(
        sheet.topic("d_load", "D-load"), pipe, rating, earth + fluid + outside, live, case
    )
    page = sheet.topic("plain_section", "Plain section, as a beam of 1 ft")
    shear = page.step("factored_shear", "V_u", "Factored shear", factored * SPAN, FORCE)
    moment = page.step("factored_moment", "M_u", "Factored moment", factored * SPAN**2 / 8, MOMENT)
    page.check("shear", "Plain section: shear", shear, at_most=rating.shear)
    page.check("flexure", "Plain section: bending", moment, at_most=rating.moment)
    return {"W_E": earth, "W_W": outside, "W_L": live, "W_F": fluid}


def _check_d_load(
    sheet: Sheet, pipe: Pipe, rating: Rating, dead: Expr, live: Expr, case: ConduitLoadCase
) -> None:
    inputs, label, load = pipe.inputs, "D-load", dead / rating.bedding
    if pipe.inside > Number(144, "in"):
        return sheet.not_checked("", label, "The bedding factors stop at a diameter of 144 in.")
    if case.traffic and pipe.cover < Number(2, "ft"):
        return sheet.not_checked("", label, "The bedding factor for traffic needs 2 ft of cover.")
    if case.traffic or case.surcharge:
        load += live / minimum(sheet.limit(pipes.LIVE_BEDDING), rating.bedding)
    required = sheet.given(inputs.hydraulic_factor) * load / pipe.inside
    if "hydraulic_factor" not in inputs.model_fields_set:
        sheet.finding(
            "no_hydraulic_factor",
            "The D-load has a factor of 1, since none was entered. EM 1110-2-2902 (1998) asks for "
            f"{CORPS_FACTOR} (unconfirmed).",
        )
    if _installation(pipe) == "type_1":
        required *= sheet.limit(pipes.TYPE_1_FACTOR)
    required = sheet.step(
        "required",
        "D_req",
        "D-load required, in load per length and diameter",
        required,
        clause=pipes.D_LOAD,
    )
    if inputs.d_load or inputs.pipe_class:
        rated = (
            sheet.given(inputs.d_load)
            if inputs.d_load
            else sheet.limit(pipes.CLASSES[inputs.pipe_class or ""])
        )
        sheet.check("", label, required, at_most=rated)
        return _doubt_the_factor(sheet, inputs, required, rated)
    with sheet.unprinted():
        enough = (
            f"Class {name}" for name, each in pipes.CLASSES.items() if required <= sheet.limit(each)
        )
        least = next(enough, "more than Class V")
    reason = f"No pipe class is given. Its {sheet.show(required)} needs {least}."
    if least not in (f"Class {name}" for name in pipes.CLASSES):
        sheet.finding("beyond_the_classes", "No standard class of pipe is strong enough.")
    return sheet.not_checked("", label, reason)


def _doubt_the_factor(sheet: Sheet, inputs: Conduit, required: Expr, rated: Expr) -> None:
    """No pass may rest on a factor of 1 that nobody chose."""
    with sheet.unprinted():
        chosen = "hydraulic_factor" in inputs.model_fields_set
        if chosen or not required <= rated < CORPS_FACTOR * required:
            return
    reason = (
        f"It passes with a factor of 1, and not with {CORPS_FACTOR}. Enter the one that applies."
    )
    sheet.not_checked("factor", "D-load: the factor on it", reason)
