"""Runs one command, shows its progress, and turns its messages into warnings and exceptions."""

import contextlib
import os
import queue
import re
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from gridhull._errors import (
    GridhullError,
    GridhullWarning,
    InfeasibleError,
    InputError,
    NoScheduleError,
)
from gridhull._java import command, environment

Progress = bool | Callable[[str], None] | None

_PROGRESS = re.compile(r"\s*[\d.]+ s   .*|\[\d+/\d+] .*")
_ERRORS = {2: InputError, 3: InfeasibleError, 4: NoScheduleError}


@dataclass(frozen=True)
class Finished:
    status: int
    output: str
    messages: list[str]

    def error(self) -> GridhullError:
        lines = self.messages
        first = next((i for i, line in enumerate(lines) if line.startswith("Error: ")), 0)
        kept = [line for line in lines[first:] if not line.startswith(("Warning: ", "Wrote "))]
        text = "\n".join(kept).removeprefix("Error: ") or f"Java ended with status {self.status}."
        return _ERRORS.get(self.status, GridhullError)(text)


def run(
    arguments: Sequence[str],
    progress: Progress = None,
    *,
    accepted: Collection[int] = (0,),
    quiet: bool = False,
) -> Finished:
    """Runs a command. The first Ctrl-C asks for its best result, and a second one kills it."""
    line = command(arguments, [f"-Dgridhull.parent={os.getpid()}"])
    display = _Display(progress)
    with tempfile.TemporaryFile() as output:
        # In a session of its own, Java hears of Ctrl-C only from us.
        process = subprocess.Popen(
            line,
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.PIPE,
            env=environment(),
            start_new_session=True,
        )
        with process:
            try:
                messages, interrupted = _follow(process, display)
            finally:
                process.kill()
                process.wait()
                display.close()
        output.seek(0)
        finished = Finished(process.returncode, output.read().decode(errors="replace"), messages)
    for message in messages:
        if message.startswith("Warning: ") and not quiet:
            warn(message.removeprefix("Warning: "))
    if finished.status not in accepted:
        if interrupted and finished.status not in _ERRORS:
            raise KeyboardInterrupt
        raise finished.error()
    if interrupted:
        warn("Interrupted; this is the best result so far.")
    return finished


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, GridhullWarning, stacklevel=level)


def _follow(process: "subprocess.Popen[bytes]", display: "_Display") -> tuple[list[str], bool]:
    assert process.stdin and process.stderr
    lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    threading.Thread(target=_read, args=(process.stderr, lines), daemon=True).start()
    messages: list[str] = []
    interrupted = ended = False
    while True:
        try:
            # Without a timeout, Windows would not deliver Ctrl-C.
            line = None if ended else lines.get(timeout=0.2)
            if line is None:
                ended = True
                process.wait()
                return messages, interrupted
            if _PROGRESS.fullmatch(line):
                display.show(line)
            else:
                messages.append(line)
        except queue.Empty:
            pass
        except KeyboardInterrupt:
            if interrupted:
                raise
            interrupted = True
            with contextlib.suppress(OSError):
                os.write(process.stdin.fileno(), b"\n")


def _read(stream: IO[bytes], lines: "queue.SimpleQueue[str | None]") -> None:
    with contextlib.suppress(OSError, ValueError):
        for line in stream:
            lines.put(line.decode(errors="replace").rstrip())
    lines.put(None)


class _Display:
    """One line of progress, redrawn in a terminal or a notebook."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._cell: Any = None
        self._width = 0

    def show(self, line: str) -> None:
        if callable(self._progress):
            self._progress(line)
        elif self._progress is False:
            return
        elif _in_notebook():
            self._update_cell(line)
        elif sys.stderr.isatty():
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(line)
        elif self._progress:
            print(line, file=sys.stderr, flush=True)

    def _update_cell(self, line: str) -> None:
        if self._cell is None:
            from IPython.display import display

            self._cell = display({"text/plain": line}, raw=True, display_id=True)
        else:
            self._cell.update({"text/plain": line}, raw=True)

    def close(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
