/** The SigMF recordings that we write: of a whole stream, and of each failed frame. */
@NullMarked
package sctrellis.io.record;

import org.jspecify.annotations.NullMarked;
