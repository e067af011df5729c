"""Charts and tables for a paper."""

from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import Unpack

import pandas as pd

from ._arguments import arguments, camel, path, spelled_out, text
from ._calls import stoppable
from ._charts import Chart
from ._errors import InputError
from ._jvm import Java, java, translated
from ._results import Result
from ._settings import ChartSettings, File


class Figures(Mapping[str, Chart]):
    """Charts by name, such as "slowdown-cache". A notebook shows them all."""

    def __init__(self, figures: Java) -> None:
        """For Stallion's own use: `stallion.figures` makes one."""
        self._java = figures
        files = [PurePath(str(name)) for name in figures.names()]
        self._names = [file.stem for file in files if file.suffix == ".svg"]

    def __getitem__(self, name: str) -> Chart:
        if name not in self._names:
            raise KeyError(f"there is no chart {name!r}; the charts are {', '.join(self._names)}")
        return Chart(self._content(name + ".svg").decode(), lambda: self._content(name + ".pdf"))

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    @translated
    def save(self, folder: File) -> None:
        """Writes each chart as SVG and PDF, and each table as CSV and LaTeX."""
        java("Drawings").write(self._java, path(folder))

    def __repr__(self) -> str:
        return f"<Figures: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        return "".join(f"<p>{name}</p>{chart._repr_html_()}" for name, chart in self.items())

    @translated
    def _content(self, file: str) -> bytes:
        return bytes(self._java.content(file))


@spelled_out
@stoppable
def figures(results: pd.DataFrame | Result, **settings: Unpack[ChartSettings]) -> Figures:
    """Draws the charts that the command line's --figures does.

    Args:
        results: A `Result`, or any rows of the table that `experiment` returns.
        settings: How to draw, such as `x_axis`, `cache_unit`, a target `slowdown`, and a `label`
            for each method, as a dict. `stallion.settings()` explains them.
    """
    given = arguments(settings, ChartSettings)
    if isinstance(results, Result):
        return Figures(java("Drawings").ofResult(results._java, given))
    if not isinstance(results, pd.DataFrame) or not {"input", "method"} <= set(results.columns):
        raise InputError("results must be a Result, or rows of the table that experiment returns")
    cells = ["" if pd.isna(cell) else text(cell) for cell in results.to_numpy(object).ravel()]
    columns = [camel(str(name)) for name in results.columns]
    return Figures(java("Drawings").ofRows(columns, cells, given))
