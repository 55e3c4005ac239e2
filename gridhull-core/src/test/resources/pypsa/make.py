"""Saves the network of PypsaReaderTest in both layouts, and prints PyPSA's optimum."""

from pathlib import Path

import pandas as pd
import pypsa

n = pypsa.Network()
n.set_snapshots(pd.date_range("2031-05-01", periods=4, freq="2h"))
n.snapshot_weightings.loc[:, :] = 2.0
n.add("Carrier", "coal", co2_emissions=0.3)
n.add("Bus", ["a", "b"], v_nom=220)
n.add("Bus", "c", v_nom=110)
n.add("Bus", "tank")
n.add("Line", "1", bus0="a", bus1="b", type="Al/St 240/40 2-bundle 220.0", length=50, s_nom=70)
n.add("Transformer", "1", bus0="b", bus1="c", x=0.1, s_nom=60, tap_ratio=1.05)
n.add("Transformer", "2", bus0="a", bus1="c", x=0.3, s_nom=90)
n.add("Link", "fill", bus0="a", bus1="tank", p_nom=20, efficiency=0.7)
n.add("Link", "burn", bus0="tank", bus1="c", p_nom=20, efficiency=0.6, marginal_cost=1)
n.add("Store", "tank", bus="tank", e_nom=40, e_cyclic=True)
n.add("StorageUnit", "lake", bus="b", p_nom=15, max_hours=3, inflow=2, standing_loss=0.02)
n.add("Load", "town", bus="c", p_set=[40, 110, 130, 60])
n.add("Generator", "wind", bus="a", p_nom=100, p_max_pu=[0.9, 0.4, 0.1, 0.3])
n.add(
    "Generator",
    "coal",
    bus="b",
    carrier="coal",
    p_nom=80,
    p_min_pu=0.4,
    marginal_cost=20,
    efficiency=0.4,
    committable=True,
    start_up_cost=300,
    stand_by_cost=15,
    min_up_time=2,
    up_time_before=0,
)
n.add("Generator", "oil", bus="c", p_nom=120, marginal_cost=90)
n.add("GlobalConstraint", "cap", sense="<=", constant=170)

here = Path(__file__).parent
n.export_to_netcdf(here / "network.nc")
n.export_to_csv_folder(here / "network")
for unused in ("crs.json", "meta.json"):
    (here / "network" / unused).unlink()
n.optimize(mip_rel_gap=0)
print(n.objective)
