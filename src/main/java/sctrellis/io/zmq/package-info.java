/** Sources, sinks and outputs on ZeroMQ sockets, and the probe that asks what a socket sends. */
@NullMarked
package sctrellis.io.zmq;

import org.jspecify.annotations.NullMarked;
