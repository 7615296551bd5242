package sctrellis.gnuradio;

/** The byte with which each kind of serialized PMT begins. */
final class PmtCodes {
  static final int TRUE = 0x00;
  static final int FALSE = 0x01;
  static final int SYMBOL = 0x02;
  static final int INT32 = 0x03;
  static final int REAL = 0x04;
  static final int COMPLEX = 0x05;
  static final int NIL = 0x06;
  static final int PAIR = 0x07;
  static final int VECTOR = 0x08;
  static final int DICT = 0x09;
  static final int UNIFORM_VECTOR = 0x0A;
  static final int UINT64 = 0x0B;
  static final int TUPLE = 0x0C;
  static final int INT64 = 0x0D;

  private PmtCodes() {}
}
