"""The Jinja environment of the page. Its compiled templates are kept in the disk cache."""

from functools import cache

from jinja2 import BytecodeCache, Environment, PackageLoader, StrictUndefined
from jinja2.bccache import Bucket

from shaftwright.cache import load, store
from shaftwright.models.base.display import show, show_number, shown_unit
from shaftwright.report import wording
from shaftwright.report.console.text import number_text
from shaftwright.results.ids import with_case


class _CompiledTemplates(BytecodeCache):
    """Jinja itself rejects an entry that was compiled from other text, or by another version of Python."""

    def load_bytecode(self, bucket: Bucket) -> None:
        stored = load(("template", bucket.key))
        if stored is not None:
            bucket.bytecode_from_string(stored)

    def dump_bytecode(self, bucket: Bucket) -> None:
        store(("template", bucket.key), bucket.bytecode_to_string())


@cache
def environment() -> Environment:
    """Return the templates, which escape every text that is put into them."""
    templates = Environment(
        loader=PackageLoader("shaftwright.report"),
        bytecode_cache=_CompiledTemplates(),
        auto_reload=False,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals |= {
        "wording": wording,
        "show": show,
        "show_number": show_number,
        "with_case": with_case,
        "number_text": number_text,
        "unit_name": lambda unit: shown_unit(unit)[0],
    }
    return templates
