/** Where samples come from and where frames go: the interfaces, and plain files behind them. */
@NullMarked
package sctrellis.io;

import org.jspecify.annotations.NullMarked;
