package org.pincer.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pincer.study.Result;
import org.pincer.text.Numbers;

/**
 * A solve through the launcher.
 *
 * @param early the seconds until it had a bound
 * @param priced until it had a limit on its gap
 */
record TimedSolve(Result result, double seconds, double early, double priced, long megabytes) {
  static TimedSolve exact(Path problem, int cores, double tolerance, int mostSeconds) {
    return of(problem, cores, mostSeconds, "--exact", "--tolerance", String.valueOf(tolerance));
  }

  /** Solves with one worker for each of the cores, which are 0 and up. */
  static TimedSolve of(Path problem, int cores, int mostSeconds, String... options) {
    Path events = Scratch.folder("events").resolve("events.jsonl");
    List<String> command =
        Stream.concat(
                Stream.of(
                    "./pincer",
                    "solve",
                    problem,
                    "--json",
                    "--workers",
                    cores,
                    "--time-limit",
                    mostSeconds,
                    "--events",
                    events),
                Stream.of(options))
            .map(String::valueOf)
            .toList();
    Measured run = new Measured("0-" + (cores - 1), command);
    double early = Double.NaN;
    double priced = Double.NaN;
    while (run.runs()) {
      early = Double.isNaN(early) && has(events, "bound") ? run.elapsed() : early;
      priced = Double.isNaN(priced) && has(events, "gap") ? run.elapsed() : priced;
    }
    return new TimedSolve(
        Result.fromJson(run.out()),
        run.seconds(),
        Double.isNaN(early) ? run.seconds() : early,
        Double.isNaN(priced) ? run.seconds() : priced,
        run.megabytes());
  }

  String gap() {
    Double gap = result.gap() == null ? null : result.gap().relativeLimit();
    return gap == null ? "none" : Numbers.percent(gap, 2, RoundingMode.CEILING);
  }

  private static boolean has(Path events, String figure) {
    try {
      return Files.exists(events) && Files.readString(events).contains("\"" + figure + "\":{");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
