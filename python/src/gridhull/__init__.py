"""Unit commitment with a proven gap. Each call runs Gridhull's jars in a process of their own."""

from gridhull._commands import (
    convert,
    describe,
    diff,
    self_schedule,
    simulate,
    solve,
    study,
    verify,
)
from gridhull._errors import (
    GridhullError,
    GridhullWarning,
    InfeasibleError,
    InputError,
    JavaNotFoundError,
    NoScheduleError,
)
from gridhull._pypsa import Optimized, optimize
from gridhull._results import Difference, Report, Result, Simulation, Verification

__all__ = [
    "Difference",
    "GridhullError",
    "GridhullWarning",
    "InfeasibleError",
    "InputError",
    "JavaNotFoundError",
    "NoScheduleError",
    "Optimized",
    "Report",
    "Result",
    "Simulation",
    "Verification",
    "convert",
    "describe",
    "diff",
    "optimize",
    "self_schedule",
    "simulate",
    "solve",
    "study",
    "verify",
]
