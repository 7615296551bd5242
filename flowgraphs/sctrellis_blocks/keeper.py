"""Ties a child to a flowgraph, since a hierarchical block is not told of start and stop."""
from collections.abc import Callable

import pmt
from gnuradio import gr

from .child import Child, StartError

IN = pmt.intern("in")
OUT = pmt.intern("out")


class Keeper(gr.basic_block):  # type: ignore[misc]
    """Hands each message to a function, or else passes it on."""

    def __init__(self, child: Child | None, take: Callable[[object], None] | None = None) -> None:
        gr.basic_block.__init__(self, name="sctrellis", in_sig=None, out_sig=None)
        self._child = child
        self._take = take
        self.message_port_register_in(IN)
        self.message_port_register_out(OUT)
        self.set_msg_handler(IN, self.handle)

    def handle(self, message: object) -> None:
        if self._take:
            self._take(message)
        else:
            self.message_port_pub(OUT, message)

    def start(self) -> bool:
        """The child is running already, unless the flowgraph was stopped or locked before."""
        if self._child:
            try:
                self._child.start()
                self._child.await_subscribers()
            except StartError as error:
                self._child.say(str(error))
                return False
        return True

    def stop(self) -> bool:
        if self._child:
            self._child.stop()
        return True
