"""Every figure of the review page by itself."""

from collections.abc import Iterator, Mapping

from shaftwright.report.figures.picture import Picture
from shaftwright.report.sections import SECTIONS
from shaftwright.results.review import Review


def all_pictures(review: Review) -> dict[str, Picture]:
    """Return the figures by name, in the order of the page. They are those that its sections draw."""
    contents = [section.content(review) for section in SECTIONS]
    return {picture.name: picture for picture in _pictures_in(contents)}


def _pictures_in(content: object) -> Iterator[Picture]:
    if isinstance(content, Picture):
        yield content
    elif isinstance(content, Mapping):
        yield from _pictures_in(list(content.values()))
    elif isinstance(content, list | tuple):
        for item in content:
            yield from _pictures_in(item)
