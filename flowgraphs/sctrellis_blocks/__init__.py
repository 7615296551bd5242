"""sctrellis as GNU Radio blocks. bin/install-blocks makes them known to Companion."""
from .child import StartError
from .receiver import Receiver
from .transmitter import Transmitter

__all__ = ["Receiver", "StartError", "Transmitter"]
