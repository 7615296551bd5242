/** The ISI channel: its taps and trellis, noise and other impairments, and the BCJR pass. */
@NullMarked
package sctrellis.channel;

import org.jspecify.annotations.NullMarked;
