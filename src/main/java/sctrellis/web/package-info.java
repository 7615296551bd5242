/** What {@code --http} serves: the live page, the metrics and the health check. */
@NullMarked
package sctrellis.web;

import org.jspecify.annotations.NullMarked;
