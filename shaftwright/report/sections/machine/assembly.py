"""The parts list, and the assembly if it was built: a still picture, and a model that turns."""

from typing import Any

from shaftwright.cache import array_key, cached
from shaftwright.models.assembly.component import COLOURS
from shaftwright.models.assembly.items import components, parts_list
from shaftwright.models.assembly.placing import laid_out
from shaftwright.models.base.display import shown_unit
from shaftwright.report import embedding
from shaftwright.report.figures.machine.assembly import PartView, assembly_picture, best_eye
from shaftwright.report.figures.picture import Picture
from shaftwright.results.review import Review

BUDGET = 1_000_000  # bytes; a larger model is left out


def content(review: Review) -> dict[str, Any]:
    items = parts_list(review.design)
    if len(items) < 2:
        return {}
    frames = laid_out(review.design, components(review.design))
    views = []
    for item in items:
        for part in item.members:
            if part.id in review.surfaces:
                surface, frame = review.surfaces[part.id], frames[part.shaft]
                points = frame.origin + surface.points @ frame.axes.T
                views.append(PartView(part.id, item.number, COLOURS[part.kind], points, surface.triangles))
    trains = len({frame.train for frame in frames.values()})
    shown = {"items": items, "colours": COLOURS, "trains": trains, "picture": None}
    if not views:
        return shown
    picture = cached(_picture_key(views), lambda: _picture(views))
    return shown | {"picture": picture, "libraries": {"plotly": embedding.plotly_library()}}


def _picture(views: list[PartView]) -> dict[str, Picture | str]:
    eye = best_eye(views)
    model = embedding.assembly_model(views, eye)
    still = Picture.of("assembly", assembly_picture(views, eye))
    return {"still": still, "model": model if len(model) < BUDGET else ""}


def _picture_key(views: list[PartView]) -> object:
    """Return all that the picture is drawn from. No load is among it, so a change of load reuses it."""
    parts = [
        (view.name, view.item, view.colour, array_key(view.points), array_key(view.triangles))
        for view in views
    ]
    return "assembly picture", shown_unit("m"), parts
