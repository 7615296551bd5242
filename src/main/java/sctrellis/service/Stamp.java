package sctrellis.service;

import sctrellis.v1.TimeSource;

/** A frame's time, and the {@link System#nanoTime} at which its last sample was read. */
record Stamp(TimeSource clock, long timeNanos, long readAt) {}
