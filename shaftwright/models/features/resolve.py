"""Place cross holes, threads and press fits."""

from shaftwright.models.base.parts import SAME_PLACE, PartSpec
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.features.records import Hole, PressFit, Thread
from shaftwright.models.features.spec import HoleSpec, PressFitSpec, ThreadSpec
from shaftwright.models.steps.context import Placing


def resolve_hole(placing: Placing, name: str, part: HoleSpec) -> Hole:
    return Hole(name, placing.place(part), part.diameter)


def resolve_thread(placing: Placing, name: str, part: ThreadSpec) -> Thread:
    placing.defaults.note_fixed((*placing.path, "threads", name), part)
    step = placing.step(part)
    return Thread(name, _middle_of_step(placing, part), step.length, part.pitch, part.rolled)


def resolve_press_fit(placing: Placing, name: str, part: PressFitSpec) -> PressFit:
    path, step = (*placing.path, "press_fits", name, "length"), placing.step(part)
    length = placing.defaults.fill(path, part.length, step.length, "m", "its whole step")
    return PressFit(
        name, _middle_of_step(placing, part) if part.length is None else placing.place(part), length
    )


def _middle_of_step(placing: Placing, part: PartSpec) -> Real:
    """For a part that covers its step. A place off the shaft is kept, so that it is reported."""
    step, place = placing.step(part), placing.place(part)
    on_step = nominal(step.start) - SAME_PLACE <= nominal(place) <= nominal(step.end) + SAME_PLACE
    return step.start + step.length / 2 if on_step else place
