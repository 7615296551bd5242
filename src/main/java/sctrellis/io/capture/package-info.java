/** Capture files: what they hold, and where in them the samples lie. */
@NullMarked
package sctrellis.io.capture;

import org.jspecify.annotations.NullMarked;
