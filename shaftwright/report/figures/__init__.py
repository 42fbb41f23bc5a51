"""The pictures of the review, drawn as SVG in the display units. Only the picture of a sweep is a PNG."""
