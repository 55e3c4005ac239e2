import os
import random
import signal
import subprocess
import sys
import time

import pytest

import gridhull
from gridhull import _process

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends signals")


def endless():
    """Units of fixed output against odd loads: a schedule comes at once, and its proof never."""
    dice = random.Random(1)
    units = {}
    for i in range(60):
        mw = dice.uniform(50, 150)
        units[f"g{i}"] = {
            "Production cost curve (MW)": [mw],
            "Production cost curve ($)": [mw * dice.uniform(20, 20.2)],
            "Minimum uptime (h)": 3,
            "Bus": "b",
            "Initial status (h)": "free",
        }
    return {
        "Parameters": {"Time horizon (h)": 24},
        "Buses": {"b": {"Load (MW)": [dice.uniform(2000, 4000) for _ in range(24)]}},
        "Generators": units,
    }


def test_ctrl_c_returns_the_best_schedule_and_leaves_no_process(monkeypatch):
    started, sent = [], []
    start = subprocess.Popen

    def record(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    def interrupt(line):
        if "%" in line and not sent:
            sent.append(line)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(subprocess, "Popen", record)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.warns(gridhull.GridhullWarning, match="Interrupted"):
            result = gridhull.solve(
                endless(), method="mip", gap=0, time_limit=60, progress=interrupt
            )
    finally:
        signal.signal(signal.SIGINT, handler)
    assert result.status == "feasible" and result.summary["Time (s)"] < 50
    assert [process.poll() for process in started][-1] == 0


def test_java_ends_when_python_is_killed(root, tmp_path):
    script = f"import gridhull; gridhull.solve({endless()}, gap=0, time_limit=120, progress=True)"
    variables = {**os.environ, "PYTHONPATH": str(root / "python" / "src"), "TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", script], stderr=subprocess.PIPE, env=variables
    ) as python:
        assert b"bound" in python.stderr.readline()
        python.kill()
    # Java winds down by writing its solution.
    deadline = time.monotonic() + 60
    while not list(tmp_path.glob("*/solution.json")):
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_progress_redraws_one_line_in_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    display = _process._Display(None)
    display.show("long line")
    display.show("short")
    display.close()
    assert capsys.readouterr().err == "\rlong line\rshort    \r     \r"
