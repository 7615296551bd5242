"""Saves one cf32 signal again with each of GNU Radio's sinks, and as SigMF archives.

Usage: save_formats.py SIGNAL FOLDER RATE
"""
import os
import shutil
import sys
import tarfile
import zipfile

import numpy as np
import pmt
from gnuradio import blocks, gr

signal = np.fromfile(sys.argv[1], np.complex64)
os.chdir(sys.argv[2])
RATE = int(sys.argv[3])
CENTRE = 433.92e6


def tag(offset, key, value):
    return gr.python_to_tag(
        {"offset": offset, "key": pmt.intern(key), "value": value, "srcid": pmt.PMT_F})


def save(*chain, channels=1):
    tags = [
        tag(0, "rx_freq", pmt.from_double(CENTRE)),
        tag(0, "rx_time", pmt.make_tuple(pmt.from_uint64(1700000000), pmt.from_double(0.25))),
        tag(7001, "burst", pmt.PMT_T),
    ]
    graph = gr.top_block()
    source = blocks.vector_source_c(signal, tags=tags)
    graph.connect(source, *chain)
    if channels == 2:
        graph.connect((chain[-2], 1), (chain[-1], 1))
    graph.run()
    if hasattr(chain[-1], "close"):
        chain[-1].close()


def shorts():
    return blocks.complex_to_interleaved_short(True, 32767)


def meta_sink(name, size, kind, detached):
    return blocks.file_meta_sink(size, name, RATE, 1, kind, True, 5000, pmt.make_dict(), detached)


save(blocks.file_sink(8, f"gqrx_20230806_151838_433920000_{RATE}_fc.raw"))
save(shorts(), blocks.file_sink(4, f"2023-07-07_14-44-25_{RATE}SPS_433920000Hz.s16"))
save(blocks.complex_to_interleaved_char(True, 127), blocks.file_sink(2, f"x_{RATE}sps.CS8"))
save(meta_sink("inline.dat", 8, blocks.GR_FILE_FLOAT, False))
save(meta_sink("detached.dat", 8, blocks.GR_FILE_FLOAT, True))
save(shorts(), meta_sink("shorts.dat", 4, blocks.GR_FILE_SHORT, False))
save(blocks.sigmf_sink_minimal(8, "pair", RATE, CENTRE, "", "", "", True))
for container in "WAV", "RF64":
    for encoding in "PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE":
        sink = blocks.wavfile_sink(
            f"{container}-{encoding}.wav", 2, RATE,
            getattr(blocks, "FORMAT_" + container), getattr(blocks, "FORMAT_" + encoding))
        save(blocks.complex_to_float(), sink, channels=2)

# A copy made before the sink closes is what a killed flowgraph leaves.
for container in "WAV", "RF64":
    sink = blocks.wavfile_sink(
        "open.wav", 2, RATE, getattr(blocks, "FORMAT_" + container), blocks.FORMAT_PCM_16)
    shutil.copy("open.wav", f"{container}-unfinished.wav")
    sink.close()
    os.remove("open.wav")
    with open(f"{container}-unfinished.wav", "ab") as unfinished:
        unfinished.write(np.round(signal.view(np.float32) * 32767).astype("<i2").tobytes())

# GNU Radio has no sink for these.
(signal.view(np.float32) * 128 + 128).round().astype(np.uint8).tofile(
    f"g001_433.92M_{RATE // 1000}k.cu8")
HALVES = "pair.sigmf-data", "pair.sigmf-meta"
for ending, mode in ("", "w"), (".gz", "w:gz"), (".xz", "w:xz"):
    with tarfile.open("archive.sigmf" + ending, mode, format=tarfile.PAX_FORMAT) as tar:
        for half in HALVES:
            tar.add(half, "a long folder name " * 8 + "/" + half)
with zipfile.ZipFile("archive.sigmf.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    for half in reversed(HALVES):
        archive.write(half, "pair/" + half)
