/** What a radio needs before decoding: filters, detection, and offset and channel estimation. */
@NullMarked
package sctrellis.radio;

import org.jspecify.annotations.NullMarked;
