package sctrellis.cli;

import java.util.ServiceLoader;
import picocli.CommandLine.Option;
import sctrellis.BadInputException;
import sctrellis.lab.LocalRunner;
import sctrellis.lab.Runner;

/** The choice between this machine's threads and Spark. */
final class SparkOption {
  @Option(
      names = "--spark",
      description = "Works on Spark's executors. Start sctrellis-spark.jar with spark-submit.")
  boolean isChosen;

  /** How many workers this process's memory must hold. */
  int localThreads(int threads) {
    return isChosen ? 1 : threads;
  }

  Runner open(int threads) {
    if (!isChosen) {
      return new LocalRunner(threads);
    }
    return ServiceLoader.load(Runner.Cluster.class, SparkOption.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this jar has no Spark; build target/sctrellis-spark.jar with 'mvn -Pspark"
                        + " package', and start that with spark-submit"))
        .connect();
  }
}
