"""The Java process behind a block."""
import os
import pathlib
import shlex
import signal
import subprocess
import sys
import threading
import time
from typing import IO, NamedTuple

LAUNCHER = pathlib.Path(__file__).resolve().parents[2] / "bin" / "sctrellis"
ANY_PORT = "tcp://127.0.0.1:0"
START_SECONDS = 300  # the first start may have to build the jar
STOP_SECONDS = 5


class StartError(SystemExit):
    """Ends a flowgraph with one line in Companion's console, and no stack trace."""


class Socket(NamedTuple):
    """One that the process binds: its option up to the address, and the log line that names it."""

    option: str
    announcement: str
    needs_subscriber: bool = False


def link_options(profile: str, sample_rate: float, shift: float, options: str) -> list[str]:
    """What both ends of a link are told."""
    try:
        further = shlex.split(options)
    except ValueError as error:
        raise StartError(f"sctrellis: cannot read the options {options!r}: {error}") from None
    rate = [f"--sample-rate={sample_rate:f}"] if sample_rate else []
    return [f"--profile={profile}", f"--shift={shift:f}", *rate, *further]


class Child:
    """Runs bin/sctrellis, and copies its log to ours. It may be stopped and started again."""

    def __init__(self, name: str, arguments: list[str], sockets: list[Socket]) -> None:
        self.name = f"sctrellis {name}"
        self.addresses = {socket: ANY_PORT for socket in sockets}
        self._arguments = arguments
        self._process: subprocess.Popen[str] | None = None
        self._news = threading.Condition()
        self._unbound: set[Socket] = set()
        self._unsubscribed: set[Socket] = set()
        self._cause = ""
        self._ended = False

    def start(self) -> None:
        """Returns when every socket is bound; to the same port as before, if there was one."""
        if self._process:
            return
        self._unbound = set(self.addresses)
        self._unsubscribed = {socket for socket in self.addresses if socket.needs_subscriber}
        self._cause, self._ended = "", False
        sockets = [socket.option + address for socket, address in self.addresses.items()]
        try:
            # The pipe closes however this process dies, and that stops the child.
            self._process = subprocess.Popen(
                [str(LAUNCHER), *self._arguments, *sockets],
                stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                env={**os.environ, "SCTRELLIS_STOP_WITH_STDIN": "1"},
                encoding="utf-8", errors="replace", start_new_session=True)
        except (OSError, ValueError) as error:
            raise StartError(f"{self.name} did not start: {error}") from None
        self._reader = threading.Thread(
            target=self._follow, args=(self._process.stderr,), daemon=True)
        self._reader.start()
        self._await(self._unbound)

    def await_subscribers(self) -> None:
        """A PUB socket discards what it sends before that."""
        self._await(self._unsubscribed)

    def _await(self, pending: set[Socket]) -> None:
        deadline = time.monotonic() + START_SECONDS
        with self._news:
            # Short waits let Python handle Ctrl-C.
            while pending and not self._ended and time.monotonic() < deadline:
                self._news.wait(0.2)
        if pending:
            cause = self._cause if self._ended else f"it was not ready in {START_SECONDS} s"
            self.stop()
            raise StartError(f"{self.name} did not start: {cause or 'it ended without a word'}")

    def _follow(self, log: IO[str]) -> None:
        with log:
            for line in map(str.rstrip, log):
                if not line.startswith("WARNING: Using incubator"):
                    self._note(line)
        with self._news:
            self._ended = True
            self._news.notify_all()
        if self._process and not self._unbound:
            self.say("the Java process has ended; restart the flowgraph")

    def _note(self, line: str) -> None:
        self.say(line.removeprefix("sctrellis: "))
        with self._news:
            self._cause = line.removeprefix("sctrellis: ")
            for socket, address in self.addresses.items():
                if socket in self._unbound and line.startswith("INFO " + socket.announcement):
                    self.addresses[socket] = line.split()[-1]
                    self._unbound.remove(socket)
                elif line.endswith(f"a subscriber takes everything on {address}"):
                    self._unsubscribed.discard(socket)
            self._news.notify_all()

    def say(self, text: str) -> None:
        """Companion shows standard error in its console."""
        sys.stderr.write(f"{self.name}: {text}\n")

    def stop(self) -> None:
        """Returns when the process is gone."""
        process, self._process = self._process, None
        if process and process.stdin:
            process.stdin.close()
            try:
                process.wait(STOP_SECONDS)
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)  # its own group, which includes a build
                process.wait()
            self._reader.join(STOP_SECONDS)
