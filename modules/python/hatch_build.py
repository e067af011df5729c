"""Puts the jars into the package: those that a checkout builds, or that a source archive holds."""

import platform
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_MACHINES = {"x86_64": "x86-64", "amd64": "x86-64", "arm64": "aarch64"}


class Jars(BuildHookInterface):  # type: ignore[type-arg]
    """A wheel has OR-Tools' native code for its own platform alone, which saves 85 MB."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Adds the jars and the licence to the files of a wheel or a source archive."""
        here = Path(self.root)
        home = here if (here / "jars").is_dir() else here.parent.parent
        jars = sorted((here / "jars" if home == here else _built(home)).glob("*.jar"))
        folder = ""
        if self.target_name == "wheel":
            folder = "stallion/"
            jars = [jar for jar in jars if _runs_here(jar.name)]
            build_data["pure_python"] = False
            build_data["tag"] = "py3-none-" + _platform_tag()
        if version == "editable":
            # The sources stay in the checkout, so the jars are linked there.
            link = here / "src/stallion/jars"
            link.unlink(missing_ok=True)
            link.symlink_to(jars[0].parent, target_is_directory=True)
            return
        build_data["force_include"][str(home / "LICENSE")] = folder + "LICENSE"
        build_data["force_include"].update({str(jar): f"{folder}jars/{jar.name}" for jar in jars})


def _built(checkout: Path) -> Path:
    """The launcher runs Maven only if its jars are missing or stale."""
    if not (checkout / "stallion").is_file():
        raise RuntimeError(
            "this folder is built within a checkout of Stallion, whose jars it needs"
        )
    if subprocess.run(["bash", "./stallion", "--version"], cwd=checkout).returncode != 0:
        raise RuntimeError("building Stallion's jars needs a JDK 17 or later, and Maven")
    return checkout / "target/launcher/lib"


def _runs_here(jar: str) -> bool:
    machine = platform.machine().lower()
    own = f"ortools-{sys.platform}-{_MACHINES.get(machine, machine)}-"
    return not jar.startswith("ortools-") or jar.startswith(("ortools-java-", own))


def _platform_tag() -> str:
    name = sysconfig.get_platform().replace("universal2", platform.machine())
    return name.replace("-", "_").replace(".", "_")
