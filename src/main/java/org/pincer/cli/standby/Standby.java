package org.pincer.cli.standby;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pincer.Pincer;
import org.pincer.cli.Main;

/**
 * Warms up while its caller is still writing the problem, and then runs the command that arrives on
 * standard input, as a JSON array on one line. A second line, or the caller's death, stops the
 * command as Ctrl-C would.
 */
public final class Standby {
  private static final int INTERRUPTED = 130;
  private static final int POLL_MILLISECONDS = 50;

  private Standby() {}

  /** The one argument is an empty folder in which it may warm up. */
  public static void main(String[] args) throws IOException {
    Optional<ProcessHandle> caller = ProcessHandle.current().parent();
    Pincer pincer = Pincer.start();
    if (System.in.available() == 0) {
      inBackground("warm-up", () -> warmUp(Path.of(args[0]), pincer));
    }

    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    String command = orders.readLine();
    if (command != null) {
      inBackground("listener", () -> exitWhenTold(orders, caller));
      Main.exitAfter(words(command), () -> pincer);
    }
  }

  /** An object mapper would take longer to start than a small study takes. */
  private static List<String> words(String array) throws IOException {
    List<String> words = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(array)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.VALUE_STRING) {
        words.add(json.getText());
      }
    }
    return words;
  }

  private static void warmUp(Path folder, Pincer pincer) {
    try {
      WarmUp.run(folder, pincer);
    } catch (IOException onlySlower) {
      // The command will say so, if it cannot write either.
    }
  }

  /** It polls, since a thread that is blocked in a read delays the JVM's exit by 300 ms. */
  private static void exitWhenTold(BufferedReader orders, Optional<ProcessHandle> caller) {
    try {
      while (!orders.ready() && caller.map(ProcessHandle::isAlive).orElse(true)) {
        Thread.sleep(POLL_MILLISECONDS);
      }
    } catch (IOException | InterruptedException deaf) {
      // A command that could no longer be stopped had better end now.
    }
    System.exit(INTERRUPTED);
  }

  private static void inBackground(String name, Runnable job) {
    Thread thread = new Thread(job, name);
    thread.setDaemon(true);
    thread.start();
  }
}
