package org.pincer.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import org.pincer.stats.Moments;
import org.pincer.study.Result;

/** Planners' models with a law for every random number, to a gap of 1% on two cores. */
final class LawsTable {
  private static final List<String> MODELS = List.of("stock", "energy-week");

  private LawsTable() {}

  static void print(List<String> names) {
    Markdown.header(
        "Planners' models with laws, to 1% on two cores",
        "model", "ends", "gap, at most", "replications", "rounds", "seconds", "first limit", "MB");
    for (String name : names.isEmpty() ? MODELS : names) {
      TimedSolve run = TimedSolve.of(withLaws(PlannerTable.model(name)), 2, 900, "--gap", "1%");
      Result result = run.result();
      Markdown.row(
          name,
          result.status(),
          run.gap(),
          result.work().replications() + " × " + result.work().scenarios(),
          result.work().rounds(),
          Markdown.number(run.seconds()),
          Markdown.number(run.priced()),
          run.megabytes());
    }
  }

  /** The study file, with each column of its history replaced by a law of its own. */
  private static Path withLaws(Path folder) {
    try {
      List<String[]> table =
          Files.readAllLines(folder.resolve("history.csv")).stream()
              .map(line -> line.split(",", -1))
              .toList();
      StringJoiner laws = new StringJoiner("\n", "random {\n", "\n}");
      for (int c = 0; c < table.get(0).length; c++) {
        int column = c;
        double[] values =
            table.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray();
        laws.add(table.get(0)[c].replace('.', '_') + " { distribution = " + law(values) + " }");
      }
      String study = Files.readString(folder.resolve("study.conf"));
      return Files.writeString(
          folder.resolve("laws.conf"),
          study.replaceFirst("data = .*", laws.toString()).replace(".*\"", "_*\""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Demands are lognormal. The yields of sun and wind, which are negative entries, are uniform. */
  private static String law(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    if (range.getMin() == range.getMax()) {
      return "discrete, values = [" + range.getMin() + "]";
    }
    if (range.getMin() <= 0) {
      return "uniform, low = " + range.getMin() + ", high = " + range.getMax();
    }
    Moments logs = Moments.of(Arrays.stream(values).map(Math::log).toArray(), values.length);
    return "lognormal, mu = " + logs.mean() + ", sigma = " + Math.sqrt(logs.variance());
  }
}
