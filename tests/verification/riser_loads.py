"""The loads on a riser, summed over horizontal slices: a model-written recomputation.

It was written from the method page without sight of the engine's code. Units are feet and kips,
and heights are above the base. `axis` is 0 for loads along the width and 1 along the length.
"""

import math
from itertools import pairwise

from tests.verification.comparison import bisect

WATER = 0.0624
GRAVITY = 32.174
DRY = -math.inf


def slices(low, high, levels):
    """Gauss points and their thicknesses: exact for a cubic between one level and the next."""
    edges = sorted({low, high} | {z for z in levels if z is not None and low < z < high})
    for a, b in pairwise(edges if high > low else ()):
        for side in (-1, 1):
            yield (a + b) / 2 + side * (b - a) / math.sqrt(12), (b - a) / 2


def plan_area(s, sides):
    return sides[0] * sides[1] * (math.pi / 4 if s.shape == "round" else 1)


def total_stress(soil, ground, pool, z):
    """The weight of the soil over a height, without any free water above the ground."""
    return sum(
        (soil.saturated if y < pool else soil.moist) * dy for y, dy in slices(z, ground, [pool])
    )


def wedge_coefficient(phi, horizontal, vertical):
    """The greatest thrust of any plane wedge behind a smooth wall, over γ h² / 2."""

    def thrust(slope):
        return ((1 - vertical) * math.tan(slope - phi) + horizontal) / math.tan(slope)

    return thrust(bisect(lambda a: thrust(a + 1e-6) - thrust(a - 1e-6), 1e-3, math.pi / 2 - 1e-3))


class Column:
    """A riser in one load case."""

    def __init__(self, r, c):
        self.r, self.c = r, c
        self.pool = DRY if c.pool is None else c.pool
        self.inside = {"empty": DRY, "pool": self.pool, "full": max(r.top, self.pool)}[c.inside]
        self.ground = r.ground or 0
        parts = r.segments + r.attachments
        self.levels = [self.pool, self.ground] + [z for p in parts for z in (p.foot, p.top)]
        self.summit = max(p.top for p in parts)
        self.base = r.footing[0] * r.footing[1]

    def slices(self, low, high):
        return slices(low, high, self.levels)

    def segment(self, z):
        return next((s for s in self.r.segments if s.foot <= z < s.top), None)

    def areas(self, z):
        """The areas within the outside face and within the bore."""
        s = self.segment(z)
        if s:
            return plan_area(s, s.size), plan_area(s, s.bore)
        return (self.base if z < self.r.thickness else 0), 0

    def sides(self, z):
        s = self.segment(z)
        return s.size if s else self.r.footing if z < self.r.thickness else (0, 0)

    def attached(self, z):
        return max((a.width for a in self.r.attachments if a.foot <= z <= a.top), default=0)

    def outline(self, z, axis):
        return max(self.sides(z)[1 - axis], self.attached(z))

    def holes(self):
        """Each opening's missing weight, and its height if it has one."""
        for width, height, level in self.r.openings:
            wall = self.segment(level).wall if level else max(s.wall for s in self.r.segments)
            yield self.r.concrete * wall * width * (height or width * math.pi / 4), level

    def body(self, cut):
        """The masses of concrete and attachments above a cut, as (weight, height)."""
        r = self.r
        for z, dz in self.slices(cut, r.top):
            outer, bore = self.areas(z)
            yield r.concrete * (outer - bore) * dz, z
        for weight, level in self.holes():
            if cut == 0 or (level and level > cut):
                yield -weight, level or r.thickness
        for part in r.attachments:
            if part.top > cut:
                yield part.weight, max(cut, (part.foot + part.top) / 2)

    def weight(self, cut):
        """An attachment that spans a joint shakes it, but does not hold it down."""
        unplaced = sum(weight for weight, level in self.holes() if not level)
        spanning = sum(a.weight for a in self.r.attachments if a.foot < cut < a.top)
        return sum(weight for weight, _ in self.body(cut)) - unplaced - spanning

    def contents(self, cut):
        top = min(self.inside, self.r.top)
        return [(WATER * self.areas(z)[1] * dz, z) for z, dz in self.slices(cut, top)]

    def beside(self, top):
        """The volumes over the footing and outside the barrel."""
        return [((self.base - self.areas(z)[0]) * dz, z) for z, dz in self.slices(0, top)]

    def soil(self):
        fill = self.r.fill
        return [
            (volume * (fill.saturated if z < self.pool else fill.moist), z)
            for volume, z in self.beside(self.ground)
        ]

    def buoyancy(self, cut):
        """The net lift on the concrete above a joint, from the pressure on every level face."""

        def pressure(level, z):
            return WATER * max(0, level - z)

        outer, bore = self.areas(cut)
        lift = pressure(max(self.pool, self.inside), cut) * (outer - bore)
        for s in self.r.segments:
            if cut < s.top < self.r.top:
                (outer, bore), (next_outer, next_bore) = self.areas(s.foot), self.areas(s.top)
                lift += pressure(self.pool, s.top) * (next_outer - outer)
                lift += pressure(self.inside, s.top) * (bore - next_bore)
        # Only the rim takes the water above: the cap of an empty riser does not load its joints.
        outer, bore = self.areas(self.r.segments[-1].foot)
        return lift - pressure(self.pool, self.r.top) * (outer - bore)

    def wind(self, cut, axis):
        speed, exposure, force, width = self.c.wind
        pressure = 0.00256e-3 * exposure * speed**2 * 0.85 * force
        for z, dz in self.slices(max(cut, self.ground or self.r.thickness), self.summit):
            given = width and self.segment(z)
            across = max(width, self.attached(z)) if given else self.outline(z, axis)
            yield pressure * across * dz, z

    def current(self, cut, axis):
        speed, drag = self.c.current
        pressure = drag * WATER * speed**2 / (2 * GRAVITY)
        for z, dz in self.slices(cut, self.summit):
            yield pressure * self.outline(z, axis) * dz, z

    def ice(self, cut, axis):
        load, level = self.c.ice
        level = level or self.pool
        if level > cut:
            yield load * self.outline(level, axis), level

    def added_area(self, z, axis):
        """The plan area of the water outside that moves with the riser."""
        s, sides = self.segment(z), self.sides(z)
        across, deep = sides[1 - axis], sides[axis]
        bare = math.pi * across**2 / 4
        if across and not (s and s.shape == "round"):
            bare *= 1 + 0.51 * math.sqrt(deep / across)
        if self.attached(z) <= across:
            return bare
        # Hanging something on the barrel cannot make it move less water.
        circle = math.pi * self.attached(z) ** 2 / 4
        return max(bare, circle + max(0, circle - self.areas(z)[0]))

    def soil_increment(self, cut, axis):
        quake, fill = self.c.quake, self.r.fill
        buried = list(self.slices(cut, self.ground))
        if not buried:
            return
        stress = sum(total_stress(fill, self.ground, self.pool, z) * dz for z, dz in buried)
        across = max(self.sides(z)[1 - axis] for z, _ in buried)
        added, share = 2 * quake.horizontal, 0.6
        if quake.method != "wood":
            phi = math.radians(fill.phi)
            shaken = wedge_coefficient(phi, quake.horizontal, quake.vertical)
            added, share = max(0, shaken - wedge_coefficient(phi, 0, 0)), 2 / 3
            if (wet := min(self.pool, self.ground)) > 0:
                whole = self.slices(0, self.ground)
                total = sum(total_stress(fill, self.ground, self.pool, z) * dz for z, dz in whole)
                ratio = total / (total - WATER * wet**2 / 2)
                shaken = wedge_coefficient(phi, ratio * quake.horizontal, quake.vertical)
                added = max(added, (shaken - wedge_coefficient(phi, 0, 0)) / ratio)
        yield added * stress * across, cut + share * (self.ground - cut)

    def masses(self, cut):
        return [*self.body(cut), *self.contents(cut), *(self.soil() if cut == 0 else ())]

    def quake(self, cut, axis):
        shaking = self.c.quake.horizontal
        yield from ((shaking * weight, z) for weight, z in self.masses(cut))
        for z, dz in self.slices(max(cut, self.ground), min(self.pool, self.summit)):
            yield shaking * WATER * self.added_area(z, axis) * dz, z
        yield from self.soil_increment(cut, axis)

    def lateral(self, cut, axis, factors=None):
        """The shear and the moment at a cut."""
        shear = moment = 0
        for kind in ("wind", "current", "ice", "quake"):
            if getattr(self.c, kind):
                for force, z in getattr(self, kind)(cut, axis):
                    force *= factors[kind] if factors else 1
                    shear, moment = shear + force, moment + force * (z - cut)
        return shear, moment
