package sctrellis.gnuradio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Serializes PMTs to the very bytes that GNU Radio 3.10 writes. */
final class PmtWriter {
  private static final int MAX_SYMBOL_BYTES = 1024; // GNU Radio rejects longer ones

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private PmtWriter() {}

  static byte[] bytes(Pmt value) {
    PmtWriter writer = new PmtWriter();
    writer.write(value);
    return writer.out.toByteArray();
  }

  private void write(Pmt value) {
    if (value instanceof Pmt.Bool bool) {
      out.write(bool.value() ? PmtCodes.TRUE : PmtCodes.FALSE);
    } else if (value instanceof Pmt.Symbol symbol) {
      symbol(symbol.name().getBytes(UTF_8));
    } else if (value instanceof Pmt.Int integer) {
      boolean isSmall = integer.value() == (int) integer.value();
      out.write(isSmall ? PmtCodes.INT32 : PmtCodes.INT64);
      number(integer.value(), isSmall ? Integer.BYTES : Long.BYTES);
    } else if (value instanceof Pmt.UnsignedInt unsigned) {
      out.write(PmtCodes.UINT64);
      number(unsigned.bits(), Long.BYTES);
    } else if (value instanceof Pmt.Real real) {
      out.write(PmtCodes.REAL);
      real(real.value());
    } else if (value instanceof Pmt.Complex complex) {
      out.write(PmtCodes.COMPLEX);
      real(complex.real());
      real(complex.imaginary());
    } else if (value instanceof Pmt.Pair) {
      pairs(value);
    } else if (value instanceof Pmt.Vector vector) {
      items(PmtCodes.VECTOR, vector.items());
    } else if (value instanceof Pmt.Tuple tuple) {
      items(PmtCodes.TUPLE, tuple.items());
    } else if (value instanceof Pmt.Dict dict) {
      dict(dict.entries());
    } else if (value instanceof Pmt.UniformVector vector) {
      uniformVector(vector.type(), vector.elements());
    } else {
      out.write(PmtCodes.NIL);
    }
  }

  private void symbol(byte[] name) {
    if (name.length > MAX_SYMBOL_BYTES) {
      throw new IllegalArgumentException(
          "a symbol has %s bytes; give at most %s".formatted(name.length, MAX_SYMBOL_BYTES));
    }
    out.write(PmtCodes.SYMBOL);
    number(name.length, Short.BYTES);
    out.writeBytes(name);
  }

  /** Follows the chain in a loop, so that a long list needs no deep stack. */
  private void pairs(Pmt chain) {
    Pmt rest = chain;
    while (rest instanceof Pmt.Pair pair) {
      out.write(PmtCodes.PAIR);
      write(pair.car());
      rest = pair.cdr();
    }
    write(rest);
  }

  private void items(int code, List<Pmt> items) {
    out.write(code);
    number(items.size(), Integer.BYTES);
    items.forEach(this::write);
  }

  private void dict(List<Pmt.Pair> entries) {
    for (Pmt.Pair entry : entries) {
      out.write(PmtCodes.DICT);
      write(entry);
    }
    out.write(PmtCodes.NIL);
  }

  private void uniformVector(Pmt.ElementType type, ByteBuffer elements) {
    byte[] bytes = new byte[elements.remaining()];
    elements.get(elements.position(), bytes);
    out.write(PmtCodes.UNIFORM_VECTOR);
    out.write(List.of(Pmt.ElementType.values()).indexOf(type));
    number(bytes.length / type.bytes, Integer.BYTES);
    out.write(1); // the count of padding bytes
    out.write(0);
    out.writeBytes(bytes);
  }

  private void real(double value) {
    number(Double.doubleToRawLongBits(value), Long.BYTES);
  }

  private void number(long value, int bytes) {
    for (int i = bytes - 1; i >= 0; i--) {
      out.write((int) (value >>> (Byte.SIZE * i)));
    }
  }
}
