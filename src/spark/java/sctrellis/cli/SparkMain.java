package sctrellis.cli;

import java.util.List;
import org.slf4j.LoggerFactory;

/** The campaign jar's entry. Unlike {@link Main}, it lets Spark's shutdown hooks finish. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] args) {
    Main.prepareProcess();
    if (!List.of(args).contains("--spark")) {
      LoggerFactory.getLogger(SparkMain.class)
          .warn("without --spark after the command, all work stays on this machine");
    }
    System.exit(Main.execute(args));
  }
}
