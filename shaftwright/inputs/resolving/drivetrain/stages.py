"""Give each stage its geometry, and the torques and speeds that were found for it."""

from collections.abc import Mapping
from typing import Any

from shaftwright.inputs.resolving.drivetrain.frames import driven_direction
from shaftwright.inputs.resolving.drivetrain.tooth_geometry import tooth_geometry
from shaftwright.models.base.defaults import Defaults, copied
from shaftwright.models.design.spec import Spec
from shaftwright.models.drivetrain.drives import Frame
from shaftwright.models.drivetrain.gear_pairs import centre_distance
from shaftwright.models.drivetrain.gear_rating import RatingConditions
from shaftwright.models.drivetrain.gear_spec import StageSpec
from shaftwright.models.drivetrain.gears import Stage


class SolvedStage(StageSpec):
    duties: tuple[Any, ...]  # a `StageDuty` for each case


def resolve_stage(spec: Spec, name: str, frames: Mapping[str, Frame], defaults: Defaults) -> Stage:
    stage = spec.stages[name]
    defaults.note_fixed(("stages", name), stage)
    driver = tooth_geometry(spec, stage.driver)
    driven = tooth_geometry(spec, stage.driven)
    return Stage(
        name,
        stage.driver,
        stage.driven,
        stage.direction,
        driven_direction(spec, name, frames),
        stage.efficiency,
        0.0 if driver.is_bevel else centre_distance(driver, driven),
        stage.mesh_stiffness,
        stage.duties if isinstance(stage, SolvedStage) else (),
        copied(RatingConditions, stage, stated=frozenset(stage.model_fields_set)),
    )
