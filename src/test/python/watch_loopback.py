"""Runs the compiled loopback without a display, moves its sliders, and prints what it shows."""
import os
import time

os.environ["QT_QPA_PLATFORM"] = "offscreen"
import pmt  # noqa: E402
from gnuradio import blocks  # noqa: E402
from loopback import Qt, loopback  # noqa: E402


def run_until(condition):
    while not condition():
        application.processEvents()
        time.sleep(0.05)


def payloads(store):
    return [bytes(pmt.u8vector_elements(pmt.cdr(store.get_message(i))))
            for i in range(store.num_messages())]


application = Qt.QApplication([])
top = loopback()
sent, received = blocks.message_debug(), blocks.message_debug()
top.msg_connect(top.source, "pdus", sent, "store")
top.msg_connect(top.receiver, "pdus", received, "store")
top.set_offset(-0.03)
top.start()
run_until(lambda: top.totals[0] >= 20 and received.num_messages() >= 20)
print("unchanged", payloads(received)[:20] == payloads(sent)[:20])
print(f"offset {top.totals[3]:.3f}")
top.set_noise(1.5)
run_until(lambda: top.totals[1] > 0)
run_until(lambda: " 0 failed" not in top._totals_label.text())
print("noise makes frames fail")
top.stop()
top.wait()
