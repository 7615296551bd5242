/** GNU Radio's wire formats: PMT values, the tag header and the item request. */
@NullMarked
package sctrellis.gnuradio;

import org.jspecify.annotations.NullMarked;
