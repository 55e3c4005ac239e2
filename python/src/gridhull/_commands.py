"""One function for each command."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from gridhull._errors import InputError
from gridhull._inputs import (
    Case,
    File,
    MarketOptions,
    Patch,
    Prices,
    Reading,
    SolveOptions,
    Workspace,
    absolute,
)
from gridhull._process import Progress, run
from gridhull._results import Difference, Result, Simulation, Verification


def solve(
    case: Case | Sequence[Case],
    *,
    warm_start: Result | File | None = None,
    **options: Unpack[SolveOptions],
) -> Result:
    """Finds the cheapest schedule, with a proven bound.

    A case is a path in any format, a dict in the JSON keys, or a dict of DataFrames laid out like
    the tables. Several cases are the scenarios of a two-stage problem.
    """
    space = Workspace()
    words = ["solve", *space.cases(case), *space.options(options, SolveOptions)]
    if warm_start is not None:
        words.append(f"--warm-start={_file(warm_start)}")
    return solved(words, space, options.get("progress"))


def self_schedule(
    case: Case, prices: "Prices | None" = None, **options: Unpack[MarketOptions]
) -> Result:
    """Finds the most profitable schedule at prices per MWh: a Series, or an exchange's files."""
    space = Workspace()
    words = ["self-schedule", *space.cases(case), *space.options(options, MarketOptions)]
    if prices is not None:
        words += [f"--price-file={file}" for file in space.prices(prices)]
    result = solved(words, space, options.get("progress"))
    if isinstance(prices, pd.Series) and isinstance(prices.index, pd.DatetimeIndex):
        result._zone = prices.index.tz
    return result


def simulate(
    case: Case,
    *,
    actual: Patch | None = None,
    samples: int | None = None,
    seed: int | None = None,
    interval: float | None = None,
    foresight: float | None = None,
    quick_start: float | None = None,
    **options: Unpack[SolveOptions],
) -> Simulation:
    """Commits each day on the forecast, then dispatches on what really happened."""
    space = Workspace()
    file = space.new("simulation", ".json")
    words = ["simulate", *space.cases(case), *space.options(options, SolveOptions)]
    given: dict[str, Any] = {"samples": samples, "seed": seed, "interval": interval}
    given |= {"foresight": foresight, "quick-start": quick_start}
    given["actual"] = None if actual is None else space.patch(actual, "actual")
    words += [f"--{name}={value}" for name, value in given.items() if value is not None]
    text = run([*words, f"--output={file}"], options.get("progress")).output
    return Simulation(file, text, space)


def study(
    cases: Case | Sequence[Case],
    variants: Mapping[str, Patch] | None = None,
    *,
    out: File | None = None,
    **options: Unpack[SolveOptions],
) -> pd.DataFrame:
    """Solves many cases, or one case and its named variants; returns a row for each.

    A case that fails has its status and message in its row. The solutions are kept in the folder
    `out`, if one is given, and a second run there skips what is done.
    """
    if options.get("patches") is not None:
        raise InputError("A study takes its patches as variants; give them there, by name.")
    # A solution that is kept needs its case.
    space = Workspace(Path(absolute(out), "gridhull-inputs") if out else None)
    folder = Path(absolute(out)) if out else space.new("study")
    words = ["study", *space.cases(cases), *space.options(options, SolveOptions), f"--out={folder}"]
    words += [f"--with={space.patch(patch, name)}" for name, patch in (variants or {}).items()]
    table = folder / "results.csv"
    before = table.stat().st_mtime_ns if table.exists() else None
    done = run(words, options.get("progress"), accepted=(0, 2, 3, 4, 70))
    if done.status and (not table.exists() or table.stat().st_mtime_ns == before):
        raise done.error()
    return pd.read_csv(table, dtype={"Case": str}).set_index("Case")


def diff(first: Result | File, second: Result | File) -> Difference:
    """Sets two solutions side by side, with the range in which the true difference lies."""
    space = Workspace()
    file = space.new("diff", ".json")
    text = run(["diff", _file(first), _file(second), f"--output={file}"]).output
    return Difference(text, json.loads(file.read_bytes()))


def verify(
    solution: Result | File, case: Case | Sequence[Case] | None = None, **options: Unpack[Reading]
) -> Verification:
    """Checks a solution against every rule of a case: by default, of the one that it records."""
    space = Workspace()
    words = ["verify", *space.cases([] if case is None else case), _file(solution)]
    done = run([*words, *space.options(options, Reading)], accepted=(0, 1))
    lines = done.output.splitlines()
    end = next((i for i, line in enumerate(lines) if line.startswith(("Valid", "Not valid"))), None)
    if end is None:
        raise done.error()
    return Verification(done.status == 0, lines[:end], done.output)


def describe(case: Case, **options: Unpack[Reading]) -> str:
    """Says what a case holds, and what was assumed in reading it."""
    space = Workspace()
    return run(["describe", *space.cases(case), *space.options(options, Reading)]).output


def convert(case: Case, path: File, **options: Unpack[Reading]) -> None:
    """Writes a case as .json, .json.gz or .xlsx, or else as a folder of tables."""
    space = Workspace()
    words = ["convert", *space.cases(case), *space.options(options, Reading)]
    run([*words, f"--output={absolute(path)}"])


def solved(words: list[str], space: Workspace, progress: Progress) -> Result:
    file = space.new("solution", ".json")
    return Result(file, run([*words, f"--output={file}"], progress).output, space)


def _file(solution: Result | File) -> str:
    return str(solution.file) if isinstance(solution, Result) else absolute(solution)
