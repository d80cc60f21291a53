"""Rows of piles under a rigid cap, on resultants that were found elsewhere."""

from analysis.structures.common import StructureType
from analysis.structures.pile_group.calculation import calculate, set_out
from analysis.structures.pile_group.inputs import PileGroup

TYPE = StructureType("pile_group", "Pile group", PileGroup, set_out, calculate)
