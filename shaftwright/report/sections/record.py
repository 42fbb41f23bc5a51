"""What the review rests on: materials, defaults, overrides, sources, the input file and the versions."""

from typing import Any

from shaftwright.report.document import provenance
from shaftwright.results.review import Review
from shaftwright.results.sources import cited_references
from shaftwright.results.values import Value

_PROPERTIES = {
    "elastic_modulus": "Elastic modulus",
    "poisson_ratio": "Poisson's ratio",
    "density": "Density",
    "yield_strength": "Yield strength",
    "tensile_strength": "Tensile strength",
}


def overrides(review: Review) -> list[Value]:
    """Return each overridden value as the file names it: for one load case, or for all."""
    return [review.values[id] for id in review.design.overrides if id in review.values]


def assumed(review: Review) -> dict[str, Any]:
    """Group the assumed defaults by the table of the design file in which they would stand."""
    tables: dict[str, list[tuple[str, str, str]]] = {}
    for each in review.design.assumptions:
        tables.setdefault(".".join(each.path[:-1]), []).append((each.path[-1], each.value, each.basis))
    return {"properties": _PROPERTIES, "tables": tables, "overrides": overrides(review)}


def sources(review: Review) -> dict[str, Any]:
    """List the sources that this review's values and defaults cite, with how far each is verified."""
    citations = [(value.hand or value).source for value in review.values.values()]
    citations += [assumption.basis for assumption in review.design.assumptions]
    references = cited_references(citations)
    return {"references": references} if references else {}


def content(review: Review) -> dict[str, Any]:
    return {"provenance": provenance(review), "source": review.source}
