#!/usr/bin/python3
"""Prints the frames that sctrellis publishes; its statistics go to standard error.

Make the message classes once, from the project's folder:
  protoc -I proto/sctrellis/v1 --python_out=flowgraphs sctrellis.proto
"""
import argparse
import sys

import zmq

try:
    from sctrellis_pb2 import Frame, INPUT_STATE_ENDED, Stats
except ImportError as error:
    sys.exit(f"{error}; install python3-protobuf, then run: "
             "protoc -I proto/sctrellis/v1 --python_out=flowgraphs sctrellis.proto")


def follow(endpoint: str) -> None:
    """Returns when the service ends."""
    with zmq.Context() as context, context.socket(zmq.SUB) as socket:
        socket.subscribe("frame")
        socket.subscribe("stats")
        socket.connect(endpoint)
        while True:
            topic, body = socket.recv_multipart()
            if topic == b"frame":
                frame = Frame.FromString(body)
                verdict = "ok" if frame.crc_ok else "bad"
                print(frame.sequence, verdict, frame.payload.hex(), flush=True)
            elif topic == b"stats":
                stats = Stats.FromString(body)
                print(f"{stats.samples_received} samples, {stats.frames_ok} frames ok,",
                      f"{stats.frames_failed} failed", file=sys.stderr, flush=True)
                if stats.input_state == INPUT_STATE_ENDED:
                    return


if __name__ == "__main__":
    cli = argparse.ArgumentParser(description=__doc__,
                                  formatter_class=argparse.RawDescriptionHelpFormatter)
    cli.add_argument("endpoint", nargs="?", default="tcp://127.0.0.1:5556")
    endpoint = cli.parse_args().endpoint
    try:
        follow(endpoint)
    except zmq.ZMQError as error:
        cli.error(f"cannot use {endpoint!r}: {error}; write tcp://HOST:PORT")
    except KeyboardInterrupt:
        pass
