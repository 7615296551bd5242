"""Runs one ZeroMQ sink of each kind until standard input ends, and prints their addresses."""
import sys

import numpy
import pmt
from gnuradio import blocks, gr, zeromq

ANY_PORT = "tcp://127.0.0.1:*"
RATE = 100_000
random = numpy.random.default_rng(1)
tone = 0.25 * numpy.exp(2j * numpy.pi * numpy.arange(4000) / 40)
tone += 0.01 * (random.normal(size=4000) + 1j * random.normal(size=4000))
iq = tone.view(float)
tags = [gr.python_to_tag((0, pmt.intern(name), pmt.from_double(value), pmt.PMT_F))
        for name, value in (("rx_rate", RATE), ("rx_freq", 433.92e6), ("\x1b[2J", 0))]
graph = gr.top_block()


def serve(name, source, kind, pass_tags, *key, vlen=1):
    size = source.output_signature().sizeof_stream_item(0)
    throttle = blocks.throttle(size, RATE / vlen)
    throttle.set_max_noutput_items(1000 // vlen)
    sink = kind(size, 1, ANY_PORT, 100, pass_tags, -1, *key)
    graph.connect(source, throttle, sink)
    print(name, sink.last_endpoint())


def integers(values):
    return numpy.round(values).astype(int).tolist()


serve("keyed", blocks.vector_source_c(tone, True, 1, tags), zeromq.pub_sink, True, "it's $(a) key")
serve("real", blocks.vector_source_f(tone.real * 2**0.5, True), zeromq.pub_sink, False)
serve("shorts", blocks.vector_source_s(integers(iq * 32768), True, 2), zeromq.push_sink, False)
serve("signed", blocks.vector_source_b(integers(iq * 128 % 256 // 1), True, 2), zeromq.pub_sink,
      True)
serve("unsigned", blocks.vector_source_b(integers(iq * 128 + 128), True, 2), zeromq.rep_sink, False)
serve("vectors", blocks.vector_source_c(tone, True, 4), zeromq.rep_sink, True, vlen=4)
pdu = pmt.cons(pmt.PMT_NIL, pmt.init_u8vector(4, [1, 2, 3, 4]))
strobe = blocks.message_strobe(pdu, 20)
for name, kind in (("pdus", zeromq.pub_msg_sink), ("replies", zeromq.rep_msg_sink)):
    sink = kind(ANY_PORT, 100)
    graph.msg_connect(strobe, "strobe", sink, "in")
    print(name, sink.last_endpoint())
silent = zeromq.pub_sink(8, 1, ANY_PORT)
print("silent", silent.last_endpoint())
source = zeromq.pull_msg_source(ANY_PORT, 100, True)
print("source", source.last_endpoint())
graph.start()
print("running", flush=True)
sys.stdin.read()
graph.stop()
