/** SC-trellis decoding: the plain definition, the fast decoder, and its kernels. */
@NullMarked
package sctrellis.decoder;

import org.jspecify.annotations.NullMarked;
