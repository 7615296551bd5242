package sctrellis.polar;

import java.util.Arrays;
import java.util.stream.IntStream;
import sctrellis.BadInputException;

/**
 * A CRC, a polar code c = u B F^n and an optional scrambler. Immutable.
 *
 * <p>The message is the payload and its CRC. Payloads and messages are packed as {@link Bits} does
 * it; u and code words take a byte for each bit.
 */
public final class PolarCode {
  private static final String SCRAMBLER_START = "101100111000101";

  private final FrozenSet frozen;
  private final Crc crc;
  private final int[] unfrozen;
  private final byte[] scrambler;

  public PolarCode(FrozenSet frozen, Crc crc, boolean scramble) {
    this.frozen = frozen;
    this.crc = crc;
    unfrozen = IntStream.range(0, frozen.length()).filter(i -> !frozen.isFrozen(i)).toArray();
    if (payloadBits() < 1) {
      throw new BadInputException(
          "code.k is %d, which leaves no payload beside %s; raise code.k or shorten code.crc",
          messageBits(), crc);
    }
    scrambler = new byte[frozen.length()];
    for (int i = 0; scramble && i < scrambler.length; i++) {
      boolean seeded = i < SCRAMBLER_START.length();
      scrambler[i] =
          (byte) (seeded ? SCRAMBLER_START.charAt(i) - '0' : scrambler[i - 14] ^ scrambler[i - 15]);
    }
  }

  /** The code word's length, n. */
  public int length() {
    return frozen.length();
  }

  /** The number of unfrozen positions, k. */
  public int messageBits() {
    return unfrozen.length;
  }

  public int payloadBits() {
    return unfrozen.length - crc.width();
  }

  public FrozenSet frozen() {
    return frozen;
  }

  public Crc crc() {
    return crc;
  }

  /** The bit that is added to code bit {@code index}; 0 when the scrambler is off. */
  public int scramblerBit(int index) {
    return scrambler[index];
  }

  /** Whether a message's CRC holds; true when there is none. */
  public boolean passes(byte[] message) {
    return crc.passes(message, unfrozen.length);
  }

  /** The bits sent for a payload. */
  public byte[] encode(byte[] payload) {
    if (payload.length != Bits.bytesFor(payloadBits())) {
      throw new BadInputException(
          "the payload has %d bytes; this code takes %d",
          payload.length, Bits.bytesFor(payloadBits()));
    }
    byte[] message = Arrays.copyOf(payload, Bits.bytesFor(messageBits()));
    crc.append(message, payloadBits());
    byte[] word = new byte[length()];
    encodeMessage(message, word);
    return word;
  }

  /** Fills {@code word} with the bits sent for a message, whether or not its CRC holds. */
  public void encodeMessage(byte[] message, byte[] word) {
    int n = length();
    Arrays.fill(word, 0, n, (byte) 0);
    for (int i = 0; i < unfrozen.length; i++) {
      word[Bits.reverse(unfrozen[i], n)] = (byte) Bits.get(message, i);
    }
    for (int half = 1; half < n; half *= 2) {
      for (int block = 0; block < n; block += 2 * half) {
        for (int i = block; i < block + half; i++) {
          word[i] ^= word[i + half];
        }
      }
    }
    for (int i = 0; i < n; i++) {
      word[i] ^= scrambler[i];
    }
  }

  /** The position in u of bit {@code index} of the message. */
  public int positionOf(int index) {
    return unfrozen[index];
  }
}
