package org.pincer.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.pincer.Pincer;
import org.pincer.cli.process.Interrupts;

/** The program: it owns the process, and leaves the rest to {@link Cli}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Logging.choose();
    exitAfter(List.of(args), Pincer::start);
  }

  /** Runs a command on the given engine, and ends the process. */
  public static void exitAfter(List<String> command, Supplier<Pincer> pincer) {
    PrintStream out = utf8(FileDescriptor.out);
    PrintStream err = utf8(FileDescriptor.err);
    // Whatever a library prints must not end up in the result.
    System.setOut(err);
    System.setErr(err);

    Interrupts interrupts = Interrupts.ofThisProcess();
    Console console = new Console(out, err, Console.errorsReachTerminal(), interrupts, pincer);
    int code = Cli.BUG;
    try {
      code = new Cli(console).run(command);
    } finally {
      interrupts.finish(code);
    }
    System.exit(code);
  }

  /** Runs a command only so that its code is loaded, and gives its exit code. It prints nothing. */
  public static int rehearse(List<String> command, Pincer pincer) {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    return new Cli(new Console(nowhere, nowhere, false, new Interrupts(), () -> pincer))
        .run(command);
  }

  /**
   * The usual kinds of study, once each, so that the launcher can archive the classes they load.
   */
  static final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) {
      Logging.choose();
      Pincer pincer = Pincer.start();
      rehearse(List.of("solve", "cafe", "--json"), pincer);
      rehearse(
          List.of("solve", "capacity", "--first-scenarios=100", "--eval-scenarios=10"), pincer);
      System.exit(0);
    }
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }
}
