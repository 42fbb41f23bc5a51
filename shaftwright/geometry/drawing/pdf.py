"""A sheet's DXF as a PDF page of the same size, whose text can be searched."""

import io
import warnings
from typing import Any

import matplotlib as mpl
from ezdxf.addons.drawing import Frontend, RenderContext, config
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from shaftwright.geometry.drawing.block import CAPITAL, FONT
from shaftwright.geometry.drawing.sheet import DrawingSheet

_POINTS = 72 / 25.4  # in a millimetre
_OTHER_SCRIPTS = ("Noto Sans CJK JP", "Microsoft YaHei", "Arial Unicode MS")
_INK_ON_PAPER = config.Configuration(
    color_policy=config.ColorPolicy.BLACK,
    background_policy=config.BackgroundPolicy.WHITE,
    lineweight_scaling=_POINTS,
    min_lineweight=0.4,
)


def to_pdf(sheet: DrawingSheet) -> bytes:
    page = io.BytesIO()
    with mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()
        installed = [name for name in _OTHER_SCRIPTS if name in fontManager.get_font_names()]
        # Type 3 fonts can be searched too, and cutting down a TrueType font doubles the time of a sheet.
        mpl.rcParams.update({"font.family": [FONT, *installed], "pdf.fonttype": 3, "text.parse_math": False})
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(sheet.paper.real / 25.4, sheet.paper.imag / 25.4))
        axes, document = figure.add_axes((0, 0, 1, 1)), sheet.document
        _PdfText(document, axes, sheet.scale).draw_layout(document.modelspace(), finalize=False)
        axes.set(
            xlim=(0, sheet.paper.real / sheet.scale), ylim=(0, sheet.paper.imag / sheet.scale), aspect="auto"
        )
        figure.savefig(page, format="pdf", metadata={"CreationDate": None})
    return page.getvalue()


class _PdfText(Frontend):
    """ezdxf would draw letters as outlines, and half-fill the Ø."""

    def __init__(self, document: Any, axes: Axes, scale: float) -> None:
        super().__init__(RenderContext(document), MatplotlibBackend(axes, adjust_figure=False), _INK_ON_PAPER)
        self._axes, self._scale = axes, scale

    def draw_text_entity(self, entity: Any, properties: Any) -> None:
        align = "center" if entity.dxf.halign else "left"
        self._write(entity.dxf.text, entity.dxf.align_point, entity.dxf.height, 0.0, align)

    def draw_mtext_entity(self, entity: Any, properties: Any) -> None:
        self._write(
            entity.plain_text(),
            entity.dxf.insert,
            entity.dxf.char_height,
            entity.get_rotation(),
            "center",
            masked=True,
        )

    def _write(
        self, text: str, middle: Any, height: float, turn: float, align: str, masked: bool = False
    ) -> None:
        foot = complex(middle.x, middle.y) - 0.5j * height * 1j ** round(turn / 90)
        size = height * self._scale * _POINTS / CAPITAL
        self._axes.text(
            foot.real,
            foot.imag,
            text,
            size=size,
            ha=align,
            va="baseline",
            rotation=turn,
            rotation_mode="anchor",
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.3} if masked else None,
            zorder=1e6,
        )
