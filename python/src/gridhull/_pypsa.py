"""Solves a PyPSA network, and fills its own tables of results."""

import logging
from typing import TYPE_CHECKING, Any, Unpack

import pandas as pd

from gridhull._commands import solved
from gridhull._inputs import Solving, Workspace
from gridhull._results import Result

if TYPE_CHECKING:
    from pypsa import Network

_CAPACITIES = {"generators": "p", "storage_units": "p", "links": "p", "stores": "e"}
_CAPACITIES |= {"lines": "s", "transformers": "s"}


class Optimized(tuple[str, str]):
    """The status and condition that PyPSA would return. `result` has the bound and the report."""

    result: Result


def optimize(network: "Network", snapshots: Any = None, **options: Unpack[Solving]) -> Optimized:
    """Takes the place of `network.optimize()` for a network whose capacities are given.

    Prices are those with the commitment fixed, unless `prices` says otherwise. Given `snapshots`,
    it solves those from the initial state in the network's static tables.
    """
    space = Workspace()
    words = space.options({"prices": "fixed", **options}, Solving)
    network.calculate_dependent_values()
    part = network if snapshots is None else network.copy(snapshots=snapshots)
    file = space.new("network", ".nc")
    log = logging.getLogger("pypsa.network.io")
    level = log.level
    log.setLevel(logging.WARNING)
    try:
        part.export_to_netcdf(file, export_standard_types=True)
    finally:
        log.setLevel(level)
    result = solved(["solve", str(file), *words], space, options.get("progress"))
    _Filler(network, part.snapshots, result).fill()
    answer = Optimized(("ok", "optimal" if result.status == "optimal" else "suboptimal"))
    answer.result = result
    return answer


class _Filler:
    def __init__(self, network: "Network", snapshots: Any, result: Result) -> None:
        self.network = network
        self.snapshots = snapshots
        self.result = result
        self.injections: list[pd.DataFrame] = []

    def fill(self) -> None:
        network = self.network
        self._generators()
        self._storage()
        self._branches()
        loads = network.get_switchable_as_dense("Load", "p_set", self.snapshots)
        self._device("loads", loads * network.loads.active)
        self._buses()
        for name, letter in _CAPACITIES.items():
            table = getattr(network, name)
            table[f"{letter}_nom_opt"] = table[f"{letter}_nom"]
        prices = self.result.solution.get("Constraint price ($)", {})
        limits = network.global_constraints
        limits["mu"] = [
            self._dual(prices.get(name, [0.0])[0], limits.sense[name]) for name in limits.index
        ]
        network._objective = self.result.cost
        network._objective_constant = 0.0

    @staticmethod
    def _dual(price: float, sense: str) -> float:
        return {"<=": -abs(price), ">=": abs(price)}.get(sense, price)

    def _take(self, key: str, name: str, *earlier: str) -> pd.DataFrame:
        """Returns a list's columns. A name that an earlier list has is followed by the kind."""
        names = getattr(self.network, name).index
        taken = {each for other in earlier for each in self._active(other)}
        ours = [f"{each} ({name[:-1]})" if each in taken else each for each in names]
        frame = self.result.frame(key).reindex(columns=ours, fill_value=0.0).astype(float)
        return frame.set_axis(names, axis=1).set_axis(self.snapshots, axis=0)

    def _active(self, name: str) -> list[str]:
        table = getattr(self.network, name)
        return list(table.index[table.active])

    def _put(self, name: str, attribute: str, frame: pd.DataFrame) -> None:
        tables = getattr(self.network, f"{name}_t")
        if len(frame) < len(self.network.snapshots):
            whole = tables[attribute].reindex(self.network.snapshots, columns=frame.columns)
            whole.loc[self.snapshots] = frame
            frame = whole.fillna(0.0)
        tables[attribute] = frame + 0.0

    def _device(self, name: str, power: pd.DataFrame) -> None:
        table = getattr(self.network, name)
        self._put(name, "p", power)
        self.injections.append((power * table.sign).set_axis(table.bus, axis=1))

    def _generators(self) -> None:
        units = self.network.generators
        output = self._take("Thermal production (MW)", "generators")
        output += self._take("Profiled production (MW)", "generators")
        self._device("generators", output * units.sign)
        switches = {"status": "Is on", "start_up": "Switch on", "shut_down": "Switch off"}
        for attribute, key in switches.items():
            self._put(
                "generators", attribute, self._take(key, "generators").loc[:, units.committable]
            )

    def _storage(self) -> None:
        charge = self._take("Storage charging rates (MW)", "storage_units")
        discharge = self._take("Storage discharging rates (MW)", "storage_units")
        self._device("storage_units", discharge - charge)
        self._put("storage_units", "p_store", charge)
        self._put("storage_units", "p_dispatch", discharge)
        self._put("storage_units", "spill", self._take("Storage spill (MW)", "storage_units"))
        levels = self._take("Storage level (MWh)", "storage_units")
        self._put("storage_units", "state_of_charge", levels)
        store = ("stores", "storage_units")
        power = self._take("Storage discharging rates (MW)", *store)
        self._device("stores", power - self._take("Storage charging rates (MW)", *store))
        self._put("stores", "e", self._take("Storage level (MWh)", *store))

    def _branches(self) -> None:
        for lists in (("lines",), ("transformers", "lines")):
            flow = self._take("Line flow (MW)", *lists)
            self._put(lists[0], "p0", flow)
            self._put(lists[0], "p1", -flow)
        link = ("links", "lines", "transformers")
        sent = self._take("Link flow (MW)", *link) - self._take("Link reverse flow (MW)", *link)
        arrived = sent * self.network.get_switchable_as_dense("Link", "efficiency", self.snapshots)
        self._put("links", "p0", sent)
        self._put("links", "p1", -arrived)
        self.injections.append(-sent.set_axis(self.network.links.bus0, axis=1))
        self.injections.append(arrived.set_axis(self.network.links.bus1, axis=1))

    def _buses(self) -> None:
        by_bus = pd.concat(self.injections, axis=1).T.groupby(level=0).sum().T
        self._put("buses", "p", by_bus.reindex(columns=self.network.buses.index, fill_value=0.0))
        prices = self._take("LMP ($/MW)", "buses")
        hours = self.result.summary["Time step (min)"] / 60
        weights = self.network.snapshot_weightings.objective.loc[self.snapshots] / hours
        priced = "LMP ($/MW)" in self.result.solution
        self._put(
            "buses", "marginal_price", prices.div(weights, axis=0).iloc[:, : None if priced else 0]
        )
