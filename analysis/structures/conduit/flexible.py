"""Solid-wall polyethylene pipe: buckling, deflection and wall crushing. Metal pipe: its cover."""

from analysis.calc.expression import Expr, Number, exp, sqrt
from analysis.calc.sheet import Sheet
from analysis.calc.units import CONCRETE_STRESS, PERCENT, PIPE_PRESSURE
from analysis.standards import pipes
from analysis.structures.conduit.inputs import ConduitLoadCase
from analysis.structures.conduit.pipe import Crown, Pipe


def rate_polyethylene(sheet: Sheet, pipe: Pipe) -> tuple[Expr, Expr]:
    """Returns the ring's stiffness, and the soil's support factor."""
    sheet = sheet.topic("pipe", "Stiffness of the pipe")
    assert pipe.inputs.modulus
    sheet.assume("The wall is solid and carries the prism of soil over it, with no arching.")
    ratio = sheet.step("dimension_ratio", "DR", "Dimension ratio", pipe.outside / pipe.wall)
    ring = sheet.given(pipe.inputs.modulus) / (12 * (ratio - 1) ** 3)
    ring = sheet.step("ring_stiffness", "S_r", "Ring stiffness, EI over D³", ring, PIPE_PRESSURE)
    support = 1 / (1 + 4 * exp(-(sheet.limit(pipes.SUPPORT_RATE) * pipe.cover / Number(1, "ft"))))
    with sheet.unprinted():
        shallow = pipe.cover < Number(4, "ft") or pipe.cover < pipe.outside
    if shallow:
        sheet.finding(
            "shallow_cover",
            "The cover is under 4 ft or one diameter, so the soil may not hold the ring as the "
            "buckling formula takes it to, and an empty pipe may float.",
        )
    return ring, sheet.step("support_factor", "B′", "Elastic support factor", support)


def check_polyethylene(
    sheet: Sheet,
    page: Sheet,
    pipe: Pipe,
    rating: tuple[Expr, Expr],
    crown: Crown,
    case: ConduitLoadCase,
) -> dict[str, Expr]:
    """`page` has the loads on it. Returns them by symbol, for the diagram."""
    inputs, (ring, support) = pipe.inputs, rating
    assert crown.live and inputs.fill.soil_modulus
    dead = crown.soil
    if crown.head > pipe.cover:
        dead += page.given(pipe.water) * (crown.head - pipe.cover)
    dead = page.step("dead_pressure", "p_D", "Soil and water at the crown", dead, PIPE_PRESSURE)
    whole = dead + crown.live + page.given_or(case.vacuum, 0 * dead)
    whole = page.step("total_pressure", "p_T", "All that presses on the ring", whole, PIPE_PRESSURE)
    page, soil = sheet.topic("buckling", "Buckling"), sheet.given(inputs.fill.soil_modulus)
    buoyancy = page.step(
        "buoyancy_factor", "R_b", "Buoyancy factor", 1 - 0.33 * crown.submerged / pipe.cover
    )
    allowable = 5.65 / page.limit(pipes.BUCKLING_FACTOR) * sqrt(buoyancy * support * soil * ring)
    label = "Allowable pressure on a pipe that the soil holds"
    allowable = page.step(
        "allowable_pressure", "p_CA", label, allowable, PIPE_PRESSURE, pipes.BUCKLING
    )
    page.check("", "Buckling", whole, at_most=allowable)
    page = sheet.topic("deflection", "Deflection")
    load = page.limit(pipes.BEDDING_CONSTANT) * (
        page.given(inputs.fill.deflection_lag) * dead + crown.live
    )
    label = "Deflection over the mean diameter"
    share = page.step(
        "ratio", "Δ", label, load / (8 * ring + 0.061 * soil), PERCENT, "Modified Iowa formula"
    )
    page.check("", "Deflection", share, at_most=page.limit(pipes.MOST_DEFLECTION))
    page, given = sheet.topic("crushing", "Wall crushing"), inputs.allowable_compression
    stress = whole * pipe.outside / (2 * pipe.wall)
    stress = page.step("stress", "σ", "Compression in the wall", stress, CONCRETE_STRESS)
    page.check(
        "",
        "Wall crushing",
        stress,
        at_most=page.given(given) if given else page.limit(pipes.COMPRESSION),
    )
    return {"p_D": dead, "p_L": crown.live}


def check_metal(sheet: Sheet, pipe: Pipe) -> None:
    sheet, inputs = sheet.topic("cover", "Cover"), pipe.inputs
    assert inputs.minimum_cover and inputs.maximum_cover
    cover = sheet.step("depth", "H", "Cover over the pipe", pipe.cover)
    sheet.check("minimum", "Least cover", cover, at_least=sheet.given(inputs.minimum_cover))
    sheet.check("maximum", "Most cover", cover, at_most=sheet.given(inputs.maximum_cover))
    sheet.finding(
        "cover_only",
        "Only the cover is checked, against the limits that were entered. They must be for this "
        "pipe's gauge and corrugation, its traffic, its water and the metal that corrosion "
        "has left.",
        "omission",
    )
