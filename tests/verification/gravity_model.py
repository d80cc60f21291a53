"""Cracking, checks and verdicts of a gravity section, for the model-written recomputation."""

import math

from tests.verification import gravity_loads as loads
from tests.verification.comparison import Expected, bisect
from tests.verification.gravity_random import CATEGORIES

USACE = {
    ("usace-normal", "well_defined"): (1.4, 1.2, 1.1),
    ("usace-normal", "ordinary"): (1.5, 1.3, 1.1),
    ("usace-normal", "limited"): (3.0, 2.6, 2.2),
    ("usace-critical", "well_defined"): (1.7, 1.3, 1.1),
    ("usace-critical", "ordinary"): (2.0, 1.5, 1.1),
    ("usace-critical", "limited"): (math.inf,) * 3,
}
FERC = {"ferc": (3.0, 2.0, 1.3), "ferc-low": (2.0, 1.25, 1.0)}
STEPS = 200


def required_factor(s, case, cohesive):
    criteria, rank, quake = s["criteria"], CATEGORIES.index(case["category"]), case.get("seismic")
    if criteria == "em-2200":
        return (2.0, 1.7, 1.3)[rank]
    if criteria == "nysdec":
        return ((1.5, 1.25), (2.0, 1.5))[cohesive][bool(quake)]
    if criteria in FERC:
        after = "after_earthquake" in case
        if cohesive:
            return FERC[criteria][2 if after else min(rank, 1)]
        return 1.3 if after or case.get("maximum_flood") else 1.5
    row = criteria, s["site_information"]
    if row == ("usace-critical", "ordinary") and quake and not quake["site_specific"]:
        return (2.0, 1.7, 1.3)[rank]
    return USACE[row][rank]


def required_contact(s, case):
    if s["criteria"] in FERC:
        return 0
    if s["criteria"] == "nysdec":
        return 0 if "seismic" in case else 1
    return (1, 0.75, 0)[CATEGORIES.index(case["category"])]


def allowable_pressure(s, case, plane):
    rank = CATEGORIES.index(case["category"])
    if "joint" in plane.name:
        return (0.3, 0.5, 0.9)[rank] * s["concrete_strength"]
    increases = {"usace": (1, 1.15, 1.5), "em": (1, 1, 1.33)}
    increase = increases.get(s["criteria"].split("-")[0], (1, 1, 1))[rank]
    return s["foundation"].get("allowable_bearing", 0) * increase


def find_crack(s, case, plane, static, start, at_toe):
    """Walks the tip along until the stress there is no longer tension. None if it never is."""
    width = plane.toe - plane.heel

    def closing(crack):
        force, moment = loads.uplift(s, case, plane, crack)
        v, m = static.v - force, static.m - moment
        about_dry_end = m if at_toe else v * width - m
        return about_dry_end - v * (width - crack) / 3 if v > 0 else -1

    if start >= width:
        force, moment = loads.uplift(s, case, plane, width)
        return width if 0 < static.m - moment < (static.v - force) * width else None
    if closing(start) >= 0:
        return start
    stations = [start + (width - start) * i / STEPS for i in range(1, STEPS)] + [width * 0.999999]
    if "drains" in s and start < s["drains"]["position"] - plane.heel < width:
        stations.append(s["drains"]["position"] - plane.heel)
    for station in sorted(stations):
        if closing(station) >= 0:
            return bisect(closing, start, station)
        start = station
    return None


def anchor_shares(s, plane):
    return [
        loads.reaches(group, plane)
        * (group["count"] * group["area"] * group["allowable_stress"] / s["length"])
        * math.cos(math.radians(group["inclination"]))
        for group in s.get("anchors", ())
    ]


def sliding(out, name, s, case, plane, v, h, bonded):
    strength = plane.strength
    friction, cohesion = strength["friction_coefficient"], strength.get("cohesion", 0)
    if "after_earthquake" in case and "residual_friction_coefficient" in strength:
        friction, cohesion = strength["residual_friction_coefficient"], 0
    shear = max(h - sum(anchor_shares(s, plane)), 0) if h > 0 else -h
    allowable = strength.get("allowable_sliding_coefficient")
    if shear < 1e-9:
        out.branches.add("no shear")
        return
    out.values[f"{name}.sliding.coefficient"] = shear / v
    if s["criteria"] == "sliding-coefficient":
        out.check(f"{name}.sliding", shear / v, allowable)
        return
    factor = out.values[f"{name}.sliding.factor"] = (friction * v + cohesion * bonded) / shear
    if s["criteria"] in FERC and "seismic" in case:
        judged = any(
            "after_earthquake" in other and loads.levels(other)[0] >= loads.levels(case)[0]
            for other in s["load_cases"]
        )
        out.verdicts[f"{name}.sliding"] = "not_applicable" if judged else "not_checked"
    else:
        out.check(f"{name}.sliding", required_factor(s, case, cohesion > 0), factor)
    if allowable:
        out.check(f"{name}.sliding.allowable_coefficient", shear / v, allowable)


def no_equilibrium(out, name):
    out.branches.add("no equilibrium")
    for check in ("resultant", "bearing", "sliding"):
        out.verdicts[f"{name}.{check}"] = "fail"


def judge(out, name, s, case, plane, v, h, m, broken):
    """Records one resultant's checks. Gives the lengths that lift at the heel and at the toe."""
    width = plane.toe - plane.heel
    if v <= 0 or not 0 < m / v < width:
        no_equilibrium(out, name)
        return width, width
    x = m / v
    contact = min(width, 3 * x, 3 * (width - x))
    lifted = (width - contact, 0) if x > width / 2 else (0, width - contact)
    peak = 2 * v / contact if contact < width else v / width * (1 + abs(6 * x / width - 3))
    out.values |= {
        f"{name}.resultant.vertical": v,
        f"{name}.resultant.eccentricity": x - width / 2,
        f"{name}.resultant.base_in_compression": 100 * contact / width,
        f"{name}.bearing.max_pressure": 1000 * peak,
    }
    out.check(f"{name}.resultant", required_contact(s, case), contact / width)
    if allowable := allowable_pressure(s, case, plane):
        out.check(f"{name}.bearing", peak, allowable)
    else:
        out.verdicts[f"{name}.bearing"] = "not_checked"
    lost = [max(pair) for pair in zip(lifted, broken, strict=True)]
    sliding(out, name, s, case, plane, v, h, max(width - sum(lost), 0))
    return lost


def check_plane(out, s, case, plane, broken):
    """Gives the lengths at the heel and at the toe that are cracked once the load case is over."""
    name, width = case["id"] + plane.name, plane.toe - plane.heel
    static = loads.static_loads(s, case, plane)
    head, tail = (max(surface - plane.y, 0) for surface in loads.levels(case))
    at_toe, broken = tail > head, list(broken)
    crack = broken[at_toe]
    if head or tail:
        crack = find_crack(s, case, plane, static, crack, at_toe)
    if crack is None:
        no_equilibrium(out, name)
        return width, width
    if head or tail:
        out.values[f"{name}.crack.length"] = broken[at_toe] = crack
    if crack:
        out.branches.add("crack at the toe" if at_toe else "crack at the heel")
        if "drains" in s and not plane.name and not at_toe:
            out.branches.add(
                "past drains" if crack > s["drains"]["position"] else "short of drains"
            )
    force, moment = loads.uplift(s, case, plane, crack)
    v, h, m = static.v - force, static.h, static.m - moment
    weight, lost = static.v - static.water, broken
    if "seismic" not in case:
        lost = judge(out, name, s, case, plane, v, h, m, broken)
    for sign in (1, -1) if "seismic" in case else ():
        if static.shakes_silt:
            out.branches.add("silt shaken on the face")
        quake = loads.earthquake_loads(case, plane, static, sign)
        total = v + quake.v, h + quake.h, m + quake.m
        about_middle = total[2] - total[0] * width / 2
        if sign > 0:
            downstream = about_middle
        elif -about_middle > min(total[0] * width / 6, abs(downstream)) or total[1] < 0:
            out.branches.add("upstream")
        else:
            continue
        lifted = judge(out, name + ".upstream" * (sign < 0), s, case, plane, *total, broken)
        lost = [max(pair) for pair in zip(lifted, lost, strict=True)]
    added = (each for each in case.get("loads", ()) if each["elevation"] >= plane.y)
    pull = -sum(min(each["vertical"], 0) for each in added)
    if "joint" not in plane.name and (lift := force + pull - static.water) > 1e-6:
        factor = out.values[f"{name}.flotation.factor"] = (weight + pull) / lift
        out.check(f"{name}.flotation", (1.3, 1.2, 1.1)[CATEGORIES.index(case["category"])], factor)
    return lost


def recompute(s, regions):
    out = Expected()
    for plane in loads.planes(s, regions):
        left = {None: (0, 0)}
        for case in s["load_cases"]:
            before = left[case.get("after_earthquake")]
            left[case["id"]] = iced = check_plane(out, s, case, plane, before)
            if "ice" in case and "seismic" in case:
                # Added with sight of the engine: the cracks that it would leave with no ice.
                bare = {key: each for key, each in case.items() if key != "ice"}
                cracks = check_plane(Expected(), s, bare, plane, before)
                left[case["id"]] = tuple(map(max, iced, cracks))
    return out
