"""Charts, for notebooks and files."""

import base64
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from ._errors import InputError
from ._settings import File


@dataclass(frozen=True)
class Chart:
    """A drawing, which a notebook shows as it is.

    Attributes:
        svg: The whole SVG document.
    """

    svg: str = field(repr=False)
    _pdf: Callable[[], bytes] | None = field(default=None, repr=False, compare=False)

    def save(self, file: File) -> None:
        """Writes the chart as SVG or as PDF, by the end of the file's name."""
        target = Path(file).expanduser()
        if target.suffix.lower() == ".svg":
            target.write_bytes(self.svg.encode())
        elif target.suffix.lower() == ".pdf" and self._pdf:
            target.write_bytes(self._pdf())
        else:
            raise InputError(
                f"file is {file}; give a name that ends in .svg, or for a chart of "
                "stallion.figures also .pdf"
            )

    def __repr__(self) -> str:
        return "<Chart>"

    def _repr_html_(self) -> str:
        """An image keeps its styles to itself, and shows in a notebook that is not yet trusted."""
        data = base64.b64encode(self.svg.encode()).decode()
        return f'<img alt="chart" style="max-width:100%" src="data:image/svg+xml;base64,{data}">'
