/**
 * A profile's transmitter and receiver: payloads to samples and back, with no sockets or threads.
 */
@NullMarked
package sctrellis.link;

import org.jspecify.annotations.NullMarked;
