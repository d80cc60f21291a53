"""What a count of failures says of a probability."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist

RISK = 0.05


@dataclass(frozen=True)
class Estimate:
    count: int
    samples: int

    @property
    def probability(self) -> float:
        return self.count / self.samples

    @property
    def interval(self) -> Sequence[float]:
        """Wilson's, at 95%. Where none or all failed, it is the exact one-sided bound."""
        n, p, z = self.samples, self.probability, NormalDist().inv_cdf(1 - RISK / 2)
        if self.count in (0, n):
            return (RISK ** (1 / n), 1) if self.count else (0, 1 - RISK ** (1 / n))
        middle, reach = p + z**2 / (2 * n), z * math.sqrt(p * (1 - p) / n + (z / (2 * n)) ** 2)
        return [(middle + sign * reach) / (1 + z**2 / n) for sign in (-1, 1)]

    @property
    def index(self) -> float | None:
        return reliability_index(self.probability) if 0 < self.count < self.samples else None

    def in_words(self) -> tuple[str, str]:
        """The probability and the reliability index. Neither is ever given as a certainty."""
        low, high = self.interval
        if self.index is not None:
            figures = (_in_words(each, high - low) for each in (self.probability, low, high))
            words = "{} ({} to {})".format(*figures)
            return words, _signed(self.index)
        if self.count:
            return f"over {_in_words(low)}", f"under {_signed(reliability_index(low))}"
        return f"under {_in_words(high)}", f"over {_signed(reliability_index(high))}"


def _in_words(probability: float, interval: float = 1) -> str:
    """To two figures of its interval, or of its distance from 0 or 1; three decimals at least."""
    decimals = max(1 - math.floor(math.log10(min(probability, 1 - probability, 2 * interval))), 3)
    return f"{probability:.{decimals}f}"


def _signed(index: float) -> str:
    return f"{index:.2f}".replace("-", "−")


def reliability_index(probability: float) -> float:
    return -NormalDist().inv_cdf(probability)
