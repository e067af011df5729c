"""Optimal integrated prefetching and caching, with verified answers.

>>> import stallion
>>> result = stallion.solve([1, 2, 3, 1, 2, 4, 1], cache_size=3, fetch_time=4)
>>> result.stall, result.lower_bound, result.status
(12, 12, 'optimal')

The work is done by Stallion's Java library, which starts in this process at its first use.
"""

from ._algebra import Expression, Row
from ._arguments import settings
from ._charts import Chart
from ._errors import (
    InputError,
    Interrupted,
    JavaError,
    LimitError,
    StallionError,
    StallionWarning,
    VerificationError,
)
from ._experiments import experiment
from ._figures import Figures, figures
from ._gaps import Relaxation, gap
from ._instances import Instance
from ._jobs import compare, solve, verify
from ._jvm import configure
from ._policies import CacheView, EvictionRule, Move, Pair, Policy, Prefetcher, Step
from ._programs import Counterexample, Part, Program, Solution, program
from ._results import Result, Verdict
from ._searches import CutReport, Finding, WorstCase, check_cuts, search, worst_case
from ._settings import Block
from ._sizing import Sizing, size
from ._traces import Trace, instance, read_instances, read_trace

__version__ = "0.1.0"

__all__ = [
    "Block",
    "CacheView",
    "Chart",
    "Counterexample",
    "CutReport",
    "EvictionRule",
    "Expression",
    "Figures",
    "Finding",
    "InputError",
    "Instance",
    "Interrupted",
    "JavaError",
    "LimitError",
    "Move",
    "Pair",
    "Part",
    "Policy",
    "Prefetcher",
    "Program",
    "Relaxation",
    "Result",
    "Row",
    "Sizing",
    "Solution",
    "StallionError",
    "StallionWarning",
    "Step",
    "Trace",
    "Verdict",
    "VerificationError",
    "WorstCase",
    "check_cuts",
    "compare",
    "configure",
    "experiment",
    "figures",
    "gap",
    "instance",
    "program",
    "read_instances",
    "read_trace",
    "search",
    "settings",
    "size",
    "solve",
    "verify",
    "worst_case",
]

# Tracebacks, help and pickles then say stallion.InputError, as users write it.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
