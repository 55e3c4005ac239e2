"""The gridhull command."""

import os
import signal
import subprocess
import sys

from gridhull._errors import JavaNotFoundError
from gridhull._java import command, environment


def main() -> int:
    terminals = []
    if sys.stdout.isatty():
        terminals.append("-Dgridhull.stdout.terminal=true")
    if sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb":
        terminals.append("-Dgridhull.stderr.terminal=true")
    try:
        line = command(sys.argv[1:], terminals)
    except JavaNotFoundError as fault:
        print(f"gridhull: {fault}", file=sys.stderr)
        return 70
    if os.name == "posix":
        os.execve(line[0], line, environment())
    # Java gets Ctrl-C too, and then writes its best schedule.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    return subprocess.call(line, env=environment())


if __name__ == "__main__":
    sys.exit(main())
