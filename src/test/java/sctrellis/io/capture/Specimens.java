package sctrellis.io.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A sound file of each kind that has a parser, and a folder in which to play changed ones. */
final class Specimens {
  static final int DATA_BYTES = 120;
  private static final byte[] META =
      Samples.sigmf(
              "'core:datatype':'ci8','core:sample_rate':1000,'core:offset':0",
              "{'core:sample_start':0,'core:datetime':'2024-01-31T12:00:00Z'},"
                  + "{'core:sample_start':20,'core:global_index':90,'core:frequency':1e6}")
          .getBytes(UTF_8);

  enum Kind {
    WAV,
    FILE_META,
    SIGMF_META,
    SIGMF_ARCHIVE
  }

  private final Path folder;

  Specimens(Path folder) throws IOException {
    this.folder = folder;
    Files.write(folder.resolve("x.sigmf-data"), new byte[DATA_BYTES]);
  }

  static byte[] sound(Kind kind) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    switch (kind) {
      case WAV -> out.write(Samples.wav(new byte[37], DATA_BYTES, DATA_BYTES));
      case SIGMF_META -> out.write(META);
      case FILE_META -> {
        out.write(Samples.fileMeta(DATA_BYTES / 2, false));
        out.write(Samples.fileMeta(DATA_BYTES / 2, true));
      }
      case SIGMF_ARCHIVE -> {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
          add(tar, "x.sigmf-meta", META);
          add(tar, "x.sigmf-data", new byte[DATA_BYTES]);
        }
      }
    }
    return out.toByteArray();
  }

  private static void add(TarArchiveOutputStream tar, String name, byte[] body) throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(name);
    entry.setSize(body.length);
    entry.setModTime(0);
    tar.putArchiveEntry(entry);
    tar.write(body);
    tar.closeArchiveEntry();
  }

  Played play(Kind kind, byte[] bytes) throws IOException {
    Map<Kind, String> names =
        Map.of(Kind.SIGMF_META, "x.sigmf-meta", Kind.SIGMF_ARCHIVE, "x.sigmf");
    return new Played(Files.write(folder.resolve(names.getOrDefault(kind, "x.dat")), bytes));
  }
}
