"""Gives the wheel the version and the jars of the Maven build in the folder above."""

import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

ROOT = Path(__file__).resolve().parent.parent


def maven_version() -> str:
    pom = (ROOT / "pom.xml").read_text(encoding="utf-8")
    return str(re.findall(r"(?m)^  <version>(.*)</version>", pom)[0])


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["version"] = maven_version().replace("-SNAPSHOT", ".dev0")


class Jars(BuildHookInterface):  # type: ignore[type-arg]
    """Takes the archive that GRIDHULL_ARCHIVE names, or else builds one."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        with zipfile.ZipFile(os.environ.get("GRIDHULL_ARCHIVE") or self.build_archive()) as archive:
            archive.extractall(self.scratch.name)
        home = next(Path(self.scratch.name).iterdir())
        for part in ("lib", "licenses", "LICENSE"):
            build_data["force_include"][str(home / part)] = f"gridhull/{part}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    @staticmethod
    def build_archive() -> Path:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError(
                "Building Gridhull from its source needs Maven 3.8 and a JDK 17, or later ones. "
                "Install those, or install a wheel."
            )
        options = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-Parchive"]
        subprocess.run(
            [maven, *options, "-pl", "gridhull-cli", "-am", "package"], cwd=ROOT, check=True
        )
        return ROOT / "gridhull-cli" / "target" / f"gridhull-{maven_version()}.zip"
