"""Random inputs: their distributions, correlations and samples."""

import math
import re
from dataclasses import dataclass

import numpy as np

from analysis.calc.program import Floats
from analysis.calc.units import BATTER, COUNT, SLOPE
from analysis.studies import questions
from analysis.studies.subject import Input, refuse

# Each so many samples have a generator of their own, so any of them can be drawn without the rest.
DRAW = 1024


def _below(normal: Floats) -> Floats:
    return np.array([math.erfc(each) / 2 for each in (-normal / math.sqrt(2)).tolist()])


@dataclass(frozen=True)
class Distribution:
    """`mean` is a triangle's mode. A value beyond `low` or `high` is held there."""

    varied: Input
    shape: str
    mean: float
    deviation: float
    low: float
    high: float

    def of(self, normal: Floats) -> Floats:
        """The values that are as likely as these of a standard normal, before they are held."""
        mean, low, high = self.mean, self.low, self.high
        if self.shape == "normal":
            return mean + self.deviation * normal
        if self.shape == "lognormal":
            spread = math.sqrt(math.log1p((self.deviation / mean) ** 2))
            return mean * np.exp(spread * normal - spread**2 / 2)
        below = _below(normal)
        if self.shape == "gumbel":
            scale = self.deviation * math.sqrt(6) / math.pi
            return mean - scale * (np.euler_gamma + np.log(-np.log(below)))
        if self.shape == "uniform":
            return low + (high - low) * below
        rising = low + np.sqrt(below * (high - low) * (mean - low))
        falling = high - np.sqrt((1 - below) * (high - low) * (high - mean))
        return np.where(below * (high - low) < mean - low, rising, falling)

    def held(self, values: Floats) -> Floats:
        values = np.clip(values, self.low, self.high)
        return values.round() if self.varied.entered.kind is COUNT else values


def read_distribution(given: questions.Variable, varied: Input, *path: str | int) -> Distribution:
    mean = varied.read(given.mean, *path, "mean") if given.mean else varied.entered.value
    low = varied.read(given.low, *path, "low") if given.low else varied.allowed[0]
    high = varied.read(given.high, *path, "high") if given.high else varied.allowed[1]
    if given.low and given.high:
        low, high = varied.between(given.low, given.high, path)
    elif varied.entered.kind is SLOPE and "H" in (given.low or given.high or "").upper():
        raise refuse("give both ends of a slope, or one as an angle", *path, "low")
    if varied.entered.kind in (SLOPE, BATTER) and re.search(
        "[HV:]", (given.deviation or "").upper()
    ):
        raise refuse("must be an angle, like 2 deg", *path, "deviation")
    shape, deviation = given.distribution, 0.0
    if shape in ("uniform", "triangular"):
        if not (given.low and given.high):
            raise refuse(
                f"a {shape} distribution needs low and high", *path, "high" if given.low else "low"
            )
        unused = ("deviation", "variation", *["mean"] * (shape == "uniform"))
        if extra := next((name for name in unused if getattr(given, name)), ""):
            raise refuse(f"a {shape} distribution does not take this", *path, extra)
        mean = (low + high) / 2 if shape == "uniform" else mean
    elif bool(given.deviation) == bool(given.variation):
        raise refuse("give either a deviation or a coefficient of variation", *path, "deviation")
    elif given.variation:
        if varied.entered.kind.name == "elevation":
            raise refuse(
                "of an elevation would depend on the datum; give a deviation", *path, "variation"
            )
        deviation = given.variation.value * abs(mean)
    else:
        deviation = varied.read(given.deviation or "", *path, "deviation", as_difference=True)
    if shape not in ("uniform", "triangular") and deviation <= 0:
        raise refuse("must be more than zero", *path, "deviation")
    if shape == "lognormal" and mean <= 0:
        raise refuse("of a lognormal distribution must be more than zero", *path, "mean")
    if high <= low:
        raise refuse(f"must be more than {varied.show(low)}", *path, "high")
    if not low <= mean <= high:
        raise refuse(f"{varied.show(mean)} is outside low and high", *path, "mean")
    return Distribution(varied, shape, mean, deviation, low, high)


def mixing(correlations: Floats) -> Floats:
    """Cholesky's factor, which here allows a correlation of exactly 1."""
    factor = np.zeros_like(correlations)
    for n in range(len(factor)):
        left = correlations[n:, n] - factor[n:] @ factor[n]
        if left[0] > 1e-9:
            factor[n:, n] = left / math.sqrt(left[0])
    if not np.allclose(factor @ factor.T, correlations, rtol=0, atol=1e-4):
        raise refuse("these coefficients cannot all hold at once", "correlations")
    return factor


def normals(seed: int, mixed_by: Floats, first: int, last: int) -> Floats:
    """Correlated standard normals, a row for each input. A sample's do not depend on the range."""
    draws = range(first // DRAW, math.ceil(last / DRAW))
    drawn = [
        mixed_by @ np.random.default_rng([seed, n]).standard_normal((len(mixed_by), DRAW))
        for n in draws
    ]
    return np.concatenate(drawn, axis=1)[:, first % DRAW :][:, : last - first]
