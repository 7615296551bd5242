/** Where samples come from and where frames go: ZeroMQ sockets, files and JSON lines. */
@NullMarked
package sctrellis.io;

import org.jspecify.annotations.NullMarked;
