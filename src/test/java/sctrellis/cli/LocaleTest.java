package sctrellis.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These bypass {@link Main#main}, and so keep the default locale as a library's user does. */
class LocaleTest {
  private static final String SMALL = " --profile AIR-MULTIPATH --set CODE.N=64 --set CODE.K=40";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void outputIsThatOfNoLocale(String tag) throws IOException {
    assertEquals(outputsUnder(Locale.ROOT), outputsUnder(Locale.forLanguageTag(tag)));
  }

  private List<Object> outputsUnder(Locale locale) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      String simulate = "simulate --ebn0 0.5,1.5 --frames 40 --set DECODER.KIND=PLAIN" + SMALL;
      Files.writeString(folder.resolve("c.csv"), output(simulate + " --csv"));
      output("plot @c.csv --output @c.png");
      output(
          "transmit --test-pattern --frames 2 --sample-rate 2.4M --output @X.SIGMF-META" + SMALL);
      output("replay @X.SIGMF-META --jsonl @frames --payload-out @payloads" + SMALL);
      output("construct --ebn0 2.5 --frames 100 --output @frozen" + SMALL);
      return List.of(
          output(simulate),
          Files.readString(folder.resolve("frozen")),
          Files.readString(folder.resolve("X.sigmf-meta")).replaceAll(".*datetime.*", ""),
          Arrays.toString(Files.readAllBytes(folder.resolve("payloads"))),
          output("simulate --help"),
          Files.readString(folder.resolve("c.csv")),
          Arrays.hashCode(Files.readAllBytes(folder.resolve("c.png"))),
          Ended.run(folder, "limit --set channel.taps=1e-12" + SMALL),
          Ended.run(folder, "limit --set decoder.list=65" + SMALL));
    } finally {
      Locale.setDefault(before);
    }
  }

  private String output(String line) {
    return Ended.run(folder, line).assertDone().output();
  }
}
