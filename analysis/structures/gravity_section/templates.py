"""Outlines that follow from a few dimensions. Each has its heel at x = 0."""

from analysis.calc.expression import Expr, Number, cos, is_zero, sin, tan, zero
from analysis.calc.inputs import Inputs, Quantity, quantity
from analysis.calc.sheet import Sheet
from analysis.calc.units import ANGLE, BATTER, ELEVATION, LENGTH, UNIT_WEIGHT
from analysis.mechanics.polygons import Vertex

HEEL = zero(LENGTH)
OGEE_CHORDS = 8


class Template(Inputs):
    unit_weight: Quantity = quantity(
        "Unit weight", "γ_c", UNIT_WEIGHT, at_least="100 pcf", at_most="200 pcf"
    )
    base_elevation: Quantity = quantity("Base elevation", "EL_0", ELEVATION)
    crest_elevation: Quantity = quantity("Crest elevation", "EL_c", ELEVATION)

    def vertices(self, sheet: Sheet) -> list[Vertex]:
        base, crest = sheet.given(self.base_elevation), sheet.given(self.crest_elevation)
        sheet.require(lambda: crest > base, self.crest_elevation, "must be above the base")
        return [(HEEL, base), *self._above_the_heel(sheet, base, crest)]

    def _above_the_heel(self, sheet: Sheet, base: Expr, crest: Expr) -> list[Vertex]:
        """Clockwise, to the toe."""
        raise NotImplementedError


def _run(sheet: Sheet, batter: Quantity | None, height: Expr) -> Expr:
    angle = sheet.given_or(batter, zero(ANGLE))
    if is_zero(angle):
        return HEEL
    return sheet.step("upstream_run", "x_u", "Run of the upstream batter", height * tan(angle))


class NonOverflow(Template):
    crest_width: Quantity = quantity("Crest width", "b_c", LENGTH, above="0 ft")
    downstream_batter: Quantity = quantity(
        "Downstream batter", "θ_d", BATTER, above="0 deg", at_most="80 deg"
    )
    downstream_break: Quantity | None = quantity(
        "It starts at elevation", "EL_d", ELEVATION, None, absent="The crest"
    )
    upstream_batter: Quantity | None = quantity(
        "Upstream batter", "θ_u", BATTER, None, above="0 deg", at_most="80 deg", absent="Plumb"
    )
    upstream_break: Quantity | None = quantity(
        "It starts at elevation", "EL_u", ELEVATION, None, absent="The crest"
    )

    def _above_the_heel(self, sheet: Sheet, base: Expr, crest: Expr) -> list[Vertex]:
        def start(given: Quantity | None) -> Expr:
            level = sheet.given_or(given, crest)
            if given:
                cause = "must be above the base and no higher than the crest"
                sheet.require(lambda: base < level <= crest, given, cause)
            return level

        up = start(self.upstream_break if self.upstream_batter else None)
        down, front = start(self.downstream_break), _run(sheet, self.upstream_batter, up - base)
        back = front + sheet.given(self.crest_width)
        back = sheet.step("crest_end", "x_c", "Downstream edge of the crest", back)
        toe = back + (down - base) * tan(sheet.given(self.downstream_batter))
        toe = sheet.step("toe", "x_toe", "Toe", toe)
        return [(front, up), (front, crest), (back, crest), (back, down), (toe, base)]


class GravityWall(Template):
    crest_width: Quantity = quantity("Crest width", "b_c", LENGTH, above="0 ft")
    base_width: Quantity = quantity("Base width", "b_0", LENGTH, above="0 ft")
    upstream_batter: Quantity | None = quantity(
        "Batter on the loaded side", "θ_u", BATTER, None, above="0 deg", at_most="80 deg",
        absent="Plumb",
    )  # fmt: skip

    def _above_the_heel(self, sheet: Sheet, base: Expr, crest: Expr) -> list[Vertex]:
        front, toe = _run(sheet, self.upstream_batter, crest - base), sheet.given(self.base_width)
        back = front + sheet.given(self.crest_width)
        back = sheet.step("crest_end", "x_c", "Far edge of the crest", back)
        cause = "is less than the crest and the batter take, so the wall would overhang its toe"
        sheet.require(lambda: toe >= back, self.base_width, cause)
        return [(front, crest), (back, crest), (toe, base)]


class Ogee(Template):
    design_head: Quantity = quantity("Design head", "H_d", LENGTH, above="0 ft")
    downstream_batter: Quantity = quantity(
        "Downstream batter", "θ_d", BATTER, at_least="10 deg", at_most="80 deg"
    )

    def _above_the_heel(self, sheet: Sheet, base: Expr, crest: Expr) -> list[Vertex]:
        head, run = sheet.given(self.design_head), tan(sheet.given(self.downstream_batter))
        height = crest - base
        cause = "is too great for the height of the section"
        sheet.require(lambda: 0.126 * head < height, self.design_head, cause)
        sheet.assume(
            "The ogee has a plumb upstream face, a quarter ellipse of 0.282 by 0.126 design heads, "
            "and the curve X^1.85 = 2 Hd^0.85 Y, drawn as chords. These constants are unconfirmed."
        )
        apex = sheet.step("apex", "x_c", "Highest point of the crest", 0.282 * head)
        steep = head * (1 / (0.925 * run)) ** 1.1765
        cut_short = head * (steep / head) ** 1.85 / 2 >= height
        reach = head * (2 * height / head) ** 0.54054 if cut_short else steep
        reach = sheet.step("reach", "X_T", "Length of the curve past the apex", reach)
        vertices: list[Vertex] = []

        def add(x: Expr, y: Expr) -> None:
            n = len(vertices) + 1
            x = x if is_zero(x) else sheet.step(f"x_{n}", f"x_o{n}", f"Ogee, point {n}: x", x)
            y = sheet.step(f"y_{n}", f"y_o{n}", f"Ogee, point {n}: elevation", y, ELEVATION)
            vertices.append((x, y))

        add(HEEL, crest - 0.126 * head)
        for angle in (Number(30, "deg"), Number(60, "deg")):
            add(apex * (1 - cos(angle)), crest - 0.126 * head * (1 - sin(angle)))
        add(apex, crest)
        for chord in range(1, OGEE_CHORDS + (not cut_short)):
            along = chord / OGEE_CHORDS * reach
            add(apex + along, crest - head * (along / head) ** 1.85 / 2)
        x, y = vertices[-1]
        toe = apex + reach if cut_short else x + (y - base) * run
        return [*vertices, (sheet.step("toe", "x_toe", "Toe", toe), base)]
