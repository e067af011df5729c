"""The `stallion` command, which runs the jars in this package."""

import locale
import os
import subprocess
import sys

from . import _runtime
from ._errors import JavaError

_NO_ANSWER = 3


def main() -> int:
    """Runs the command line in a JVM of its own, and returns its exit code."""
    try:
        command = [
            str(_runtime.find().program),
            *_runtime.options(),
            f"-Dstallion.progress={str(sys.stderr.isatty()).lower()}",
            "-cp",
            os.pathsep.join(_runtime.classpath()),
            "dev.stallion.internal.cli.Main",
            *sys.argv[1:],
        ]
    except JavaError as failure:
        print(f"stallion: {failure}", file=sys.stderr)
        return _NO_ANSWER
    # Java 17 can open only ASCII file names in the C locale.
    if locale.getencoding() == "ANSI_X3.4-1968":
        os.environ["LC_ALL"] = "C.UTF-8"
    if os.name == "posix":
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
