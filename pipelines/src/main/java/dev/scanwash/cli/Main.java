package dev.scanwash.cli;

import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.process.LibraryExits;
import dev.scanwash.report.Terminal;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** The entry point, and the one place where failures become a line and an exit status. */
@Command(
    name = "scanwash",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    version = "scanwash 0.1.0",
    sortOptions = false,
    description = "Cleans and reads receipt scans.")
public final class Main {
  /** Some scans were rejected, and the rest were read. */
  static final int REJECTS = 1;

  static final int FAILURE = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          StreamCommand.class,
          SendCommand.class,
          CleanCommand.class,
          ServeCommand.class,
          ForgetCommand.class,
          CatalogCommand.class,
          RereadCommand.class,
          EvaluateCommand.class,
          TrainCommand.class,
          RetrainCommand.class,
          ModelsCommand.class,
          EnginesCommand.class,
          SamplesCommand.class,
          DoctorCommand.class);

  private Main() {}

  public static void main(String[] args) {
    // Kafka cannot parse its own settings by Turkish rules, and figures must not follow a locale.
    Locale.setDefault(Locale.ROOT);
    LibraryExits.exitAfter(() -> run(args));
  }

  static int run(String... args) {
    CommandLine line =
        configure(commandsFor(args))
            .setParameterExceptionHandler(
                (failure, unused) -> misused(failure.getMessage(), failure.getCommandLine()))
            .setExecutionExceptionHandler(
                (failure, command, unused) ->
                    failure instanceof UsageException
                        ? misused(failure.getMessage(), command)
                        : failed(failure));
    try {
      return line.execute(args);
    } catch (Error e) {
      return failed(e);
    }
  }

  static CommandLine configure(CommandLine line) {
    return line.registerConverter(DeviceChoice.class, Main::device)
        .registerConverter(Path.class, Location::local)
        .registerConverter(BeamFolder.class, new Location())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpAutoWidth(true)
        .setExpandAtFiles(false); // A scan may be called @home.jpg.
  }

  /** Reading the options of every command is slow, so a command that is named comes alone. */
  private static CommandLine commandsFor(String... args) {
    var line = new CommandLine(new Main());
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return line.addSubcommand(command);
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line.addSubcommand(AutoComplete.GenerateCompletion.class);
  }

  private static DeviceChoice device(String name) {
    try {
      return new DeviceChoice(name);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int misused(@Nullable String message, CommandLine command) {
    System.err.println(
        "scanwash: "
            + Terminal.safe(String.valueOf(message))
            + "\nSee '"
            + command.getCommandSpec().qualifiedName()
            + " --help'.");
    return ExitCode.USAGE;
  }

  private static int failed(Throwable failure) {
    LoggerFactory.getLogger(Main.class).error("The command failed", failure);
    System.err.println("scanwash: " + Terminal.safe(explain(failure)));
    return FAILURE;
  }

  /** Says something that is no outcome, and does not end the command. */
  static void remark(String line) {
    System.err.println(Terminal.safe(line));
  }

  /** The last words of a command that a library is ending, and its exit status. */
  static int ended(String library) {
    remark(
        "scanwash: "
            + library
            + " cannot go on ("
            + LastError.describe()
            + "); check that --state exists, can be written and has free space, and run the command again.");
    return FAILURE;
  }

  /** Libraries wrap a failure many times, so the first cause that says anything is taken. */
  static String explain(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .map(Main::advice)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(
            () ->
                "Unexpected failure ("
                    + ExceptionUtils.getRootCause(failure)
                    + "); the log in --state has the details.");
  }

  private static @Nullable String advice(Throwable cause) {
    if (cause instanceof ScanwashException) {
      return String.valueOf(cause.getMessage());
    } else if (cause instanceof NoSuchFileException) {
      return cause.getMessage() + " does not exist; check the path.";
    } else if (cause instanceof UnknownHostException) {
      return "A host name does not resolve ("
          + cause.getMessage()
          + "); check it, or add it to /etc/hosts.";
    } else if (cause instanceof IOException) {
      return "A file cannot be read or written ("
          + cause.getMessage()
          + "); check the path, its permissions and the free space.";
    } else if (cause instanceof AuthorizationException) {
      return "Kafka gives this user no permission ("
          + cause.getMessage()
          + "); ask for the ACLs in docs/cluster.md.";
    } else if (cause instanceof UnsatisfiedLinkError) {
      return "A native library does not load (" + cause.getMessage() + "); run scanwash doctor.";
    } else if (cause instanceof OutOfMemoryError) {
      return "Java ran out of memory; give it more, with JAVA_OPTS=-Xmx4g for example.";
    }
    return null;
  }
}
