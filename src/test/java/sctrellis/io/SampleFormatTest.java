package sctrellis.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFormatTest {
  @ParameterizedTest
  @CsvSource({
    "cs16, ci16_le, 00800000ffff0040, 32768",
    "cs8, ci8, 8000ff40, 128",
    "cu8, cu8, 00807fc0, 128"
  })
  void integersAreScaledAsSigmfDoes(String name, String sigmfName, String hex, int fullScale) {
    SampleFormat format = SampleFormat.named(name);
    assertEquals(format, SampleFormat.named(sigmfName));
    ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex("55" + hex));
    bytes.order(ByteOrder.LITTLE_ENDIAN).position(1); // as after a tag header
    float[] iq = new float[4];
    format.read(bytes, iq, 2);
    assertArrayEquals(new float[] {-1, 0, -1f / fullScale, 0.5f}, iq);
    assertFalse(bytes.hasRemaining());
  }
}
