"""Prints GNU Radio's code word for each line "N MESSAGE_BITS FROZEN..." of a file."""
import os
import pathlib
import sys

os.environ["VOLK_GENERIC"] = "1"  # the other kernels encode wrongly below n = 32
from gnuradio import blocks, fec, gr  # noqa: E402

for line in pathlib.Path(sys.argv[1]).read_text().splitlines():
    n, message, *rest = line.split()
    frozen = [int(index) for index in rest]
    encoder = fec.polar_encoder.make(int(n), len(message), frozen, [0] * len(frozen), False)
    source = blocks.vector_source_b([int(bit) for bit in message])
    block = fec.encoder(encoder, 1, 1)
    sink = blocks.vector_sink_b()
    top = gr.top_block()
    top.connect(source, block, sink)
    top.run()
    print("".join(map(str, sink.data())))
