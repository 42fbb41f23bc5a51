"""`review.html`: one file that needs no network. Every text goes through the templates' escaping."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from shaftwright.models.display import show, shown_unit
from shaftwright.models.results.ids import with_case
from shaftwright.models.results.review import Review
from shaftwright.report import embedding, wording
from shaftwright.report.console.text import number_text
from shaftwright.report.sections import BRIEF, SECTIONS, Section

_SCRIPTS = ("numbers.js", "viewer.js")


def to_html(review: Review) -> str:
    """The whole review, in the current display units."""
    return _page(review, SECTIONS)


def to_notebook_html(review: Review) -> str:
    """The first screen and the checks, in a frame that keeps our styles and the notebook's apart."""
    frame = '<iframe title="Design review" sandbox="allow-scripts" style="{}" srcdoc="{}"></iframe>'
    return str(Markup(frame).format("width:100%;height:44rem;border:0", _page(review, BRIEF)))


def _page(review: Review, sections: Sequence[Section]) -> str:
    templates = _templates()
    parts, libraries = [], dict[str, str]()
    for section in sections:
        content = section.content(review)
        if content:
            html = templates.get_template(f"sections/{section.name}.html").render(review=review, **content)
            parts.append((section, Markup(html)))
            libraries |= content.get("libraries", {})
    folder = files("shaftwright.report") / "templates"
    script = "\n".join((folder / name).read_text("utf-8") for name in _SCRIPTS)
    return templates.get_template("review.html").render(
        review=review,
        parts=parts,
        footer="".join(
            f"\\{ord(letter):06x}" for letter in f"{review.design.name[:80]}: design review"
        ),  # CSS escapes
        script=Markup(script),
        libraries={name: embedding.packed(text) for name, text in libraries.items()},
        allowed=" ".join(map(_permit, (script, *libraries.values()))),
        values=embedding.packed_json(embedding.derivations(review)),
    )


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("shaftwright.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals |= {
        "wording": wording,
        "show": show,
        "with_case": with_case,
        "number_text": number_text,
        "unit_name": lambda unit: shown_unit(unit)[0],
    }
    return templates


def _permit(script: str) -> str:
    """The entry of the Content-Security-Policy that lets just this script run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
