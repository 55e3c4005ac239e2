"""What the commands return."""

import copy
import gzip
import html
import json
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from gridhull._errors import InputError
from gridhull._inputs import File, Workspace, absolute
from gridhull._process import run

_OUTPUT = ("Thermal production (MW)", "Combined cycle production (MW)", "Profiled production (MW)")


@dataclass(frozen=True)
class Report:
    """A page of charts. A notebook shows it in place."""

    path: Path
    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        return (
            f'<iframe sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(self.html)}" '
            'style="width:100%;height:800px;border:0"></iframe>'
        )


@dataclass(frozen=True)
class Verification:
    """What the verifier found. It is true if the schedule meets every rule."""

    valid: bool
    violations: list[str]
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Difference:
    """Two solutions side by side: what the command prints, and its figures."""

    text: str
    figures: dict[str, Any]

    def __repr__(self) -> str:
        return self.text


class Result:
    """A schedule with its cost and bound. Frames have a row for each step, a column for each name.

    With several scenario files, the first level of the index is the scenario.
    """

    def __init__(self, file: Path, text: str, workspace: Workspace) -> None:
        self.file = file
        self.text = text
        self.solution: dict[str, Any] = json.loads(file.read_bytes())
        self._workspace = workspace
        self._zone: Any = None

    def __repr__(self) -> str:
        return self.text.rstrip()

    @property
    def summary(self) -> dict[str, Any]:
        return dict(self.solution["Summary"])

    @property
    def status(self) -> str:
        """'optimal' within the gap that was asked for, or else 'feasible'."""
        return str(self.summary["Status"])

    @property
    def cost(self) -> float:
        return float(self.summary["Objective ($)"])

    @property
    def profit(self) -> float:
        """Of a self-schedule: the cost, negated."""
        return 0.0 - self.cost

    @property
    def bound(self) -> float | None:
        """A cost that no schedule is below, if one is proven."""
        return _number(self.summary["Bound ($)"])

    @property
    def gap(self) -> float | None:
        return _number(self.summary["Gap"])

    @property
    def dispatch(self) -> pd.DataFrame:
        """Each generator's output, and each storage unit's discharge less its charge, in MW."""
        stored = self.frame("Storage discharging rates (MW)")
        stored -= self.frame("Storage charging rates (MW)")
        return pd.concat([*map(self.frame, _OUTPUT), stored], axis=1)

    @property
    def commitment(self) -> pd.DataFrame:
        """Whether each thermal unit and combined-cycle plant is on."""
        return pd.concat([self.frame("Is on") > 0.5, self.frame("Configuration") != "off"], axis=1)

    @property
    def levels(self) -> pd.DataFrame:
        """Each storage unit's level after the step, in MWh."""
        return self.frame("Storage level (MWh)")

    @property
    def flows(self) -> pd.DataFrame:
        """The flow on each line and link, from source to target, in MW."""
        links = self.frame("Link flow (MW)")
        links -= self.frame("Link reverse flow (MW)").reindex_like(links).fillna(0)
        return pd.concat([self.frame("Line flow (MW)"), links], axis=1)

    @property
    def prices(self) -> pd.DataFrame:
        """The price at each bus, as the solution has it; or a price file's, per MWh."""
        if "Energy price ($/MW)" in self.solution:
            return self.frame("Energy price ($/MW)") * 60.0 / float(self.summary["Time step (min)"])
        if not any("LMP ($/MW)" in body for body in self._bodies.values()):
            raise InputError("This result has no prices; solve with prices='fixed'.")
        return self.frame("LMP ($/MW)")

    def frame(self, key: str) -> pd.DataFrame:
        """Any series of the solution file, such as 'Spinning reserve (MW)'; empty if absent."""
        frames = {
            name: pd.DataFrame(dict(_columns(body.get(key, {}), key)), index=self._index(body))
            for name, body in self._bodies.items()
        }
        return frames[""] if "" in frames else pd.concat(frames, names=["scenario"])

    def table(self, name: str) -> pd.DataFrame:
        """One of the tables that --csv writes, such as 'units' or 'totals_by_category'."""
        files = {file.stem: file for file in self._tables.glob("*.csv")}
        if name not in files:
            raise InputError(f"There is no table {name!r}; use one of {', '.join(sorted(files))}.")
        labels = ("scenario", "unit", "bus", "zone", "line", "link", "source", "target", "product")
        return pd.read_csv(
            files[name], dtype=dict.fromkeys(labels, str), keep_default_na=False, na_values=[""]
        )

    def report(self, path: File | None = None) -> Report:
        """Writes the page of charts, to a temporary file if no path is given."""
        page = Path(absolute(path)) if path else self._workspace.new("report", ".html")
        run(["report", str(self.file), f"--output={page}"], quiet=True)
        return Report(page, page.read_text(encoding="utf-8"))

    def save(self, path: File) -> None:
        """Writes the solution file, with the case beside it unless that is a file already."""
        target = Path(absolute(path))
        solution = {**self.solution, "Summary": copy.deepcopy(self.summary)}
        source = solution["Summary"].get("Source", {})
        tables = [source[key] for key in ("Loads", "Contingencies") if key in source]
        for entry in [*source.get("Cases", []), *source.get("Patches", []), *tables]:
            file = (self.file.parent / entry["File"]).resolve()
            if file.is_relative_to(self._workspace.path):
                kept = target.with_name(f"{target.name.partition('.')[0]}-{file.name}")
                if "Content" not in entry:
                    _copy(file, kept)
                file = kept
            near = file.is_relative_to(target.parent)
            entry["File"] = (file.relative_to(target.parent) if near else file).as_posix()
        data = json.dumps(solution).encode()
        draft = target.with_name(f".gridhull-{os.getpid()}.tmp")
        draft.write_bytes(gzip.compress(data) if target.suffix == ".gz" else data)
        draft.replace(target)

    @cached_property
    def _tables(self) -> Path:
        folder = self._workspace.new("tables")
        run(["report", str(self.file), f"--csv={folder}"], quiet=True)
        return folder

    @cached_property
    def _bodies(self) -> dict[str, dict[str, Any]]:
        if "Spinning reserve (MW)" in self.solution:
            return {"": self.solution}
        return {name: body for name, body in self.solution.items() if name != "Summary"}

    def _index(self, body: Mapping[str, Any]) -> "pd.Index[Any]":
        keys = (*_OUTPUT, "Storage level (MWh)", "Price-sensitive loads (MW)", "Load curtail (MW)")
        rows = next((len(each) for key in keys for each in body.get(key, {}).values()), 0)
        labels = body.get("Timestamps", [])
        if labels and len(labels) != rows:
            return pd.RangeIndex(rows, name="node")
        market = self.summary.get("Source", {}).get("Prices")
        start = market.get("Start time") if market else next(iter(labels), None)
        if not re.match(r"\d{4}-\d\d-\d\dT", start or ""):
            return (
                pd.Index(labels, name="time") if labels else pd.RangeIndex(1, rows + 1, name="step")
            )
        first = pd.Timestamp(str(start).partition("[")[0])
        step = pd.Timedelta(minutes=self.summary["Time step (min)"])
        index = pd.date_range(first, periods=rows, freq=step, name="time")
        zone = self._zone or self.summary.get("Time zone")
        return index.tz_convert(zone) if zone and index.tz else index


def _number(value: Any) -> float | None:
    return None if value is None else float(value)


def _columns(by_name: Any, key: str) -> Iterator[tuple[Any, list[Any]]]:
    if isinstance(by_name, list):
        yield key, by_name
        return
    for name, values in by_name.items():
        if isinstance(values, dict):
            yield from (((name, inner), each) for inner, each in values.items())
        else:
            yield name, values


def _copy(source: Path, target: Path) -> None:
    if target.exists():
        raise InputError(f"{target} is there already; remove it, or save under another name.")
    if source.is_dir():
        shutil.copytree(source, target)
    else:
        shutil.copyfile(source, target)


class Simulation(Result):
    """The real-time schedule, with the day-ahead market beside it."""

    @property
    def accounts(self) -> pd.DataFrame:
        """Each unit's energy, revenue and profit over both markets."""
        return pd.DataFrame.from_dict(self.solution["Two-settlement"], orient="index")

    @property
    def totals(self) -> dict[str, Any]:
        """The figures of both markets, and the estimates from any samples."""
        return dict(self.summary["Simulation"])

    def day_ahead(self, key: str = "Output (MW)") -> pd.DataFrame:
        """A series on the day-ahead steps: also 'Is on' or 'LMP ($/MWh)'."""
        market = self.solution["Day-ahead"]
        frame = pd.DataFrame(market[key])
        stride = round(market["Time step (min)"] / self.summary["Time step (min)"])
        return frame.set_axis(self._index(self.solution)[::stride], axis=0)
