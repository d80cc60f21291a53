"""Put a dimensioned drawing together, with elevations as its y."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from analysis.calc.figures import Figure, Label, Measure, Outline, Point, Shape, Side, Style
from analysis.calc.units import ELEVATION, LENGTH, Kind, System, show


@dataclass
class Draft:
    """`gap` spaces things, so that any size of structure is laid out alike."""

    system: System
    gap: float
    shapes: list[Shape] = field(default_factory=list)

    def area(self, points: Sequence[Point], style: Style, field: str = "") -> None:
        self.shapes.append(Outline(points=list(points), style=style, field=field))

    def box(self, low: Point, high: Point, style: Style, field: str = "") -> None:
        self.area([low, (high[0], low[1]), high, (low[0], high[1])], style, field)

    def line(self, points: Sequence[Point], style: Style, field: str = "") -> None:
        self.shapes.append(Outline(points=list(points), style=style, closed=False, field=field))

    def label(self, at: Point, text: str, side: Side, field: str = "") -> None:
        self.shapes.append(Label(at=at, text=shortened(text, 40), side=side, field=field))

    def measure(
        self, start: Point, end: Point, side: Side, at: float, field: str, kind: Kind = LENGTH
    ) -> None:
        axis = side in ("left", "right")
        if (size := abs(end[axis] - start[axis])) > 1e-6:
            text = show(size, kind, self.system)
            self.shapes.append(
                Measure(start=start, end=end, side=side, at=at, text=text, field=field)
            )

    def level(self, at: Point, side: Side, field: str, words: str = "", wet: bool = False) -> None:
        text = f"El. {show(at[1], ELEVATION, self.system)} {shortened(words, 30)}".strip()
        self.shapes.append(
            Label(at=at, text=text, side=side, marker="water" if wet else "level", field=field)
        )

    def water_levels(
        self,
        cases: Sequence[Any],
        name: str,
        edge: float,
        face: Callable[[float], float],
        between: tuple[float, float],
    ) -> None:
        """Each load case's level `name`, from the drawing's `edge` to the structure's `face`.

        One that is not `between` these is left out, as it would shrink the drawing to nothing.
        """
        levels: dict[float, list[int]] = {}
        for index, case in enumerate(cases):
            if (water := getattr(case, name)) and between[0] <= water.value <= between[1]:
                levels.setdefault(round(water.value, 6), []).append(index)
        for y, sharing in levels.items():
            fields = " ".join(f"load_cases.{index}.{name}" for index in sharing)
            self.line([(edge, y), (face(y), y)], "water_line", fields)
            ids = cases_named([cases[index].id for index in sharing])
            self.level((edge, y), "right" if edge < face(y) else "left", fields, ids, wet=True)

    def figure(self, title: str, caption: str = "") -> Figure:
        return Figure(title=title, shapes=self.shapes, caption=caption)


def cases_named(ids: Sequence[str]) -> str:
    """The load cases that share a level, in no more room than a drawing has."""
    names = ", ".join(ids)
    return f"({len(ids)} cases)" if len(ids) > 1 and len(names) > 13 else shortened(names, 30)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
