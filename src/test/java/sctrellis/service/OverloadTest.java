package sctrellis.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class OverloadTest {
  private static final long MILLI = 1_000_000;

  private long now = -5000 * MILLI; // System.nanoTime may be negative

  private Overload begun(boolean sheds, boolean warm) {
    Overload overload = new Overload(sheds, () -> now);
    if (warm) {
      overload.warmedUp();
    }
    assertFalse(overload.dropsSamples(now));
    return overload;
  }

  private List<Boolean> givenUpAt(Overload overload, long lagMillis) {
    long readAt = now - lagMillis * MILLI;
    return List.of(
        overload.hurries(readAt), overload.dropsNewFrame(readAt), overload.dropsSamples(readAt));
  }

  @Test
  void theListGoesFirstThenFramesThenSamples() {
    Overload overload = begun(true, true);
    assertEquals(List.of(false, false, false), givenUpAt(overload, 300));
    assertEquals(List.of(true, false, false), givenUpAt(overload, 500));
    assertEquals(List.of(true, true, false), givenUpAt(overload, 1000));
    assertEquals(List.of(true, true, true), givenUpAt(overload, 1400));
    now += 1000 * MILLI;
    assertEquals(List.of(false, false, false), givenUpAt(overload, 0));
  }

  @Test
  void aSourceThatWaitsLosesNothing() {
    assertEquals(List.of(false, false, false), givenUpAt(begun(false, true), 60_000));
  }

  @Test
  void aColdStartMayLagForAWhile() {
    Overload overload = begun(true, false);
    now += 5000 * MILLI;
    assertEquals(List.of(false, false, false), givenUpAt(overload, 4000));
    now += 7000 * MILLI;
    assertEquals(List.of(true, true, true), givenUpAt(overload, 1400));
  }

  @Test
  void samplesGoInsteadOfFramesThatAreCostlyToFind() {
    Overload overload = begun(true, true);
    for (int i = 0; i < 50; i++) {
      now += MILLI;
      assertTrue(overload.dropsNewFrame(now - 1000 * MILLI));
    }
    assertTrue(overload.dropsSamples(now - 1000 * MILLI));
  }
}
