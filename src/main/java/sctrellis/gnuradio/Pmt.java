package sctrellis.gnuradio;

import java.nio.ByteBuffer;
import java.util.List;

/** A value of GNU Radio's polymorphic type, as found in stream tags and messages. */
public sealed interface Pmt {
  /** Also the empty list and the empty dictionary. */
  record Nil() implements Pmt {}

  record Bool(boolean value) implements Pmt {}

  /** Every string is a symbol. */
  record Symbol(String name) implements Pmt {}

  /** A signed integer, whether it travelled in 32 bits or in 64. */
  record Int(long value) implements Pmt {}

  /** An unsigned 64-bit integer. */
  record UnsignedInt(long bits) implements Pmt {}

  record Real(double value) implements Pmt {}

  record Complex(double real, double imaginary) implements Pmt {}

  /** A list is a chain of pairs that ends in nil; so is a dictionary from before version 3.8.3. */
  record Pair(Pmt car, Pmt cdr) implements Pmt {}

  record Vector(List<Pmt> items) implements Pmt {}

  record Tuple(List<Pmt> items) implements Pmt {}

  /** Pairs of key and value; the one added last comes first. */
  record Dict(List<Pair> entries) implements Pmt {}

  /** Numbers of one type, as a big-endian view of the bytes that they were read from. */
  record UniformVector(ElementType type, ByteBuffer elements) implements Pmt {}

  /** The types of a uniform vector's elements, in the order of their codes on the wire. */
  enum ElementType {
    U8(1),
    S8(1),
    U16(2),
    S16(2),
    U32(4),
    S32(4),
    U64(8),
    S64(8),
    F32(4),
    F64(8),
    C32(8),
    C64(16);

    final int bytes;

    ElementType(int bytes) {
      this.bytes = bytes;
    }
  }
}
