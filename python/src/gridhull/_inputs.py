"""Turns Python's objects into the files and options of a command."""

import datetime
import json
import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypedDict

import pandas as pd

from gridhull._errors import InputError
from gridhull._process import Progress

File: TypeAlias = str | os.PathLike[str]
Case: TypeAlias = File | Mapping[str, Any]
Patch: TypeAlias = File | Mapping[str, Any]
Prices: TypeAlias = "pd.Series[Any] | File | Sequence[File]"
Moment: TypeAlias = str | datetime.date | int


class Reading(TypedDict, total=False):
    """How to read a case. The keys are the command line's options."""

    start: Moment | None
    end: Moment | None
    hours: float | None
    patches: Patch | Sequence[Patch] | None
    loads: File | None
    contingencies: File | None


class Searching(TypedDict, total=False):
    """When to stop, and what to show meanwhile."""

    gap: float | None
    time_limit: float | None
    window: float | None
    lookahead: float | None
    progress: Progress


class Solving(Searching, total=False):
    """How to solve a power system."""

    prices: Literal["fixed", "convex-hull"] | None
    threads: int | None
    method: Literal["auto", "decomposition", "mip"] | None
    formulation: Literal["basic", "tight", "strong", "extended"] | None
    solver: Literal["highs", "scip"] | None
    pieces: int | None


class SolveOptions(Reading, Solving, total=False):
    """The options of solve, simulate and study."""


class MarketOptions(Reading, Searching, total=False):
    """The options of self_schedule."""

    price_column: str | None
    where: Mapping[str, str] | None
    fill: Literal["previous", "linear", "day-before"] | None
    fuel_prices: Mapping[str, Prices] | None
    co2_price: "Prices | None"
    reserve_prices: Mapping[str, Prices] | None


_FLAGS = {"start": "from", "end": "to", "fuel_prices": "fuel-price"}
_FLAGS |= {"reserve_prices": "reserve-price", "patches": "with"}
_KEYED = ("parameters", "market")
_UNNAMED = ("scenariotree", "transitions", "terms", "interfacebranches")
_NAMED = (
    "buses fuels pollutants reserves generators thermalunits profiledunits combinedcycleplants "
    "turbines configurations storageunits pricesensitiveloads transmissionlines lines links "
    "interfaces contingencies constraints"
)
_WHEN = re.compile("(?i)time|date|date ?time|time ?stamp|snapshot|year|step|node|hour|period")


class Workspace:
    """A folder for a command's files. Unless one is given, it lasts while a result needs it."""

    def __init__(self, kept: Path | None = None) -> None:
        self.path = (kept or Path(tempfile.mkdtemp(prefix="gridhull-"))).resolve()
        self._taken: set[str] = set()
        if kept is None:
            weakref.finalize(self, _remove, self.path, os.getpid())

    def new(self, stem: str, ending: str = "") -> Path:
        name, copy = stem + ending, 1
        while name.lower() in self._taken:
            copy += 1
            name = f"{stem}-{copy}{ending}"
        self._taken.add(name.lower())
        self.path.mkdir(parents=True, exist_ok=True)
        return self.path / name

    def cases(self, given: Case | Sequence[Case]) -> list[str]:
        """Returns the file of one case, or of each of several."""
        return [self._case(case) for case in _several(given)]

    def _case(self, case: Case) -> str:
        if not isinstance(case, Mapping):
            return absolute(case)
        if not any(isinstance(table, pd.DataFrame) for table in case.values()):
            return self.patch(case, "case")
        folder = self.new("case")
        shutil.rmtree(folder, ignore_errors=True)  # An earlier run of a study wrote it.
        folder.mkdir()
        for name, table in case.items():
            _table(name, table).to_csv(folder / f"{file_name(name)}.csv", index=False)
        return str(folder)

    def patch(self, patch: Patch, stem: str = "patch") -> str:
        if not isinstance(patch, Mapping):
            return absolute(patch)
        file = self.new(file_name(stem), ".json")
        file.write_text(json.dumps(_plain(patch), indent=1), encoding="utf-8")
        return str(file)

    def prices(self, prices: Prices) -> list[str]:
        if not isinstance(prices, pd.Series):
            return [absolute(file) for file in _several(prices)]
        if not isinstance(prices.index, pd.DatetimeIndex):
            raise InputError("The prices have no times; give the Series a DatetimeIndex.")
        # A name such as "EUR/MWh" tells the unit and the currency.
        heading = "Price" if prices.name is None else f"Price {prices.name}"
        times = [time.isoformat() for time in prices.index]
        file = self.new("prices", ".csv")
        pd.DataFrame({"Time": times, heading: prices.to_numpy()}).to_csv(file, index=False)
        return [str(file)]

    def options(self, options: Mapping[str, Any], known: Any) -> list[str]:
        """Returns the words for keyword arguments, which must be keys of a TypedDict."""
        words: list[str] = []
        for name, value in options.items():
            if name not in known.__optional_keys__:
                choices = ", ".join(sorted(known.__optional_keys__))
                raise TypeError(f"There is no option {name!r}; use any of {choices}.")
            if value is not None and name != "progress":
                flag = _FLAGS.get(name, name.replace("_", "-"))
                words += [f"--{flag}={each}" for each in self._values(name, value)]
        return words

    def _values(self, name: str, value: Any) -> list[str]:
        match name:
            case "patches":
                return [self.patch(patch) for patch in _several(value)]
            case "loads" | "contingencies":
                return [absolute(value)]
            case "where":
                return [f"{column}={wanted}" for column, wanted in value.items()]
            case "co2_price":
                return self.prices(value)
            case "fuel_prices" | "reserve_prices":
                return [f"{key}={file}" for key in value for file in self.prices(value[key])]
        if isinstance(value, datetime.datetime):
            return [value.replace(tzinfo=None).isoformat()]
        return [str(value)]


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # A forked worker must leave its parent's folder alone.
        shutil.rmtree(folder, ignore_errors=True)


def absolute(file: File) -> str:
    """A full path cannot be taken for an option."""
    return str(Path(file).expanduser().absolute())


def file_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w .,+%=()-]*", name):
        raise InputError(f"{name!r} cannot name a file; use letters, digits, spaces and hyphens.")
    return name


def _several(given: Any) -> list[Any]:
    return [given] if isinstance(given, str | os.PathLike | Mapping) else list(given)


def _plain(value: Any, key: str = "") -> Any:
    """Returns what JSON can hold. A file of series counts from the working directory."""
    if isinstance(value, Mapping):
        return {str(name): _plain(member, str(name)) for name, member in value.items()}
    if isinstance(value, os.PathLike) or (key.lower() == "file" and isinstance(value, str)):
        return absolute(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if hasattr(value, "tolist"):
        value = value.tolist()
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def _table(name: str, table: Any) -> pd.DataFrame:
    """Moves an index of names or times into the first column."""
    kind = re.sub("[ _-]", "", name.lower())
    if kind in _KEYED and not isinstance(table, pd.DataFrame):
        table = pd.DataFrame(list(dict(table).items()), columns=["Key", "Value"], dtype=object)
    frame = pd.DataFrame(table).copy()
    headings = [str(heading).lower() for heading in frame.columns]
    if kind in _KEYED or kind in _NAMED.split():
        label = "Key" if kind in _KEYED else "Name"
        if label.lower() not in headings:
            frame.insert(0, label, frame.index)
    elif kind not in _UNNAMED:
        if isinstance(frame.index, pd.DatetimeIndex):
            frame.insert(0, "Time", [t.isoformat() for t in frame.index], allow_duplicates=True)
        elif not (headings and _WHEN.fullmatch(headings[0])):
            frame.insert(0, "Step", list(range(1, len(frame) + 1)))
        return frame
    rows = [[_cell(value) for value in row] for row in frame.itertuples(index=False)]
    return pd.DataFrame(rows, columns=frame.columns)


def _cell(value: Any) -> str:
    value = _plain(value)
    if isinstance(value, list | dict):
        return json.dumps(value)
    if pd.isna(value):
        return ""
    if isinstance(value, str):
        return "'" + value if value.startswith(("[", "{", "#", "'", '"')) else value
    # A column of whole numbers, such as buses, becomes one of floats if it has a gap.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
