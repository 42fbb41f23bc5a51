"""Write the tables of docs/design-file.md from the schema. Run it with `make docs`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from shaftwright.inputs.key_problems import tables_in
from shaftwright.models.design.spec import Spec

PAGE = Path(__file__).parents[1] / "docs" / "design-file.md"
MARK = "<!-- The rest is written by scripts/reference.py -->\n"


def choices(annotation: Any) -> Iterator[str]:
    if get_origin(annotation) is Literal:
        yield from (f'`"{word}"`' for word in get_args(annotation))
    else:
        for argument in get_args(annotation):
            yield from choices(argument)


def row(name: str, field: FieldInfo) -> str:
    plain = isinstance(field.default, str | bool | int | float)
    default = (
        "required"
        if field.is_required()
        else f"`{json.dumps(field.default, ensure_ascii=False)}`"
        if plain
        else ""
    )
    words = list(dict.fromkeys(choices(field.annotation)))
    meaning = f"{field.description} {', '.join(words) if len(words) > 1 else ''}".strip().replace("|", "\\|")
    return f"| `{name}` | {meaning} | {default} |"


def sections(table: type[BaseModel], path: str) -> Iterator[str]:
    rows = (row(name, field) for name, field in table.model_fields.items())
    title = f"`[{path}]`" if path else "Top level"
    yield "\n".join((f"## {title}\n", "| Key | Meaning | Default |", "|---|---|---|", *rows))
    for name, field in table.model_fields.items():
        if inner := next(tables_in(field.annotation), None):
            named = ".NAME" if get_origin(field.annotation) is dict else ""
            yield from sections(inner, f"{path}.{name}{named}".lstrip("."))


def page() -> str:
    return PAGE.read_text("utf-8").partition(MARK)[0] + MARK + "\n" + "\n\n".join(sections(Spec, "")) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
