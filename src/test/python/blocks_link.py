"""Sends PDUs through both blocks and GNU Radio's channel model, and prints what comes back.

Arguments: none, or the five addresses to attach to. Each line of input is a PDU in hexadecimal,
"bad" for a message that is none, "restart", or "stop"; the process lives until its input ends.
"""
import sys

import pmt
from gnuradio import channels, gr, pdu
from sctrellis_blocks import Receiver, Transmitter


def show(message):
    fields = pmt.to_python(pmt.car(message))
    payload = bytes(pmt.u8vector_elements(pmt.cdr(message)))
    assert pmt.is_pdu(message)
    if payload:
        sys.stdout.write(f"pdu {payload.hex()} {fields['snr_db']}\n")
    else:
        sys.stdout.write(f"stats {fields['frames_ok']} ok\n")
    return message


sys.stdout.reconfigure(line_buffering=True)
transmitter = Transmitter("air-epr4", attach=tuple(sys.argv[1:3]) or None)
receiver = Receiver("air-epr4", attach=tuple(sys.argv[3:6]) or None)
source = pdu.pdu_lambda(lambda message: message, "RAW")
printer = pdu.pdu_lambda(show, "RAW")
top = gr.top_block()
top.connect(transmitter, channels.channel_model(0.1, 0.005, 1.00002, [1, 0.3j], 1), receiver)
top.msg_connect(source, "pdu", transmitter, "pdus")
top.msg_connect(receiver, "pdus", printer, "pdu")
top.msg_connect(receiver, "stats", printer, "pdu")
top.start()
for line in map(str.strip, sys.stdin):
    if line in ("stop", "restart"):
        top.stop()
        top.wait()
        if line == "restart":
            top.start()
        print("done", line)
    elif line == "bad":
        source.handle_msg(pmt.intern("no PDU"))
    else:
        data = list(bytes.fromhex(line))
        source.handle_msg(pmt.cons(pmt.PMT_NIL, pmt.init_u8vector(len(data), data)))
