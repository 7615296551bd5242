package sctrellis.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code sctrellis} command. */
@Command(
    name = "sctrellis",
    description = "Decodes polar-coded frames from GNU Radio sample streams and capture files.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      ProbeCommand.class,
      ReplayCommand.class,
      TransmitCommand.class,
      ProfilesCommand.class,
      ConstructCommand.class,
      SimulateCommand.class,
      LimitCommand.class,
      PlotCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Set here rather than in a resource, which would also rule programs that use the library.
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showThreadName", "false");
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showLogName", "false");
    Shutdown.exitWith(() -> commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false) // a file's name may begin with @
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Failures::wrongUse)
        .setExecutionExceptionHandler(
            (error, command, parsed) -> Failures.report(error, command.getErr()));
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sctrellis " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
