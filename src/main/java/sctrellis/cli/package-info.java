/** The command line: options in, one call down. */
@NullMarked
package sctrellis.cli;

import org.jspecify.annotations.NullMarked;
