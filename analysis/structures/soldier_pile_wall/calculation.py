"""Embedment by limit equilibrium, then the forces in the pile."""

from dataclasses import dataclass
from functools import reduce

from analysis.calc.errors import NoSolutionError
from analysis.calc.expression import Expr, Number, maximum, minimum, sqrt
from analysis.calc.sheet import Sheet
from analysis.calc.units import FORCE, LINE_MOMENT, MOMENT
from analysis.mechanics.concrete import STEEL_MODULUS
from analysis.mechanics.free_body import FreeBody, force_table
from analysis.mechanics.loads import Direction, Load, LoadClass, Name, cut, point_load
from analysis.standards import anchored_walls as limits
from analysis.structures.common import Site, failure_stated, note_amounts
from analysis.structures.load_cases import open_load_case, require_a_load_case
from analysis.structures.soldier_pile_wall.drawing import pile_diagrams, section_drawing
from analysis.structures.soldier_pile_wall.inputs import SoldierPileWall
from analysis.structures.soldier_pile_wall.pressures import (
    GRADE,
    Wall,
    above_grade,
    below_grade,
    set_out,
)
from analysis.structures.soldier_pile_wall.tieback import check_tieback, rate_tieback

# The embedment is sought down to this many wall heights.
DEEPEST = 10
WITHOUT = {
    (LoadClass.SEISMIC_EARTH,): ("no_earthquake", "no earthquake"),
    (LoadClass.LIVE,): ("no_surcharge", "no surcharge"),
    (LoadClass.SEISMIC_EARTH, LoadClass.LIVE): ("soil_alone", "soil alone"),
}


@dataclass(frozen=True)
class Steel:
    moment: Expr
    shear: Expr


def draw(sheet: Sheet, inputs: SoldierPileWall, site: Site) -> Wall:
    wall = set_out(sheet, inputs, site)
    sheet.book.drawing = section_drawing(sheet, wall)
    return wall


def calculate(sheet: Sheet, inputs: SoldierPileWall, site: Site) -> None:
    wall = draw(sheet, inputs, site)
    sheet.assume("The ground is level and drained on both sides: there is no water pressure.")
    sheet.assume(
        "Below grade the backfill's weight and coefficient give the active pressure, on the holes "
        "only. Surcharge and earthquake act above grade only, and no limit is raised for them."
    )
    sheet.finding(
        "not_covered",
        "Lagging, deflection, corrosion, basal heave, global stability and the stages of "
        "construction are not checked.",
        "omission",
    )
    with sheet.unprinted():
        shallow = sheet.given(inputs.embedment) < Number(10, "ft")
    if shallow:
        sheet.finding(
            "shallow",
            "The embedment is under 10 ft, the least that WSDOT allows. No minimum is checked.",
        )
    steel = _rate_pile(sheet, wall)
    tieback = rate_tieback(sheet, wall, inputs.anchor) if inputs.anchor else None
    counted = ["piles", *["anchors"] * bool(tieback)]
    note_amounts(sheet, None, dict.fromkeys(counted, 1 / wall.spacing))
    require_a_load_case(sheet, inputs)
    for index, case in enumerate(inputs.load_cases):
        page = open_load_case(sheet, index, case)
        loads = above_grade(page, wall, case)
        ways, doubtful = [(page, loads)], _relieving(page, wall, loads)
        for absent, name in WITHOUT.items():
            if doubtful.issuperset(absent):
                ways.append((page.part(*name), [e for e in loads if e.load_class not in absent]))
        for way, above in ways:
            with failure_stated(way):
                _check_embedment(way, wall, above)
                body, depth, reaction = _balance(way, wall, above)
                if tieback and way is page:
                    check_tieback(way, tieback, reaction.force * wall.spacing)
                _check_pile(way, wall, steel, body, depth, reaction)


def _relieving(sheet: Sheet, wall: Wall, loads: list[Load]) -> set[LoadClass]:
    """What pushes above the tieback levers the toe and the span back, but may not be there."""

    def may_relieve(load: Load, tieback: Expr) -> bool:
        above, below = (
            abs(FreeBody(cut(sheet, [load], *ends)).moment(GRADE, tieback))
            for ends in ((tieback, None), (None, tieback))
        )
        # The span feels less of a low load than the toe does, so this errs toward trying it.
        return 3 * above > below

    if (tieback := wall.anchor_height) is None:
        return set()
    with sheet.unprinted():
        passing = (each for each in loads if each.load_class is not LoadClass.EARTH)
        return {each.load_class for each in passing if may_relieve(each, tieback)}


def _rate_pile(sheet: Sheet, wall: Wall) -> Steel:
    sheet, pile = sheet.topic("pile", "Strength of the pile"), wall.inputs.pile
    sheet.assume("The lagging and the soil brace the pile against buckling.")
    strength, depth, web = map(sheet.given, (pile.steel_yield, pile.depth, pile.web))
    moment = strength * sheet.given(pile.plastic_modulus) / sheet.limit(limits.FLEXURE)
    compact = 0.38 * sqrt(STEEL_MODULUS / strength)
    if pile.flange_slenderness is None:
        text = (
            f"The flanges are taken as compact, which needs b/2tf of {sheet.show(compact)} or less."
        )
        sheet.finding("flange_slenderness", f"{text} Many HP sections are not.", "reliance")
    elif (flange := sheet.given(pile.flange_slenderness)) > compact:
        sheet.remark(
            "The flanges are not compact. The elastic modulus is taken as 0.8 Z, which is low."
        )
        moment *= 1 - 0.44 * (flange - compact) / (sqrt(STEEL_MODULUS / strength) - compact)
    moment = sheet.step(
        "allowable_moment", "M_a", "Allowable moment", moment, MOMENT, limits.FLEXURE.clause
    )
    stocky = 2.24 * sqrt(STEEL_MODULUS / strength)
    stocky = sheet.step(
        "stocky_web",
        "λ_w",
        "Greatest slenderness of a stocky web",
        stocky,
        clause=limits.SHEAR.clause,
    )
    shear = 0.6 * strength * depth * web
    if pile.web_slenderness and (slenderness := sheet.given(pile.web_slenderness)) > stocky:
        buckling = minimum(Number(1.1) * sqrt(5.34 * STEEL_MODULUS / strength) / slenderness, 1)
        shear = shear * buckling / sheet.limit(limits.SLENDER_SHEAR)
    else:
        shear = shear / sheet.limit(limits.SHEAR)
    if pile.web_slenderness is None and depth / web > stocky:
        text = f"The web is taken as stocky, which needs h/tw of {sheet.show(stocky)} or less."
        sheet.remark(f"The whole depth is too much to show that the web is stocky. {text}")
        sheet.finding("web_slenderness", f"{text} Enter it from the steel tables.", "reliance")
    return Steel(
        moment,
        sheet.step(
            "allowable_shear", "V_a", "Allowable shear", shear, FORCE, limits.SHEAR_EQUATION
        ),
    )


def _depth_of_balance(
    sheet: Sheet, wall: Wall, above: list[Load], factor: Expr, name: str
) -> tuple[Expr, list[Load]]:
    """Where passive pressure balances the moment about the tieback, or about the pile's end."""

    def moments(depth: Expr) -> tuple[Expr, list[Load]]:
        active, passive = below_grade(sheet, wall, depth)
        pivot, anchored = wall.anchor_height or -depth, wall.anchor_height is not None
        driving = FreeBody(above + active).moment(GRADE, pivot, clockwise=anchored)
        resisting = FreeBody(passive).moment(GRADE, pivot, clockwise=not anchored)
        return resisting - factor * driving, above + active + passive

    if wall.anchor_height and FreeBody(above).moment(GRADE, wall.anchor_height) <= 0:
        raise NoSolutionError(
            "The tieback is at or below the resultant of the pressure, so the wall tips about it "
            "and free earth support does not apply."
        )
    root = sheet.root(lambda depth: moments(depth)[0], GRADE, DEEPEST * wall.height)
    if root is None:
        raise NoSolutionError(f"No embedment up to {DEEPEST} times the height holds the wall.")
    about = "the tieback" if wall.anchor_height else "that depth"
    depth = sheet.step(name, "D_0", f"Depth at which the moments about {about} balance", root)
    residual, loads = moments(depth)
    sheet.residual(depth, "Resisting less driving moment", residual, LINE_MOMENT)
    return depth, loads


def _check_embedment(sheet: Sheet, wall: Wall, above: list[Load]) -> None:
    sheet = sheet.topic("embedment", "Embedment")
    factor = sheet.given(wall.inputs.embedment_factor)
    depth, _ = _depth_of_balance(sheet, wall, above, factor, "balance")
    if wall.anchor_height is None:
        depth = sheet.limit(limits.TOE_ALLOWANCE) * depth
    required = sheet.step("required", "D_req", "Embedment required", depth)
    sheet.check("", "Embedment", required, at_most=sheet.given(wall.inputs.embedment))


def _balance(sheet: Sheet, wall: Wall, above: list[Load]) -> tuple[FreeBody, Expr, Load]:
    """The unfactored free body, its depth, and the reaction of the tieback or the pile's end."""
    sheet = sheet.topic("equilibrium", "Equilibrium with a factor of 1")
    depth, loads = _depth_of_balance(sheet, wall, above, Number(1), "depth")
    if wall.anchor_height:
        name, way, y = Name("tieback", "R_t", "Tieback"), Direction.RIGHT, wall.anchor_height
    else:
        name, way, y = Name("toe", "R_e", "Reaction behind the pile's end"), Direction.LEFT, -depth
    reaction = point_load(
        sheet, name, LoadClass.REACTION, way, FreeBody(loads).force(way.opposite), GRADE, y
    )
    body = FreeBody([*loads, reaction])
    totals = (0 * reaction.force, body.force(Direction.LEFT), body.moment(GRADE, y))
    title = "Forces on a unit length of wall. Across is outward; moments are about the reaction."
    force_table(sheet, title, body, (GRADE, y), totals=totals, forward=Direction.LEFT)
    return body, depth, reaction


def _check_pile(
    sheet: Sheet, wall: Wall, steel: Steel, body: FreeBody, depth: Expr, reaction: Load
) -> None:
    sheet = sheet.topic("pile", "Shear and moment in the pile")
    pressures, anchor = body.loads[:-1], wall.anchor_height

    def above(name: str, y: Expr, held: bool) -> FreeBody:
        return FreeBody(cut(sheet.part(name), pressures, y, None) + ([reaction] if held else []))

    def outward(name: str, y: Expr, held: bool) -> Expr:
        return above(name, y, held).force(Direction.LEFT)

    net_rise = wall.passive_rise - wall.active_rise
    level = -minimum(wall.active_at_grade / net_rise, depth)
    level = sheet.step("net_zero", "y_n", "Level at which the net pressure is zero", level)
    shears = {"the level of no net pressure": outward("net_zero", level, anchor is not None)}
    moments: dict[str, Expr] = {}
    if anchor:
        top = above("tieback", anchor, False)
        shears["just above the tieback"] = top.force(Direction.LEFT)
        shears["just below the tieback"] = top.force(Direction.LEFT) - reaction.force
        moments["the tieback"] = top.moment(GRADE, anchor)
        # Down from the tieback the shear rises through zero before the net pressure does.
        root = sheet.root(lambda down: outward("", anchor - down, True), GRADE, anchor - level)
    else:
        shears["the pile's end"] = reaction.force
        root = sheet.root(lambda down: -outward("", -down, False), GRADE, depth)
    if root is None:
        raise NoSolutionError("The shear in the pile never passes through zero.")
    label = f"Distance below {'the tieback' if anchor else 'grade'} to zero shear"
    root = sheet.step("zero_shear", "z_0", label, root)
    y = (anchor or GRADE) - root
    span = above("span", y, anchor is not None)
    sheet.residual(root, "Shear there", span.force(Direction.LEFT))
    moments["zero shear"] = span.moment(GRADE, y)
    for name, symbol, found, kind, limit in (
        ("moment", "M", moments, MOMENT, steel.moment),
        ("shear", "V", shears, FORCE, steel.shear),
    ):
        steps = [
            sheet.step(
                f"{name}_{n}",
                f"{symbol}_{n}",
                f"{name.capitalize()} at {place}".replace("at just", "just"),
                abs(value) * wall.spacing,
                kind,
            )
            for n, (place, value) in enumerate(found.items(), 1)
        ]
        most = sheet.step(
            f"max_{name}", f"{symbol}_max", f"Greatest {name}", reduce(maximum, steps), kind
        )
        check = "flexure" if name == "moment" else name
        sheet.check(check, f"Pile: {check}", most, at_most=limit)
    sheet.exhibit(pile_diagrams(sheet, wall, body, depth, [y, level]))
