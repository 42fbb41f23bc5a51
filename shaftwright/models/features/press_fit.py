"""A hub that is pressed or shrunk onto a step."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar, Self

from shaftwright.models.base.display import mm
from shaftwright.models.base.errors import InputIssue
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import nominal
from shaftwright.models.base.schema import Length, key
from shaftwright.models.features.feature import (
    BEARING_FIT_RANK,
    Feature,
    FeatureSpec,
    FeatureTraits,
    Notch,
    SectionLoss,
    SketchLine,
    Surroundings,
    UsualFit,
)
from shaftwright.models.outline.curves import Curve
from shaftwright.models.steps.context import ShaftContext
from shaftwright.models.steps.step import Step


class PressFitSpec(FeatureSpec):
    length: Length | None = key("Length of the hub. Default: its whole step.", None)


@dataclass(frozen=True)
class PressFit(Feature):
    """A press fit. The hub covers `width`, with its middle at `at`."""

    table: ClassVar[str] = "press_fits"
    traits: ClassVar[FeatureTraits] = FeatureTraits(
        label="press fit",
        fea_model="none",
        removes_material=False,
        covers_surface=True,
        transmits_torque=True,
        carries_part=True,
        needs_locating_shoulder=True,
        diameter_series=None,
        usual_fit=UsualFit("s6", "a press fit", rank=BEARING_FIT_RANK + 1),
        loose_part="none",
    )

    @classmethod
    def resolve(cls, context: ShaftContext, name: str, spec: PressFitSpec) -> Self:
        path, step = (*context.path, cls.table, name, "length"), context.step(spec)
        length = context.defaults.fill(path, spec.length, step.length, "m", "the length of its step")
        at = context.middle_of_step(spec) if spec.length is None else context.place(spec)
        return cls(name, at, length)

    @property
    def section_loss(self) -> SectionLoss:
        return SectionLoss()

    def problems(self, surroundings: Surroundings) -> Iterator[InputIssue]:
        start, end = map(nominal, self.span)
        step = surroundings.step
        if start < nominal(step.start) - SAME_PLACE or end > nominal(step.end) + SAME_PLACE:
            cause = (
                f'the press fit runs from {mm(start)} to {mm(end)}, but "{step.name}" runs only from '
                f"{mm(step.start)} to {mm(step.end)}."
            )
            yield InputIssue(surroundings.path, cause, "Move or shorten it, so that it lies on one step.")

    def notch(self, step: Step) -> Notch:
        return Notch(self, step, self.nominal_diameter(step), depth=0.0, radius=0.0)

    def outline(self, step: Step) -> list[Curve]:
        return []

    def cut(self, step: Step) -> None:
        return None

    def cut_volume(self, step: Step, chamfers: Mapping[int, float]) -> float:
        return 0.0

    def side_view(self, step: Step) -> list[SketchLine]:
        return []

    def scaled(self, factor: float) -> Self:
        return self
