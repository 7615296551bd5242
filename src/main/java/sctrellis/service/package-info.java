/** The path from a source to the outputs: threads, bounded queues and statistics. */
@NullMarked
package sctrellis.service;

import org.jspecify.annotations.NullMarked;
