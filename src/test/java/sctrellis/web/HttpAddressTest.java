package sctrellis.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sctrellis.BadInputException;

class HttpAddressTest {
  @ParameterizedTest
  @CsvSource({"8080, 127.0.0.1:8080", ":80, 127.0.0.1:80", "*:1, *:1", "[::1]:9, [::1]:9"})
  void anAddressWithoutAHostIsLoopback(String text, String meaning) {
    assertEquals(meaning, HttpAddress.parse(text).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost", "65536", "-1", "99999999999", "http://localhost:80"})
  void anAddressWithoutAValidPortIsRefused(String text) {
    assertThrows(BadInputException.class, () -> HttpAddress.parse(text));
  }
}
