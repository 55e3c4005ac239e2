import numpy as np
import pandas as pd
import pytest

import gridhull


def test_a_result_has_frames_a_report_and_outlives_its_session(case, tmp_path):
    case["Buses"]["town"]["Load (MW)"] = np.array([80, 150, 110])
    result = gridhull.solve(case, gap=0, prices="fixed")

    assert (result.status, result.cost) == ("optimal", pytest.approx(5100))
    times = pd.date_range("2026-03-29 01:00", periods=3, freq="h", tz="Europe/Berlin")
    assert [str(time) for time in result.dispatch.index] == [str(time) for time in times]
    assert result.dispatch["gas"].tolist() == pytest.approx([0, 120, 90])
    assert result.commitment["gas"].tolist() == [False, True, True]
    assert result.prices["town"].tolist() == pytest.approx([0, 20, 20])
    assert result.table("units").set_index("unit").energy_mwh["gas"] == pytest.approx(210)

    folder = tmp_path / "two words; $x é"
    folder.mkdir()
    assert result.report(folder / "a.html")._repr_html_().startswith("<iframe")
    result.save(folder / "a.json.gz")
    scratch = result.file.parent
    del result
    assert not scratch.exists()
    assert gridhull.verify(folder / "a.json.gz")
    doubted = gridhull.verify(folder / "a.json.gz", patches={"Buses": {"town": {"Load (MW)": 80}}})
    assert not doubted and "power balance" in doubted.violations[0]


def test_frames_are_tables_and_dicts_are_patches():
    times = pd.date_range("2026-01-05", periods=4, freq="30min")
    tables = {
        "parameters": {"Currency": "EUR"},
        "buses": pd.DataFrame({"Load (MW)": ["load"]}, index=[7]),
        "load": pd.DataFrame({7: [1.0, 2.0, 3.125, 4.0]}, index=times),
        "thermal_units": pd.DataFrame(
            {
                "Name": ["gas", "oil"],
                "Bus": [7, None],
                "Production cost curve (MW)": [[0, 10], [0, 10]],
                "Production cost curve ($)": [[0, 100], [0, 900]],
                "Initial status (h)": "free",
            }
        ),
    }
    patch = {"Buses": {"*": {"Load (MW)": {"Scale": 2}}}}
    with pytest.warns(gridhull.GridhullWarning, match="initial state") as caught:
        result = gridhull.solve(tables, start=times[2], patches=patch)
    assert caught[0].filename == __file__
    assert result.cost == pytest.approx(10 * 2 * 7.125 / 2)
    assert result.dispatch.index.tolist() == times[2:].tolist()


def test_self_schedule_takes_a_series_through_a_clock_change(case):
    plant = {"Parameters": {"Version": "0.4"}, "Generators": {"gas": case["Generators"]["gas"]}}
    del plant["Generators"]["gas"]["Bus"]
    times = pd.date_range("2026-10-25 01:00", periods=4, freq="h", tz="Europe/Oslo")
    prices = pd.Series([5.0, 30.0, 40.0, 5.0], index=times)
    result = gridhull.self_schedule(plant, prices)
    assert result.profit == pytest.approx(160 * 30 - 900)
    assert str(result.dispatch.index.tz) == "Europe/Oslo"
    assert (result.dispatch["gas"] * prices).sum() == pytest.approx(160 * 70)


def test_diff_and_study_compare_variants(case, tmp_path):
    dear = {"Generators": {"gas": {"Production cost curve ($)": {"Scale": 2}}}}
    table = gridhull.study(case, {"dear gas": dear}, out=tmp_path, gap=0)
    assert table["Objective ($)"].tolist() == pytest.approx([5100, 9300])
    assert "4,200" in gridhull.diff(*(tmp_path / f"{name}.json" for name in table.index)).text


def test_simulate_dispatches_on_what_happened(case):
    actual = {
        "Parameters": {"Time step (min)": 30},
        "Buses": {"town": {"Load (MW)": [80, 160, 110]}},
    }
    run = gridhull.simulate(case, actual=actual)
    assert run.cost == pytest.approx(5300)
    assert run.dispatch["gas"].tolist() == pytest.approx([0, 0, 130, 130, 90, 90])
    assert run.day_ahead()["gas"].tolist() == pytest.approx([0, 120, 90])
    assert run.accounts.loc["gas", "Real-time energy (MWh)"] == pytest.approx(220)


def test_faults_are_typed_and_carry_the_message(case):
    with pytest.raises(gridhull.InputError, match='the nearest is "gas"'):
        gridhull.solve(case, patches={"Generators": {"gass": None}})
    case["Parameters"]["Power balance penalty ($/MW)"] = -1
    case["Buses"]["town"]["Load (MW)"] = 999
    with pytest.raises(gridhull.InfeasibleError, match="999"):
        gridhull.solve(case)
    with pytest.raises(TypeError, match="time_limit"):
        gridhull.solve(case, timelimit=3)


def test_without_java_it_says_how_to_get_one(case, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(gridhull.JavaNotFoundError, match="conda install"):
        gridhull.solve(case)
