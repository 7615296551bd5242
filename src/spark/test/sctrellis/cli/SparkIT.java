package sctrellis.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sctrellis.testing.Await;
import sctrellis.testing.External;
import sctrellis.testing.Program;

/** Campaigns on a master, two workers and two executor processes, all on loopback. */
class SparkIT {
  private static final String JAR = "target/sctrellis-spark.jar";
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final Pattern EXECUTOR = Pattern.compile("executor \\d+, process (\\d+) on (.*)");

  @TempDir static Path sparkHome;
  @TempDir Path folder;

  @BeforeAll
  static void assembleSpark() throws IOException {
    List<String> maven = words(System.getProperty("maven.home") + "/bin/mvn", "-q -B");
    Stream.of("spark.version", "scala.version", "maven.repo.local")
        .forEach(key -> maven.add("-D" + key + "=" + System.getProperty(key)));
    maven.addAll(List.of("-Dspark.home=" + sparkHome, "-f", "src/spark/home/pom.xml"));
    External.run(maven.toArray(String[]::new));
    Files.createFile(sparkHome.resolve("RELEASE"));
  }

  @Test
  void simulateGivesTheLocalCounts() throws Exception {
    String command = "simulate --profile air-epr4 --air --cfo 0.02 --ebn0 1.5,2 --errors 20 --json";
    try (Program driver = submit(command)) {
      assertEquals(0, driver.exitStatus(), driver::toString);
      assertEquals(2, executors(driver).size(), driver::toString);
      assertEquals(2, driver.output().size());
      assertEquals(locally(command), driver.output());
    }
  }

  @Test
  void simulateGivesTheLocalCountsThoughAnExecutorIsKilled() throws Exception {
    String command = "simulate --profile paper-epr4 --ebn0 3,4 --frames 3000 --errors 200 --json";
    List<String> expected = locally(command);
    assertEquals(2, expected.size());
    assertEquals(expected, withAKill(0, command));
  }

  @Test
  void constructGivesTheLocalSetThoughAnExecutorIsKilled() throws Exception {
    String command = "construct --profile paper-epr4 --ebn0 4 --frames 6000";
    List<String> expected = locally(command);
    assertTrue(expected.stream().anyMatch(line -> line.startsWith("0")), expected::toString);
    assertEquals(expected, withAKill(0, command));
  }

  @Test
  void replayGivesTheLocalFramesThoughAnExecutorIsKilled() throws Exception {
    Path capture = folder.resolve("0.cf32");
    locally("transmit --profile air-epr4 --test-pattern --frames 40 --ebn0 3 --output", capture);
    List<Object> arguments = new ArrayList<>(List.of(capture));
    for (int i = 1; i < 10; i++) { // each is cut elsewhere, so no two have the same frames
      byte[] samples = Files.readAllBytes(capture);
      byte[] rest = Arrays.copyOfRange(samples, 8000 * i, samples.length);
      arguments.add(Files.write(folder.resolve(i + ".cf32"), rest));
    }
    Path frames = folder.resolve("frames");
    arguments.addAll(List.of("--output-dir", frames));
    String command = "replay --profile air-epr4 --test-pattern";
    List<String> summaries = locally(command, arguments.toArray());
    Map<String, List<String>> expected = framesIn(Files.move(frames, folder.resolve("local")));
    assertEquals(10, expected.size());
    assertTrue(expected.values().stream().allMatch(lines -> lines.size() > 25));

    arguments.add(folder.resolve("missing.cf32"));
    List<String> printed = withAKill(2, command, arguments.toArray());
    assertTrue(printed.get(0).contains("\"error\":\"cannot read"), printed::toString);
    assertEquals(summaries, printed.subList(1, printed.size()));
    assertEquals(expected, framesIn(frames));
  }

  /** The frames of each file, without what the clock decides. */
  private static Map<String, List<String>> framesIn(Path outputs) throws IOException {
    Map<String, List<String>> frames = new TreeMap<>();
    try (Stream<Path> files = Files.list(outputs)) {
      for (Path file : files.toList()) {
        frames.put(
            file.getFileName().toString(),
            Files.readAllLines(file).stream()
                .filter(line -> !line.contains("\"stats\""))
                .map(line -> line.replaceAll("\"(time_ns|latency_us)\":\\d+", ""))
                .toList());
      }
    }
    return frames;
  }

  /** Kills one executor in the midst of a unit once both have worked, and gives the output. */
  private List<String> withAKill(int status, String command, Object... more) throws Exception {
    try (Program driver = submit(command, more)) {
      Await.until(() -> executors(driver).size() >= 2, driver::toString);
      long pid = Long.parseLong(executors(driver).get(0).group(1));
      ProcessHandle victim =
          driver.descendants().stream().filter(child -> child.pid() == pid).findAny().orElseThrow();
      String options = Files.readString(Path.of("/proc/" + pid + "/cmdline"));
      try {
        // Frozen first, so that it holds a unit even if it was between two.
        External.run("sh", "-c", "kill -STOP " + pid);
        Thread.sleep(500);
      } finally {
        victim.destroyForcibly();
      }
      assertEquals(status, driver.exitStatus(), driver::toString);
      assertTrue(driver.hasLogged("ExecutorLostFailure"), driver::toString);
      assertTrue(options.contains("VECTOR_ACCESS_OOB_CHECK=0"), options);
      assertFalse(options.contains("-Xmn"), options);
      return driver.output();
    }
  }

  /** Those that have worked so far. Each must be on loopback and on the vector kernels. */
  private static List<MatchResult> executors(Program driver) {
    List<MatchResult> found = EXECUTOR.matcher(String.join("\n", driver.log())).results().toList();
    for (MatchResult executor : found) {
      assertTrue(
          executor.group(2).matches("(127.0.0.1|localhost): vector kernel.*"), executor::group);
    }
    return found;
  }

  /** Starts the class that the spark-submit script starts. */
  private Program submit(String command, Object... more) throws IOException {
    List<String> line = words(JAVA_HOME + "/bin/java", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    line.addAll(List.of("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"));
    line.addAll(List.of("-cp", sparkHome + "/jars/*", "org.apache.spark.deploy.SparkSubmit"));
    line.addAll(List.of("--master", "local-cluster[2,1,1024]"));
    Stream.of("cores.max=2", "scheduler.minRegisteredResourcesRatio=1", "log.level=WARN")
        .forEach(setting -> line.addAll(List.of("--conf", "spark." + setting)));
    line.addAll(words(JAR, command + " --spark", more));
    return new Program(
        Map.of(
            "JAVA_HOME", JAVA_HOME,
            "SPARK_HOME", sparkHome.toString(),
            "SPARK_SCALA_VERSION", System.getProperty("scala.version"),
            "SPARK_LOCAL_DIRS", folder.toString(),
            "SPARK_LOCAL_IP", "127.0.0.1"),
        line);
  }

  private static List<String> locally(String command, Object... more) {
    String start = "@bin/java-options -cp " + JAR + " sctrellis.cli.Main ";
    List<String> line = words(JAVA_HOME + "/bin/java", start + command, more);
    return External.run(line.toArray(String[]::new)).lines().toList();
  }

  private static List<String> words(String first, String spaced, Object... more) {
    List<String> words = new ArrayList<>(List.of(first));
    words.addAll(List.of(spaced.split(" ", -1)));
    Stream.of(more).map(String::valueOf).forEach(words::add);
    return words;
  }
}
