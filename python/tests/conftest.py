import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# Maven's test passes its own classes; by hand, those of the last `mvn package` serve.
TARGET = ROOT / "gridhull-cli" / "target"
os.environ.setdefault(
    "GRIDHULL_CLASSPATH", f"{TARGET / 'gridhull-cli.jar'}{os.pathsep}{TARGET / 'lib' / '*'}"
)
os.environ.setdefault("GRIDHULL_JAVA_OPTS", "-XX:TieredStopAtLevel=1")


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def case():
    """Wind is free, and gas gives the rest at 20: 20 * (0 + 120 + 90) + 900 = 5,100."""
    return {
        "Parameters": {
            "Version": "0.4",
            "Time horizon (h)": 3,
            "Start time": "2026-03-29T01:00",
            "Time zone": "Europe/Berlin",
        },
        "Buses": {"town": {"Load (MW)": [80, 150, 110]}},
        "Generators": {
            "gas": {
                "Type": "Thermal",
                "Bus": "town",
                "Production cost curve (MW)": [40, 160],
                "Production cost curve ($)": [800, 3200],
                "Startup costs ($)": [900],
                "Initial status (h)": -4,
            },
            "wind": {
                "Type": "Profiled",
                "Bus": "town",
                "Maximum power (MW)": [90, 30, 20],
                "Cost ($/MW)": 0,
            },
        },
    }
