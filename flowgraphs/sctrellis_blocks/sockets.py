"""Turns ZeroMQ's refusal of an address into one line."""
import contextlib
from collections.abc import Iterator

from .child import StartError


@contextlib.contextmanager
def opening(address: str) -> Iterator[None]:
    """Wraps the making of one socket."""
    cure = "give a tcp://HOST:PORT that is free or that sctrellis has bound"
    if not address.startswith("tcp://"):
        raise StartError(f"sctrellis: cannot use {address!r}; {cure}")
    try:
        yield
    except Exception as error:  # GNU Radio and PyZMQ raise different kinds
        raise StartError(f"sctrellis: cannot use {address!r}: {error}; {cure}") from None
