package sctrellis.service;

import sctrellis.v1.TimeSource;

/**
 * What the stream says of a frame.
 *
 * @param readAt the {@link System#nanoTime} at which its last sample was read
 * @param symbolRate in hertz, or 0 when unknown
 */
record Stamp(TimeSource clock, long timeNanos, long readAt, double symbolRate) {}
