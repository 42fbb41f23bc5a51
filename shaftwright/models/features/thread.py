"""A metric thread on one step."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from shaftwright.models.base.errors import InputIssue
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.base.schema import Flag, Length, key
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


class ThreadSpec(FeatureSpec):
    pitch: Length = key("Pitch of the metric thread, which covers its whole step.")
    rolled: Flag = key("Whether it is rolled, and not cut.", False)


@dataclass(frozen=True)
class Thread(Feature):
    """A metric thread. It covers its whole step, whose diameter is the thread's nominal diameter."""

    table: ClassVar[str] = "threads"
    traits: ClassVar[FeatureTraits] = FeatureTraits(
        label="thread",
        fea_model="none",
        removes_material=True,
        covers_surface=True,
        transmits_torque=False,
        carries_part=True,
        needs_locating_shoulder=False,
        diameter_series="thread_diameters",
        usual_fit=UsualFit("", "a thread", rank=BEARING_FIT_RANK + 2),
        loose_part="none",
    )

    pitch: Real
    rolled: bool

    @classmethod
    def resolve(cls, context: ShaftContext, name: str, spec: ThreadSpec) -> Self:
        context.defaults.note_fixed((*context.path, cls.table, name), spec)
        return cls(name, context.middle_of_step(spec), context.step(spec).length, spec.pitch, spec.rolled)

    @property
    def depth(self) -> Real:
        """The distance from the nominal radius to the root radius of the external profile of ISO 68-1."""
        return 0.613435 * self.pitch

    @property
    def section_loss(self) -> SectionLoss:
        return SectionLoss(depth=self.depth)

    @property
    def stations(self) -> tuple[Real, ...]:
        """The ends of its step are stations already."""
        return ()

    @property
    def lead_in(self) -> float:
        return nominal(self.depth)

    def problems(self, surroundings: Surroundings) -> Iterator[InputIssue]:
        if surroundings.step.slope:
            cause = f'"{surroundings.step.name}" is tapered, and a metric thread is not.'
            yield InputIssue(surroundings.path, cause, "Give the thread a cylindrical step of its own.")
        yield from self.depth_problems(surroundings, self.depth, key="pitch")

    def notch(self, step: Step) -> Notch:
        root_radius = 0.144338 * self.pitch  # H / 6 of ISO 68-1
        return Notch(self, step, self.nominal_diameter(step), self.depth, root_radius)

    def outline(self, step: Step) -> list[Curve]:
        """The solid keeps the nominal diameter."""
        return []

    def cut(self, step: Step) -> None:
        return None

    def cut_volume(self, step: Step, chamfers: Mapping[int, float]) -> float:
        return 0.0

    def side_view(self, step: Step) -> list[SketchLine]:
        root = nominal(self.nominal_diameter(step)) / 2
        start, end = map(nominal, self.span)
        return [SketchLine([(start, y), (end, y)], is_closed=False) for y in (-root, root)]

    def scaled(self, factor: float) -> Self:
        return replace(self, pitch=factor * self.pitch)
