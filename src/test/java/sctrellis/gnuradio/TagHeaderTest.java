package sctrellis.gnuradio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TagHeaderTest {
  @Provide
  Arbitrary<List<StreamTag>> tags() {
    Arbitrary<Pmt> values = values(2);
    return Combinators.combine(Arbitraries.longs(), values(0), values, values(0))
        .as(StreamTag::new)
        .list()
        .ofMaxSize(3);
  }

  @Provide
  Arbitrary<Pmt> pmts() {
    return values(3);
  }

  private static Arbitrary<Pmt> values(int depth) {
    Arbitrary<Pmt> plain =
        Arbitraries.oneOf(
            Arbitraries.of(new Pmt.Nil(), new Pmt.Bool(true), new Pmt.Bool(false)),
            Arbitraries.strings().withCharRange(' ', 'ӿ').ofMaxLength(9).map(Pmt.Symbol::new),
            Arbitraries.longs().map(Pmt.Int::new),
            Arbitraries.longs().map(Pmt.UnsignedInt::new),
            Arbitraries.doubles().map(Pmt.Real::new),
            Arbitraries.doubles().map(real -> new Pmt.Complex(real, 1 - real)),
            Combinators.combine(
                    Arbitraries.of(Pmt.ElementType.class),
                    Arbitraries.bytes().array(byte[].class).ofSize(16).map(ByteBuffer::wrap))
                .as(Pmt.UniformVector::new));
    if (depth == 0) {
      return plain;
    }
    Arbitrary<Pmt> inner = values(depth - 1);
    Arbitrary<Pmt.Pair> pairs = Combinators.combine(inner, inner).as(Pmt.Pair::new);
    return Arbitraries.oneOf(
        plain,
        pairs,
        pairs.list().ofMinSize(1).ofMaxSize(3).map(Pmt.Dict::new),
        inner.list().ofMaxSize(3).map(Pmt.Vector::new),
        inner.list().ofMaxSize(3).map(Pmt.Tuple::new));
  }

  @Property(tries = 200, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void anyHeaderReadsBackAndEndsAtTheFirstItem(
      @ForAll long first, @ForAll("tags") List<StreamTag> tags) throws WireFormatException {
    ByteBuffer in = ByteBuffer.wrap(new WireWriter().header(first, tags).floats(1, 2).bytes());
    assertEquals(new TagHeader(first, tags), TagHeader.read(in));
    assertEquals(2 * Float.BYTES, in.remaining());
  }

  @Property(tries = 200, seed = "2", edgeCases = EdgeCasesMode.NONE)
  void aCutOffHeaderIsRefused(@ForAll("tags") List<StreamTag> tags, @ForAll int cut) {
    byte[] bytes = new WireWriter().header(0, tags).bytes();
    ByteBuffer part = ByteBuffer.wrap(bytes, 0, Math.floorMod(cut, bytes.length));
    assertThrows(WireFormatException.class, () -> TagHeader.read(part));
  }

  @Property(tries = 500, seed = "3", edgeCases = EdgeCasesMode.NONE)
  void aDamagedHeaderIsReadOrRefusedWithAReason(
      @ForAll("tags") List<StreamTag> tags, @ForAll int at, @ForAll byte damage) {
    byte[] bytes = new WireWriter().header(0, tags).bytes();
    bytes[Math.floorMod(at, bytes.length)] = damage;
    try {
      assertTrue(TagHeader.read(ByteBuffer.wrap(bytes)).tags().size() < bytes.length);
    } catch (WireFormatException e) {
      assertFalse(e.getMessage().isBlank());
    }
  }

  @Property(tries = 300, seed = "4", edgeCases = EdgeCasesMode.NONE)
  void anyPmtReadsBackAndADamagedOneIsReadOrRefused(
      @ForAll("pmts") Pmt value, @ForAll int at, @ForAll byte damage) throws WireFormatException {
    byte[] bytes = new WireWriter().pmt(value).bytes();
    assertEquals(value, new PmtReader(ByteBuffer.wrap(bytes)).read());
    bytes[Math.floorMod(at, bytes.length)] = damage;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      new PmtReader(in).read();
      assertTrue(in.position() > 0);
    } catch (WireFormatException e) {
      assertFalse(e.getMessage().isBlank());
    }
  }

  @Example
  void countsAndDepthAreBounded() {
    for (String hex :
        List.of(
            "08ffffffff06",
            "0a0bffffffff0100",
            "0c00000001".repeat(PmtReader.MAX_DEPTH) + "06",
            "0706".repeat(PmtReader.MAX_VALUES) + "06")) {
      assertThrows(WireFormatException.class, reader(hex)::read);
    }
  }

  @Example
  void theNumberOfTagsIsBounded() throws WireFormatException {
    int tagBytes = Long.BYTES + 3; // zeros are an index and three times true
    ByteBuffer in = ByteBuffer.allocate(19 + (TagHeader.MAX_TAGS + 1) * tagBytes);
    in.put(0, new WireWriter().header(0, List.of()).bytes());
    in.putLong(11, Long.reverseBytes(TagHeader.MAX_TAGS));
    assertEquals(TagHeader.MAX_TAGS, TagHeader.read(in).tags().size());
    in.rewind().putLong(11, Long.reverseBytes(TagHeader.MAX_TAGS + 1));
    assertThrows(WireFormatException.class, () -> TagHeader.read(in));
  }

  @Example
  void aLongListIsNotDeep() throws WireFormatException {
    int length = 0;
    Pmt rest = reader("0700".repeat(10_000) + "06").read();
    while (rest instanceof Pmt.Pair pair) {
      rest = pair.cdr();
      length++;
    }
    assertEquals(10_000, length);
  }

  private static PmtReader reader(String hex) {
    return new PmtReader(ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
  }
}
