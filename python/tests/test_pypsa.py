"""gridhull.optimize against PyPSA itself."""

import numpy as np
import pandas as pd
import pypsa
import pytest

import gridhull


def random_network(seed, committable):
    """Costs are all different, so that the optimum and its prices are unique."""
    dice = np.random.default_rng(seed)
    n = pypsa.Network()
    n.set_snapshots(pd.date_range("2030-01-01", periods=8, freq="2h"))
    n.snapshot_weightings.loc[:, :] = 2.0
    n.snapshot_weightings["objective"] = dice.uniform(1, 3, 8)
    n.add("Carrier", ["AC", "wind", "oil", "gas"], co2_emissions=[0, 0, 0, 0.2])
    n.add("Bus", ["a", "b", "c", "d"], v_nom=20)
    n.add("Line", "1", bus0="a", bus1="b", type="NA2XS2Y 1x95 RM/25 12/20 kV", length=3, s_nom=45)
    n.add("Line", "2", bus0="b", bus1="c", x=0.5, r=0.01, s_nom=60)
    n.add("Transformer", "1", bus0="a", bus1="c", x=0.1, r=0.01, s_nom=70)
    n.add("Link", "1", bus0="c", bus1="d", p_nom=30, efficiency=0.9, marginal_cost=0.3)
    n.add("Link", "both", bus0="d", bus1="a", p_nom=5, p_min_pu=-1)
    for bus in "abcd":
        n.add("Load", bus, bus=bus, p_set=dice.uniform(20, 70, 8))
        cost = dice.uniform(100, 200, 8)
        n.add("Generator", f"oil {bus}", bus=bus, carrier="oil", p_nom=90, marginal_cost=cost)
    n.add("Generator", "wind", bus="a", carrier="wind", p_nom=120, p_max_pu=dice.uniform(0, 1, 8))
    n.add("Generator", "sink", bus="a", carrier="wind", p_nom=9, sign=-1, marginal_cost=-7)
    n.add("Generator", "retired", bus="a", carrier="oil", p_nom=500, active=False)
    for bus in "bc":
        status = {"committable": True, "p_min_pu": 0.5, "start_up_cost": 400, "min_up_time": 3}
        n.add(
            "Generator",
            f"gas {bus}",
            bus=bus,
            carrier="gas",
            p_nom=80,
            efficiency=0.5,
            marginal_cost=dice.uniform(30, 60, 8),
            **({**status, "up_time_before": 0} if committable else {}),
        )
    losses = {"efficiency_store": 0.9, "standing_loss": 0.01, "marginal_cost": 0.7}
    n.add("StorageUnit", "s", bus="b", p_nom=20, max_hours=3, inflow=1, **losses)
    n.add("Store", "s", bus="d", e_nom=25, e_cyclic=True, standing_loss=0.02)
    n.add("GlobalConstraint", "co2", sense="<=", constant=400)
    return n


TABLES = {
    "generators": ["p"],
    "storage_units": ["p", "p_store", "p_dispatch", "state_of_charge"],
    "stores": ["p", "e"],
    "links": ["p0", "p1"],
    "lines": ["p0", "p1"],
    "transformers": ["p0", "p1"],
    "loads": ["p"],
    "buses": ["p"],
}


@pytest.mark.filterwarnings("ignore:Running costs", "error:The network has")
@pytest.mark.parametrize(("seed", "committable"), [(1, False), (2, True)])
def test_it_fills_the_tables_as_pypsa_does(seed, committable):
    ours, theirs = random_network(seed, committable), random_network(seed, committable)
    assert gridhull.optimize(ours, gap=0) == theirs.optimize(mip_rel_gap=0, log_to_console=False)

    assert ours.is_solved and ours.objective == pytest.approx(theirs.objective, rel=1e-7)
    extra = ("generators", "status") if committable else ("buses", "marginal_price")
    for name, attribute in [*((n, a) for n in TABLES for a in TABLES[n]), extra]:
        expected = getattr(theirs, f"{name}_t")[attribute].dropna(axis=1)
        if attribute == "status":
            expected = expected[["gas b", "gas c"]]
        found = getattr(ours, f"{name}_t")[attribute][expected.columns]
        np.testing.assert_allclose(found, expected, atol=1e-3, err_msg=f"{name} {attribute}")
    if not committable:
        np.testing.assert_allclose(ours.global_constraints.mu, theirs.global_constraints.mu, 1e-5)
        assert theirs.global_constraints.mu["co2"] < 0
        pd.testing.assert_frame_equal(ours.statistics(), theirs.statistics(), atol=0.01)


def test_it_solves_some_snapshots_and_refuses_investment():
    n = random_network(3, False)
    n.snapshot_weightings["objective"] = 2.0
    gridhull.optimize(n, n.snapshots[2:4], prices=None)
    assert (n.generators_t.p.sum(axis=1) > 0).tolist() == [False] * 2 + [True] * 2 + [False] * 4

    n.generators.loc["wind", "p_nom_extendable"] = True
    with pytest.raises(gridhull.InputError, match=r'"wind".*fix_optimal_capacities'):
        gridhull.optimize(n)
