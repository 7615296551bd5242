/** The code: frozen set, encoder, CRC and scrambler. */
@NullMarked
package sctrellis.polar;

import org.jspecify.annotations.NullMarked;
