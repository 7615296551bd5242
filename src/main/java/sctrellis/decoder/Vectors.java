package sctrellis.decoder;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Shorthand for the vector kernels. Load it only if {@link VectorSupport#isUsable}. */
public final class Vectors {
  /** Eight floats, or four on a processor that has no more. */
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() >= Layout.LANES
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_128;

  public static final int STEP = FLOATS.length();

  private Vectors() {}

  public static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(FLOATS, values, at);
  }

  public static FloatVector all(float value) {
    return FloatVector.broadcast(FLOATS, value);
  }

  // As integers, floats of 0 or more keep their order. FloatVector.min and max take six
  // instructions on x86 to honour NaN and -0; these take one.

  /** The smaller, where neither is negative. */
  public static FloatVector least(FloatVector a, FloatVector b) {
    return a.reinterpretAsInts().min(b.reinterpretAsInts()).reinterpretAsFloats();
  }

  /** The larger, where at most one is negative. */
  public static FloatVector most(FloatVector a, FloatVector b) {
    return a.reinterpretAsInts().max(b.reinterpretAsInts()).reinterpretAsFloats();
  }
}
