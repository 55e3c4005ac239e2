"""Finds Java and the jars."""

import functools
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from gridhull._errors import JavaNotFoundError

_HOW_TO_GET_JAVA = (
    "Gridhull needs a runtime of Java 17 or later. Install one with "
    "'conda install -c conda-forge openjdk', 'apt install default-jre-headless', "
    "'brew install openjdk' or 'winget install Microsoft.OpenJDK.21', "
    "and put it on the PATH or name its folder in JAVA_HOME."
)
_USER_OPTIONS = ("GRIDHULL_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def command(arguments: Sequence[str], properties: Sequence[str]) -> list[str]:
    """Returns the words that start Gridhull."""
    jars = os.environ.get("GRIDHULL_CLASSPATH") or str(Path(__file__).parent / "lib" / "*")
    return [_java(), *_options(), *properties, "-cp", jars, "io.gridhull.cli.Main", *arguments]


def environment() -> dict[str, str]:
    """In the C locale, Java cannot open a file whose name is not ASCII."""
    variables = dict(os.environ)
    chosen = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C"
    if os.name == "posix" and chosen in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    # A kernel may run in a conda environment that was never activated.
    folders = [Path(home) / "bin"] if home else []
    folders += [Path(sys.prefix) / "bin", Path(sys.prefix) / "Library" / "bin"]
    found = [shutil.which("java", path=str(folder)) for folder in folders] + [shutil.which("java")]
    programs = [program for program in found if program]
    for program in programs:
        if _version(program) >= 17:
            return program
    problem = f"{programs[0]} is too old, or does not start." if programs else "Java was not found."
    raise JavaNotFoundError(f"{problem} {_HOW_TO_GET_JAVA}")


@functools.cache
def _version(program: str) -> int:
    """Reads the runtime's release file if it has one, which is quicker than starting it."""
    release = Path(program).resolve().parent.parent / "release"
    try:
        if release.is_file():
            text = release.read_text(encoding="utf-8", errors="replace")
        else:
            done = subprocess.run([program, "-version"], capture_output=True, check=False)
            text = done.stderr.decode(errors="replace")
    except OSError:
        return 0
    match = re.search(r'(?:JAVA_VERSION=|version )"(\d+)', text)
    return int(match[1]) if match else 0


def _options() -> list[str]:
    """Returns the options of bin/gridhull, but for those that would clash with the user's."""
    given = " ".join(os.environ.get(name, "") for name in _USER_OPTIONS)
    options = ["-XX:-UsePerfData", "-Xlog:disable"]
    if not re.search("-Xmx|MaxHeapSize=|MaxRAM", given):
        options.append("-XX:MaxRAMPercentage=75")
    if not re.search("-Xm[xsn]|HeapSize=|NewSize=|RAM", given):
        options += ["-Xms192m", "-Xmn128m"]
    if not re.search(r"-XX:\+Use\w*GC", given):
        options.append("-XX:+UseParallelGC")
    options += ["-XX:+IgnoreUnrecognizedVMOptions", "-XX:FreqInlineSize=60"]
    options += ["-XX:InlineSmallCode=600", "-Djna.platform.library.path="]
    options.append("--enable-native-access=ALL-UNNAMED")
    return options + shlex.split(os.environ.get("GRIDHULL_JAVA_OPTS", ""), posix=os.name == "posix")
