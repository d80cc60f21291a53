"""Calculate some of a project's structures, on floods that the others may route."""

from dataclasses import dataclass, field

from analysis.project import Project
from analysis.structures.common import Structure


@dataclass(frozen=True)
class _Subset(Project):
    routing: dict[str, Structure] = field(default_factory=dict)

    def floods(self) -> dict[str, Structure]:
        return self.routing


def only(project: Project, structures: list[Structure]) -> Project:
    """A spillway that is left out still sets headwaters, but has no part in the verdict."""
    parts = project.header, project.limits, project.soils, structures, project.criteria
    return _Subset(*parts, routing=project.floods())
