"""A reinforced strip of unit width, on forces that were found elsewhere."""

from analysis.structures.common import StructureType
from analysis.structures.concrete_section.calculation import calculate, set_out
from analysis.structures.concrete_section.inputs import ConcreteSection

TYPE = StructureType("concrete_section", "Concrete section", ConcreteSection, set_out, calculate)
