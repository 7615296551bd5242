package sctrellis.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sctrellis.testing.Await;
import sctrellis.testing.External;
import sctrellis.testing.Loopback;
import sctrellis.testing.Program;

/** The installed blocks and the shipped flowgraphs, in real GNU Radio. */
class CompanionIT {
  private static final int PAYLOAD_BYTES = 61;
  private static final String LINK = "src/test/python/blocks_link.py";
  private static final HexFormat HEX = HexFormat.of();

  @TempDir static Path folder;

  private final SplittableRandom random = new SplittableRandom(1);

  @BeforeAll
  static void installAndCompile() throws IOException {
    External.requireGnuRadio();
    succeed("bin/install-blocks");
    List<Object> grcc = new ArrayList<>(List.of("/usr/bin/grcc", "-o", folder));
    grcc.addAll(flowgraphs());
    succeed(grcc.toArray());
  }

  private static List<Path> flowgraphs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("flowgraphs"))) {
      return files.filter(file -> file.toString().endsWith(".grc")).toList();
    }
  }

  /** The folder is both Companion's own and the place of the compiled flowgraphs. */
  private static Program python(Object... arguments) throws IOException {
    return new Program(
        Map.of(
            "GRC_HIER_PATH", folder.toString(),
            "PYTHONPATH", folder.toString(),
            "JAVA_HOME", System.getProperty("java.home")),
        Stream.concat(Stream.of(External.PYTHON), Stream.of(arguments).map(String::valueOf))
            .toList());
  }

  private static List<String> succeed(Object... arguments) throws IOException {
    try (Program program = python(arguments)) {
      assertEquals(0, program.exitStatus(), program::toString);
      return program.output().stream().filter(line -> !line.startsWith("log :")).toList();
    }
  }

  /** grcc leaves out a block that it cannot find, and still exits 0. */
  @Test
  void everyFlowgraphCompilesWithAllItsBlocks() throws IOException {
    for (Path flowgraph : flowgraphs()) {
      String script = script(flowgraph.getFileName().toString().replace(".grc", ""));
      for (String block : Files.readString(flowgraph).split("\n- name: ", -1)) {
        if (Stream.of("options:", "id: snippet", "state: disabled").noneMatch(block::contains)) {
          String name = block.substring(0, block.indexOf('\n'));
          assertTrue(script.contains("self." + name + " = "), flowgraph + " lacks " + name);
        }
      }
    }
    assertTrue(script("soapy_receive").contains("connect((self.radio, 0), (self.receiver, 0))"));
    assertTrue(script("soapy_transmit").contains("((self.transmitter, 0), (self.radio, 0))"));
  }

  private static String script(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".py"));
  }

  @Test
  void pdusCrossTheChannelUnchangedAndAStopLeavesNoProcess() throws IOException {
    try (Program link = python(LINK)) {
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < 50; i++) {
        expected.addAll(send(link, PAYLOAD_BYTES));
      }
      expected.addAll(send(link, 5));
      tell(link, "bad");
      expected.addAll(send(link, 2 * PAYLOAD_BYTES + 1));
      assertReceived(expected, link);
      link.awaitOutput("stats 54 ok");
      assertEquals(2, link.descendants().size());

      tell(link, "stop");
      link.awaitOutput("done stop");

      assertEquals(List.of(), link.descendants());
      link.awaitLog("PDUs: 52 taken, 2 padded, 1 split, 1 dropped");
    }
  }

  @Test
  void theBlocksSurviveARestartAndAKillLeavesNoProcess() throws IOException {
    List<ProcessHandle> children;
    try (Program link = python(LINK)) {
      tell(link, "restart");
      link.awaitOutput("done restart");
      assertReceived(send(link, PAYLOAD_BYTES), link);
      children = link.descendants();
      assertEquals(2, children.size());
    } // sends SIGKILL to the flowgraph alone
    // An orphan that nobody has reaped yet counts as alive, but has no command.
    Await.until(
        () -> children.stream().allMatch(child -> child.info().command().isEmpty()),
        children::toString);
  }

  @Test
  void theBlocksAttachToRunningProcessesAndLeaveThemRunning() throws IOException {
    String samples = Loopback.freeEndpoint();
    String any = Loopback.ANY_PORT;
    try (Program sender =
            Program.sctrellis(
                "transmit",
                "--profile=air-epr4",
                "--pdu=pull:" + any,
                "--pdu-bind",
                "--output=push:" + any);
        Program service =
            Program.sctrellis(
                "run",
                "--profile=air-epr4",
                "--input=pull:" + samples,
                "--pdu=" + any,
                "--pdu-stats=" + any)) {
      String pdus = service.awaitLog("publishing PDUs on ");
      try (Program link =
          python(
              LINK,
              sender.awaitLog("taking PDUs of 61 bytes on "),
              sender.awaitLog("waiting for a receiver on "),
              samples,
              pdus,
              service.awaitLog("publishing statistics PDUs on "))) {
        service.awaitLog("a subscriber takes everything on " + pdus);
        assertReceived(send(link, PAYLOAD_BYTES), link);
        link.awaitOutput("stats 1 ok");
        assertEquals(List.of(), link.descendants());
        tell(link, "stop");
        link.awaitOutput("done stop");
      }
      assertFalse(sender.hasLogged("sent 1 frames"));
      assertEquals(0, sender.terminate());
      assertEquals(0, service.terminate());
    }
  }

  /** Gives the payloads that the PDU should become. */
  private List<String> send(Program link, int length) throws IOException {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    tell(link, HEX.formatHex(bytes));
    List<String> payloads = new ArrayList<>();
    for (int at = 0; at < length; at += PAYLOAD_BYTES) {
      payloads.add(HEX.formatHex(Arrays.copyOfRange(bytes, at, at + PAYLOAD_BYTES)));
    }
    return payloads;
  }

  private static void tell(Program link, String line) throws IOException {
    link.input().write((line + "\n").getBytes(UTF_8));
    link.input().flush();
  }

  private static void assertReceived(List<String> expected, Program link) {
    link.awaitOutput(expected.get(expected.size() - 1));
    Stream<String> pdus = link.output().stream().filter(line -> line.startsWith("pdu "));
    assertEquals(expected, pdus.map(line -> line.split(" ", -1)[1]).toList());
  }

  @Test
  void aFailureToStartEndsTheFlowgraphWithItsCause() throws IOException {
    try (Program flowgraph =
        python("-c", "import sctrellis_blocks; sctrellis_blocks.Receiver('no $(such) link')")) {
      assertEquals(1, flowgraph.exitStatus());
      assertTrue(flowgraph.awaitLog("receiver did not start: ").contains("no $(such) link"));
      assertFalse(flowgraph.hasLogged("Traceback"), flowgraph::toString);
    }
  }

  @Test
  void theLoopbackReturnsItsPdusAndObeysItsSliders() throws IOException {
    assertEquals(
        List.of("unchanged True", "offset -0.030", "noise makes frames fail"),
        succeed("src/test/python/watch_loopback.py"));
  }

  @Test
  void stockBlocksAloneMakeFramesThatDecode() throws IOException {
    Path capture = folder.resolve("stock.cf32");
    try (Program stock =
        python(folder.resolve("stock_transmit.py"), "--output=" + capture, "--text=73")) {
      Await.until(() -> capture.toFile().length() == (20 * 1184 * 4 + 64) * 8, stock::toString);
    }
    String payload = HEX.formatHex(Arrays.copyOf("73".getBytes(UTF_8), PAYLOAD_BYTES));
    try (Program replay = Program.sctrellis("replay", capture, "--profile=air-multipath")) {
      assertEquals(0, replay.exitStatus());
      assertEquals(20, replay.output().stream().filter(line -> line.contains(payload)).count());
      replay.awaitLog("20 ok, 0 failed");
    }
  }

  @Test
  void theBlocksCanBeRemovedAndInstalledAgain() throws IOException {
    succeed("bin/install-blocks", "--remove");
    assertFalse(Files.exists(folder.resolve("sctrellis_blocks"), LinkOption.NOFOLLOW_LINKS));
    succeed("bin/install-blocks");
    assertTrue(Files.exists(folder.resolve("sctrellis_receiver.block.yml")));
  }
}
