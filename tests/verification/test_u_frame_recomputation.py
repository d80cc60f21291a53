"""U-frames under ACI 350 against a model-written recomputation, on seeded random frames.

It was written from the method pages without sight of the engine's code, and no licensed engineer
has checked it. Pressures are summed in slices, in feet and kips. The slab is cut as the free body
between the cut and the centre line, where symmetry leaves no shear.
"""

import math
import random
from types import SimpleNamespace

import pytest

from tests.verification.comparison import Expected, calculate, differences
from tests.verification.riser_loads import DRY, WATER, slices
from tests.verification.riser_model import (
    bearing_increase,
    effective_stress,
    flotation,
    meyerhof,
    soil_beside,
)
from tests.verification.riser_random import (
    CATEGORIES,
    elevation,
    foundation_document,
    pick,
    random_soil,
    soil_document,
)
from tests.verification.section_model import Face

SEEDS = range(10)
CONCRETE = 0.15
# Factors on concrete and water, on soil and on the surcharge: service, then factored.
SOIL_HIGH = ((1, 1, 1), (1.2, 1.6, 1.6))
SOIL_LOW = ((1, 1, 0), (1.2, 0.6, 0))


def random_frame(seed):
    rng = random.Random(seed)
    u = SimpleNamespace(criteria=rng.choice(("usace-normal", "usace-critical", "nysdec")))
    u.clear = rng.choice((pick(rng, 2, 8), pick(rng, 8, 40)))
    u.wall, u.slab = pick(rng, 0.9, 2.5), pick(rng, 1, 3.5)
    u.top, u.strength = u.slab + pick(rng, 3, 18), rng.choice((3, 4, 5))
    u.ground = rng.choice((None, u.top, pick(rng, 0.5, u.top), pick(rng, u.slab, u.top)))
    u.fill, u.soil = random_soil(rng), random_soil(rng)
    u.pressure = rng.choice(("at_rest", "rankine", pick(rng, 0.3, 0.9)))
    u.allowable, u.embedment = rng.choice((None, pick(rng, 0.4, 2))), pick(rng, 0, 4)
    u.bars = {
        member: [(rng.randint(5, 9), rng.choice((6, 9, 12)), rng.choice((2, 3))) for _ in range(2)]
        for member in ("wall", "slab")
    }
    u.cases = []
    for category in CATEGORIES:
        c = SimpleNamespace(category=category, full=rng.random() < 0.6)
        c.pool = rng.choice((None, pick(rng, 0.1, u.top), pick(rng, 0.1, u.top), u.top + 2))
        c.level = pick(rng, u.slab, u.top) if c.full and rng.random() < 0.5 else None
        c.surcharge = rng.choice((0, pick(rng, 0.1, 0.6))) if u.ground else 0
        u.cases.append(c)
    return u


def document(u):
    frame = {
        "type": "u_frame",
        "criteria": u.criteria,
        "concrete": {
            "unit_weight": f"{CONCRETE} kcf",
            "strength": f"{u.strength} ksi",
            "steel_yield": "60 ksi",
            "code": "aci-350",
        },
        "clear_width": f"{u.clear} ft",
        "walls": {"top_elevation": elevation(u.top), "thickness": f"{u.wall} ft"},
        "slab": {"bottom_elevation": elevation(0), "thickness": f"{u.slab} ft"},
        "foundation": foundation_document(u),
        "reinforcement": {member: {} for member in u.bars},
        "load_cases": [],
    }
    if u.ground:
        frame["backfill"] = {"soil": "fill", "elevation": elevation(u.ground)}
        key = "theory" if isinstance(u.pressure, str) else "coefficient"
        frame["earth_pressure"] = {key: u.pressure}
    for member, faces in u.bars.items():
        for side, (size, spacing, cover) in zip(("", "opposite_"), faces, strict=True):
            frame["reinforcement"][member] |= {
                f"{side}bars": f"#{size} @ {spacing} in",
                f"{side}cover": f"{cover} in",
            }
    for c in u.cases:
        case = {"id": c.category, "category": c.category, "inside": "full" if c.full else "empty"}
        case |= {"headwater": elevation(c.pool)} if c.pool else {}
        case |= {"inside_level": elevation(c.level)} if c.level else {}
        case |= {"surcharge": f"{c.surcharge} ksf"} if c.surcharge else {}
        frame["load_cases"].append(case)
    return frame, [soil_document("fill", u.fill), soil_document("ground", u.soil)]


class Loaded:
    """A frame in one load case. A moment is positive when it pulls the outside or the bottom."""

    def __init__(self, u, c):
        self.u, self.c, self.pool = u, c, c.pool or DRY
        self.inside = (c.level or max(u.top, self.pool)) if c.full else DRY
        self.width = u.clear + 2 * u.wall
        sine = math.sin(math.radians(u.fill.phi))
        theories = {"at_rest": 1 - sine, "rankine": (1 - sine) / (1 + sine)}
        self.coefficient = theories.get(u.pressure, u.pressure)
        self.uplift = WATER * max(0, self.pool)
        self.on_wall = CONCRETE * u.top + WATER * max(0, self.pool - u.top)
        self.on_floor = CONCRETE * u.slab + WATER * max(0, self.inside - u.slab)
        self.mean = (2 * u.wall * self.on_wall + u.clear * self.on_floor) / self.width

    def push(self, low, pivot, factors):
        """The inward force above a height, and its moment about another."""
        u, (water, soil, live) = self.u, factors
        force = moment = 0
        for z, dz in slices(low, u.top, (u.slab, u.ground, self.pool, self.inside)):
            head = max(0, self.pool - z) - (max(0, self.inside - z) if z > u.slab else 0)
            pressure = water * WATER * head
            if z < (u.ground or 0):
                stress = effective_stress(u.fill, u.ground, self.pool, z)
                pressure += self.coefficient * (soil * stress + live * self.c.surcharge)
            force, moment = force + pressure * dz, moment + pressure * dz * (z - pivot)
        return force, moment

    def wall(self, share, factors):
        """The moment, shear and tension at a share of the height."""
        z = self.u.slab + share * (self.u.top - self.u.slab)
        shear, moment = self.push(z, z, factors)
        return moment, shear, 0

    def slab(self, share, factors):
        """The same at a share of the way from the wall to the centre line."""
        u, half = self.u, self.u.clear / 2
        thrust, centre = self.push(0, u.slab / 2, factors)
        # Uplift and bearing are both uniform, so together they are the mean weight.
        floor, wall = (factors[0] * (self.mean - load) for load in (self.on_floor, self.on_wall))
        centre += floor * half**2 / 2 + wall * u.wall * (half + u.wall / 2)
        back = (1 - share) * half
        return centre + floor * back**2 / 2, floor * back, -thrust


def faces(u, member):
    strip = SimpleNamespace(h=12 * getattr(u, member), fc=u.strength, fy=60, code="aci-350")
    return {
        sign: Face(strip, bars, member) for sign, bars in zip((1, -1), u.bars[member], strict=True)
    }


def required_moment(face, sign, service, factored):
    """In kip-ft. S_d times the factored moment is the service one at the permissible stress."""
    depth = face.s.h
    at_bars = [sign * m + max(0, n) * (depth - face.block) / 24 for m, _, n in (service, factored)]
    reach = math.hypot(face.spacing, 4 + face.diameter)
    stress = min(36, max(20, 320 / (1.2 if depth >= 16 else 1.35) / reach))
    return max(at_bars[1], max(1.4, face.phi() * 60 / stress) * at_bars[0])


def worst(frame, member, cuts=10):
    """The greatest required moment on each face, and the greatest share of the shear strength."""
    sides, moments, shear = faces(frame.u, member), {1: 0, -1: 0}, 0
    for step in range(cuts + 1):
        for factors in (SOIL_HIGH, SOIL_LOW):
            service, factored = (getattr(frame, member)(step / cuts, f) for f in factors)
            for sign, face in sides.items():
                moments[sign] = max(moments[sign], required_moment(face, sign, service, factored))
                if max(sign * service[0], sign * factored[0]) > 0:
                    pull = max(0, factored[2]) / (12 * face.s.h)
                    strength = 1.5 * math.sqrt(face.s.fc / 1000) * 12 * face.d * (1 - pull / 0.5)
                    shear = max(shear, max(abs(factored[1]), 1.4 * abs(service[1])) / strength)
    return moments, max(12 * moments[sign] / face.capacity for sign, face in sides.items()), shear


def stability(frame, out):
    u, name = frame.u, frame.c.category
    # Water between the walls is water inside, even where it is higher than they are.
    above = WATER * 2 * u.wall * max(0, frame.pool - u.top)
    weight, uplift = frame.mean * frame.width, frame.uplift * frame.width
    flotation(name, name, weight - above, uplift - above, out)
    pressure = frame.mean - frame.uplift
    if pressure <= 0:
        out.verdicts[f"{name}.bearing"] = "fail"
        return
    ultimate = meyerhof(u, frame.pool, frame.width, frame.width)
    ultimate -= effective_stress(soil_beside(u), u.embedment, frame.pool, u.ground or 0)
    limit = (u.allowable or ultimate / 3) * bearing_increase(u.criteria, name)
    out.values[f"{name}.bearing.max_pressure"] = 1000 * pressure
    out.values[f"{name}.bearing.allowable"] = 1000 * limit
    out.check(f"{name}.bearing", pressure, limit)


def members(frame):
    """The slab of a frame that floats is not checked."""
    return ("wall", "slab") if frame.mean > frame.uplift else ("wall",)


def recompute(u):
    """Stability, and the forces at the corners."""
    out = Expected()
    for c in u.cases:
        frame = Loaded(u, c)
        stability(frame, out)
        for member in members(frame):
            for kind, factors in zip(("service", "factored"), SOIL_HIGH, strict=True):
                forces = getattr(frame, member)(0, factors)
                for key, force in zip(("moment", "shear", "tension"), forces, strict=True):
                    if abs(force) > 1e-9:
                        out.values[f"{c.category}.{member}.{kind}_{key}"] = force
    return out


def missed_cuts(u, cuts=10):
    """Where the product's cuts, taken together, differ from the worst of all cuts."""
    values, verdicts, _ = calculate(*document(u))
    found = []
    for c in u.cases:
        frame = Loaded(u, c)
        for member in members(frame):
            name = f"{c.category}.{member}"
            moments, bending, shear = worst(frame, member, cuts)
            for check, share in (("flexure", bending), ("shear", shear)):
                theirs = {
                    v for k, v in verdicts.items() if k.startswith(name) and k.endswith(check)
                }
                if ("fail" in theirs) != (share > 1):
                    found.append((f"{name}.{check}", theirs, share))
            reported = [
                v for k, v in values.items() if k.startswith(name) and "required_moment" in k
            ]
            for sign, moment in moments.items():
                if moment > 1e-6 and moment != pytest.approx(
                    min(reported, key=lambda v, m=moment: abs(v - m), default=0), rel=1e-6
                ):
                    found.append((f"{name}.face_{sign}", reported, moment))
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_random_frame_agrees(seed):
    frame = random_frame(seed)
    assert differences(recompute(frame), *document(frame)) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_the_worst_cut_is_found(seed):
    assert missed_cuts(random_frame(seed)) == []
