"""The public names, which `shaftwright` hands out as its own."""

from shaftwright.models.base.errors import InputError, Unsolved
from shaftwright.pipeline.commands.checking import check_design, size_design
from shaftwright.pipeline.commands.diffing import diff_designs
from shaftwright.pipeline.commands.examples import example_names, new_design
from shaftwright.pipeline.commands.explaining import explain_value
from shaftwright.pipeline.commands.reliability import assess_reliability
from shaftwright.pipeline.commands.reviewing import build_solids, export_design, review_design, verify_design
from shaftwright.pipeline.commands.sweeping import sweep_design
from shaftwright.pipeline.loading import DesignFile, build_design, load_design
from shaftwright.results.audit.differences import Differences
from shaftwright.results.review import Review
from shaftwright.results.sweep import Sweep

__all__ = [
    "DesignFile",
    "Differences",
    "InputError",
    "Review",
    "Sweep",
    "Unsolved",
    "assess_reliability",
    "build_design",
    "build_solids",
    "check_design",
    "diff_designs",
    "example_names",
    "explain_value",
    "export_design",
    "load_design",
    "new_design",
    "review_design",
    "size_design",
    "sweep_design",
    "verify_design",
]
