package sctrellis.polar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrcTest {
  @ParameterizedTest
  @CsvSource({"CRC12, d4d0", "CRC16, 29b1", "CRC24, 21cf02", "CRC32, 0376e6e7"})
  void givesThePublishedCheckValue(Crc crc, String check) {
    byte[] message = Arrays.copyOf("123456789".getBytes(US_ASCII), 9 + Bits.bytesFor(crc.width()));
    crc.append(message, 72);
    assertEquals(check, HexFormat.of().formatHex(message, 9, message.length));
  }

  @ParameterizedTest
  @CsvSource({"CRC12, 48", "CRC16, 1", "CRC16, 43", "CRC24, 64", "CRC24, 13", "CRC32, 71"})
  void passesItsOwnCheckAndCatchesEveryFlippedBit(Crc crc, int payloadBits) {
    int bits = payloadBits + crc.width();
    byte[] message = new byte[Bits.bytesFor(bits)];
    new SplittableRandom(payloadBits).nextBytes(message);
    crc.append(message, payloadBits);
    assertTrue(crc.passes(message, bits));
    for (int i = 0; i < bits; i++) {
      byte[] damaged = message.clone();
      Bits.set(damaged, i, 1 - Bits.get(message, i));
      assertFalse(crc.passes(damaged, bits), "bit " + i);
      assertEquals(i < payloadBits ? 1 : 0, Bits.distance(message, damaged, payloadBits));
    }
  }
}
