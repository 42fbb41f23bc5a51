"""The solid's mesh and fields as VTU, for ParaView. In mm and MPa, so that it lies on the STEP solid.

The arrays are not compressed, since that would take ten times as long and save little.
"""

import base64
from html import escape

import numpy as np

from shaftwright.models.base.samples import Array
from shaftwright.results.fea.solid import SolidResult
from shaftwright.results.ids import with_case

_QUADRATIC_TETRAHEDRON = 24  # VTK's number for this type of cell
_NUMPY_TYPES = {"Float32": "<f4", "Float64": "<f8", "Int32": "<i4", "UInt8": "u1"}


def to_vtu(solid: SolidResult) -> bytes:
    count, nodes_per_cell = solid.cells.shape
    lines = [
        b'<?xml version="1.0"?>',
        b'<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
        b"<UnstructuredGrid>",
        b'<Piece NumberOfPoints="%d" NumberOfCells="%d">' % (len(solid.points), count),
        b"<Points>",
        _data_array("Points", "Float64", solid.points * 1e3),
        b"</Points>",
        b"<Cells>",
        _data_array("connectivity", "Int32", solid.cells.ravel()),
        _data_array("offsets", "Int32", nodes_per_cell * np.arange(1, count + 1)),
        _data_array("types", "UInt8", np.full(count, _QUADRATIC_TETRAHEDRON)),
        b"</Cells>",
        b"<PointData>",
        *(_data_array(name, "Float32", values) for name, values in _point_data(solid).items()),
        b"</PointData>",
        b"</Piece>",
        b"</UnstructuredGrid>",
        b"</VTKFile>\n",
    ]
    return b"\n".join(lines)


def _point_data(solid: SolidResult) -> dict[str, Array]:
    """Return the fields at the nodes by name, in mm and MPa."""
    data: dict[str, Array] = {}
    for case, field in solid.fields.items():
        data[with_case("displacement_mm", case)] = field.displacement * 1e3
        data[with_case("stress_MPa", case)] = field.stress / 1e6
        data[with_case("von_mises_MPa", case)] = field.von_mises / 1e6
        data[with_case("von_mises_scatter_MPa", case)] = field.scatter / 1e6
    for number, mode in enumerate(solid.modes, start=1):
        data[f"mode_{number}_{mode.kind}"] = mode.shape
    return data


def _data_array(name: str, vtk_type: str, values: Array) -> bytes:
    """Return one array. VTK's binary format is the count of bytes and then the bytes, together in base 64."""
    content = values.astype(_NUMPY_TYPES[vtk_type]).tobytes()
    components = f' NumberOfComponents="{values.shape[1]}"' if values.ndim == 2 else ""
    tag = f'<DataArray type="{vtk_type}" Name="{escape(name)}"{components} format="binary">'
    return tag.encode() + base64.b64encode(len(content).to_bytes(8, "little") + content) + b"</DataArray>"
