/**
 * Polar coding over channels with intersymbol interference. Start with {@link sctrellis.api.Link}.
 *
 * <p>This package and the protobuf messages in {@code sctrellis.v1} are public, and stay
 * compatible. Every other package is internal, whatever its classes declare.
 *
 * <h2>Conventions</h2>
 *
 * <ul>
 *   <li><b>Payloads</b> are packed in bytes, most significant bit first. Spare bits in the last
 *       byte are ignored when encoding, and 0 after decoding.
 *   <li><b>Samples</b> are complex, and take two floats each: I, then Q.
 *   <li><b>Arrays</b> passed in are neither changed nor kept. Arrays returned are the caller's.
 *   <li><b>Threads:</b> none is started, and nothing needs closing. A {@code Link} and a {@code
 *       DecodedFrame} are immutable. A {@code BlockDecoder} or a {@code Receiver} serves one thread
 *       at a time.
 *   <li><b>Errors:</b> whatever cannot be used gives an {@link java.lang.IllegalArgumentException}
 *       that names the cause. No argument may be null, and no result is.
 * </ul>
 */
package sctrellis.api;
