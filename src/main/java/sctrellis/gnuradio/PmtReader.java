package sctrellis.gnuradio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Parses serialized PMTs. Work and memory are bounded whatever counts the bytes claim. */
final class PmtReader {
  static final int MAX_DEPTH = 64;
  static final int MAX_VALUES = 1 << 18; // in all that one reader reads

  private final ByteBuffer in;
  private int values;

  /** Reads from the buffer's position, which it advances, and makes the buffer big-endian. */
  PmtReader(ByteBuffer in) {
    this.in = in.order(ByteOrder.BIG_ENDIAN);
  }

  Pmt read() throws WireFormatException {
    try {
      return value(1);
    } catch (BufferUnderflowException e) {
      throw cutOff();
    }
  }

  private Pmt value(int depth) throws WireFormatException {
    if (depth > MAX_DEPTH) {
      throw new WireFormatException("a PMT is nested more than " + MAX_DEPTH + " deep");
    }
    if (++values > MAX_VALUES) {
      throw new WireFormatException("it holds more than " + MAX_VALUES + " PMT values");
    }
    int code = Byte.toUnsignedInt(in.get());
    return switch (code) {
      case PmtCodes.TRUE -> new Pmt.Bool(true);
      case PmtCodes.FALSE -> new Pmt.Bool(false);
      case PmtCodes.SYMBOL -> new Pmt.Symbol(UTF_8.decode(take(in.getChar())).toString());
      case PmtCodes.INT32 -> new Pmt.Int(in.getInt());
      case PmtCodes.INT64 -> new Pmt.Int(in.getLong());
      case PmtCodes.UINT64 -> new Pmt.UnsignedInt(in.getLong());
      case PmtCodes.REAL -> new Pmt.Real(in.getDouble());
      case PmtCodes.COMPLEX -> new Pmt.Complex(in.getDouble(), in.getDouble());
      case PmtCodes.NIL -> new Pmt.Nil();
      case PmtCodes.PAIR -> pairs(depth + 1);
      case PmtCodes.DICT -> dict(depth + 1);
      case PmtCodes.VECTOR -> new Pmt.Vector(items(depth + 1));
      case PmtCodes.TUPLE -> new Pmt.Tuple(items(depth + 1));
      case PmtCodes.UNIFORM_VECTOR -> uniformVector();
      default -> throw new WireFormatException("a PMT has the unknown type code " + code);
    };
  }

  /** Follows the chain in a loop, so that a long list does not count as deep. */
  private Pmt pairs(int depth) throws WireFormatException {
    List<Pmt> cars = new ArrayList<>();
    do {
      cars.add(value(depth));
    } while (skipIf(PmtCodes.PAIR));
    Pmt chain = value(depth);
    for (int i = cars.size() - 1; i >= 0; i--) {
      chain = new Pmt.Pair(cars.get(i), chain);
    }
    return chain;
  }

  private Pmt dict(int depth) throws WireFormatException {
    List<Pmt.Pair> entries = new ArrayList<>();
    do {
      if (!(value(depth) instanceof Pmt.Pair entry)) {
        throw new WireFormatException("a PMT dictionary has an entry that is no pair");
      }
      entries.add(entry);
    } while (skipIf(PmtCodes.DICT));
    if (in.get() != PmtCodes.NIL) {
      throw new WireFormatException("a PMT dictionary does not end in nil");
    }
    return new Pmt.Dict(List.copyOf(entries));
  }

  private List<Pmt> items(int depth) throws WireFormatException {
    long count = Integer.toUnsignedLong(in.getInt());
    if (count > in.remaining()) {
      throw cutOff();
    }
    List<Pmt> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(value(depth));
    }
    return List.copyOf(items);
  }

  private Pmt uniformVector() throws WireFormatException {
    Pmt.ElementType[] types = Pmt.ElementType.values();
    int code = Byte.toUnsignedInt(in.get());
    if (code >= types.length) {
      throw new WireFormatException("a PMT vector has the unknown element code " + code);
    }
    long count = Integer.toUnsignedLong(in.getInt());
    int padding = Byte.toUnsignedInt(in.get());
    take(padding);
    return new Pmt.UniformVector(types[code], take(count * types[code].bytes));
  }

  private boolean skipIf(int code) {
    boolean found = in.hasRemaining() && in.get(in.position()) == code;
    if (found) {
      in.get();
    }
    return found;
  }

  private ByteBuffer take(long bytes) throws WireFormatException {
    if (bytes > in.remaining()) {
      throw cutOff();
    }
    ByteBuffer taken = in.slice(in.position(), (int) bytes).asReadOnlyBuffer();
    in.position(in.position() + (int) bytes);
    return taken;
  }

  private static WireFormatException cutOff() {
    return new WireFormatException("a PMT is cut off");
  }
}
