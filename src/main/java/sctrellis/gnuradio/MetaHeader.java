package sctrellis.gnuradio;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The dictionaries that a File Meta Sink writes before each segment of samples. */
public final class MetaHeader {
  /** The length of the first dictionary, which tells that of both. */
  public static final int FIXED_BYTES = 149;

  private final Map<String, Pmt> entries = new HashMap<>();

  /** Reads the first dictionary, and the extras too if the buffer goes on. */
  public MetaHeader(ByteBuffer bytes) throws WireFormatException {
    PmtReader reader = new PmtReader(bytes);
    add(reader.read());
    if (bytes.hasRemaining()) {
      add(reader.read());
    }
  }

  private void add(Pmt dictionary) {
    if (dictionary instanceof Pmt.Dict dict) {
      dict.entries().forEach(this::addEntry);
    }
    for (Pmt rest = dictionary; rest instanceof Pmt.Pair link; rest = link.cdr()) {
      addEntry(link.car());
    }
  }

  private void addEntry(Pmt entry) {
    if (entry instanceof Pmt.Pair pair && pair.car() instanceof Pmt.Symbol key) {
      entries.putIfAbsent(key.name(), pair.cdr());
    }
  }

  /** A whole number that every header has. */
  public long count(String key, long least, long most) throws WireFormatException {
    double value = number(key).orElse(Double.NaN);
    if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
      throw new WireFormatException("its " + key + " is not " + least + " to " + most);
    }
    return (long) value;
  }

  public OptionalDouble number(String key) {
    double value = StreamTag.numberOf(entry(key));
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  public boolean isComplex() {
    return entry("cplx").equals(new Pmt.Bool(true));
  }

  public OptionalLong rxTimeNanos() {
    return new StreamTag(0, new Pmt.Symbol("rx_time"), entry("rx_time"), new Pmt.Nil())
        .rxTimeNanos();
  }

  private Pmt entry(String key) {
    return entries.getOrDefault(key, new Pmt.Nil());
  }
}
