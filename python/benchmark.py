"""Times gridhull.optimize against PyPSA with HiGHS, on the same network and to the same gap.

    python benchmark.py CASE [--from DATE] [--hours N] [--gap 0.001] [--limit 600]

A PyPSA network is taken as it is. Any other case is first built as a network, with what PyPSA has:
one marginal and one stand-by cost for each unit, one start-up cost, and no reserve.
"""

import argparse
import json
import logging
import os
import tempfile
import time
from pathlib import Path
from typing import Any

import pandas as pd
import pypsa

import gridhull


def build(case: dict[str, Any]) -> Any:
    """Returns an hourly case in Gridhull's keys as a network."""
    network = pypsa.Network()
    network.set_snapshots(range(int(case["Parameters"]["Time horizon (h)"])))

    def series(objects: dict[str, Any], key: str) -> pd.DataFrame:
        values = {name: each.get(key, 0.0) for name, each in objects.items()}
        return pd.DataFrame(values, index=network.snapshots, dtype=float)

    buses = list(case["Buses"])
    network.add("Bus", buses)
    network.add("Load", buses, bus=buses, p_set=series(case["Buses"], "Load (MW)"))
    for name, line in case.get("Transmission lines", {}).items():
        ends = {"bus0": line["Source bus"], "bus1": line["Target bus"]}
        limit = line["Normal flow limit (MW)"]
        network.add("Line", name, x=1 / line["Susceptance (S)"], s_nom=limit, **ends)
    for name, link in case.get("Links", {}).items():
        ends = {"bus0": link["Source bus"], "bus1": link["Target bus"]}
        network.add("Link", name, p_nom=link["Maximum flow (MW)"], p_min_pu=-1, **ends)
    units = case["Generators"]
    profiled = {name: unit for name, unit in units.items() if unit["Type"] == "Profiled"}
    if profiled:
        network.add(
            "Generator",
            list(profiled),
            bus=[unit["Bus"] for unit in profiled.values()],
            p_nom=1.0,
            p_min_pu=series(profiled, "Minimum power (MW)"),
            p_max_pu=series(profiled, "Maximum power (MW)"),
        )
    rows = {name: thermal(unit, case) for name, unit in units.items() if name not in profiled}
    table = pd.DataFrame.from_dict(rows, orient="index")
    network.add(
        "Generator", table.index, committable=True, **{str(key): table[key] for key in table}
    )
    for name, store in case.get("Storage units", {}).items():
        power = store["Maximum discharge rate (MW)"]
        network.add(
            "StorageUnit",
            name,
            bus=store["Bus"],
            p_nom=power,
            p_min_pu=-store.get("Maximum charge rate (MW)", 0) / power,
            max_hours=store["Maximum level (MWh)"] / power,
            efficiency_store=store.get("Charge efficiency", 1),
            inflow=store.get("Inflow (MW)", 0),
            marginal_cost=store.get("Discharge cost ($/MW)", 0),
        )
    return network


def thermal(unit: dict[str, Any], case: dict[str, Any]) -> dict[str, Any]:
    mw = unit["Production cost curve (MW)"]
    price = case["Fuels"][unit["Fuel"]].get("Price ($/MMBtu)", 0) if "Fuel" in unit else 0
    fuel = unit.get("Fuel curve (MMBtu)", [0])
    least, most = (unit["Production cost curve ($)"][i] + price * fuel[i] for i in (0, -1))
    slope = (most - least) / (mw[-1] - mw[0]) if mw[-1] > mw[0] else 0
    status = unit["Initial status (h)"]
    status = 1000 if status == "free" else status
    ramps = {
        way: min(1, unit.get(f"Ramp {way} limit (MW)", mw[-1]) / mw[-1]) for way in ("up", "down")
    }
    start = unit["Startup costs ($)"][-1] + price * unit.get("Startup fuel (MMBtu)", [0])[-1]
    return {
        "bus": unit["Bus"],
        "p_nom": mw[-1],
        "p_min_pu": mw[0] / mw[-1],
        "marginal_cost": slope,
        "stand_by_cost": least - slope * mw[0],
        "start_up_cost": start,
        "min_up_time": int(unit.get("Minimum uptime (h)", 1)),
        "min_down_time": int(unit.get("Minimum downtime (h)", 1)),
        "up_time_before": int(max(0, status)),
        "down_time_before": int(max(0, -status)),
        "ramp_limit_up": ramps["up"],
        "ramp_limit_down": ramps["down"],
        "ramp_limit_start_up": mw[0] / mw[-1],
        "ramp_limit_shut_down": mw[0] / mw[-1],
    }


def clock() -> tuple[float, float]:
    """Returns the wall time, and the processor time of this process and its children."""
    return time.perf_counter(), sum(os.times()[:4])


def since(began: tuple[float, float]) -> str:
    wall, processor = (now - then for now, then in zip(clock(), began, strict=True))
    return f"{wall:7.1f} s {processor:7.1f} CPU-s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path)
    parser.add_argument("--from", dest="start")
    parser.add_argument("--hours", type=float)
    parser.add_argument("--gap", type=float, default=0.001)
    parser.add_argument("--limit", type=float, default=600, help="seconds for each solver")
    parser.add_argument("--only", choices=["gridhull", "pypsa"])
    given = parser.parse_args()
    logging.disable(logging.WARNING)
    if given.case.suffix == ".nc":
        network = pypsa.Network(given.case)
    else:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "case.json"
            gridhull.convert(given.case, file, start=given.start, hours=given.hours)
            network = build(json.loads(file.read_bytes()))
    if given.only != "pypsa":
        ours = network.copy()
        began = clock()
        result = gridhull.optimize(ours, gap=given.gap, time_limit=given.limit).result
        took = since(began)
        print(f"Gridhull {took}  cost {result.cost:,.2f}  gap {result.gap}", flush=True)
    if given.only != "gridhull":
        began = clock()
        _, condition = network.optimize(
            mip_rel_gap=given.gap, time_limit=given.limit, log_to_console=False, progress=False
        )
        took = since(began)
        gap = network.model.solver_model.getInfo().mip_gap
        print(f"PyPSA    {took}  cost {network.objective:,.2f}  gap {gap}  {condition}")


if __name__ == "__main__":
    main()
