package org.pincer.bench;

import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pincer.SharedData;
import org.pincer.study.Result;
import org.pincer.study.Status;
import org.pincer.text.Numbers;

/**
 * Models of the size that planners bring, each beside the best script that a user would write. The
 * two run at the same time, on a core each. It needs Linux, GNU time, and Python with SciPy.
 */
final class PlannerTable {
  /** Past the usual limit, a peer is stopped at this many times Pincer's time. */
  private static final double PATIENCE = 4;

  private static final int LIMIT = 150;
  private static final Pattern ANSWER =
      Pattern.compile("(?:upper|objective) (\\S+), (?:lower|bound) (\\S+), (\\S+) s");

  private enum Rival {
    BENDERS,
    MIP,
    PDLP
  }

  private record Row(String model, double tolerance, int mostSeconds, Rival peer) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("energy-week", 1e-4, LIMIT, Rival.BENDERS),
          new Row("energy-year", 1e-4, LIMIT, Rival.BENDERS),
          new Row("stock", 1e-3, LIMIT, Rival.PDLP),
          new Row("commitment-quick", 1e-3, LIMIT, Rival.MIP),
          new Row("depots", 1e-4, LIMIT, Rival.MIP),
          new Row("commitment", 1e-4, LIMIT, Rival.MIP),
          new Row("energy-large", 1e-3, 1200, Rival.BENDERS));

  private PlannerTable() {}

  static void print(List<String> names) {
    new Measured("0-1", List.of("./pincer", "--version")).out();
    Markdown.header(
        "Planners' models, on one core",
        "model",
        "gap",
        "seconds",
        "first bound",
        "first gap",
        "MB",
        "peer",
        "its gap",
        "its seconds",
        "its MB",
        "times as fast");
    ROWS.stream()
        .filter(row -> names.isEmpty() || names.contains(row.model()))
        .forEach(PlannerTable::print);
  }

  /** The folder with a generated model's files. */
  static Path model(String name) {
    Path folder = Path.of("target", "models", name);
    if (!Files.exists(folder.resolve("extensive.lp"))) {
      new Measured(
              "0-1",
              List.of(
                  "python3",
                  "-B",
                  SharedData.path("models/make.py").toString(),
                  name,
                  folder.toString()))
          .out();
    }
    return folder;
  }

  private static void print(Row row) {
    Path folder = model(row.model());
    Measured peer = new Measured("1", command(row, folder));
    TimedSolve own =
        TimedSolve.exact(folder.resolve("study.conf"), 1, row.tolerance(), row.mostSeconds());
    while (peer.runs()) {
      if (row.mostSeconds() > LIMIT && peer.elapsed() > Math.max(LIMIT, PATIENCE * own.seconds())) {
        peer.stop();
      }
    }
    Matcher answer = ANSWER.matcher(peer.out());
    boolean answered = answer.find();
    double seconds = answered ? Double.parseDouble(answer.group(3)) : peer.seconds();
    String gap =
        answered
            ? checkedGap(row, own.result(), number(answer.group(1)), number(answer.group(2)))
            : "stopped";
    boolean done = own.result().status() == Status.EXACT;
    String atLeast = !answered || seconds >= row.mostSeconds() ? "at least " : "";
    Markdown.row(
        row.model(),
        own.gap(),
        Markdown.number(own.seconds()),
        Markdown.number(own.early()),
        Markdown.number(own.priced()),
        own.megabytes(),
        row.peer(),
        gap,
        Markdown.number(seconds),
        peer.megabytes(),
        done ? atLeast + Markdown.number(seconds / own.seconds()) : "");
  }

  /** The peer's gap, after a check that neither side's decision beats the other's bound. */
  private static String checkedGap(Row row, Result own, double cost, double bound) {
    // A first-order answer is only nearly feasible, and has no bound.
    boolean proven = row.peer() != Rival.PDLP;
    double slack = Math.abs(cost) * (proven ? 1e-6 : 2e-3);
    double low = proven ? bound : cost;
    if (own.bound().estimate() > cost + slack || own.objective().estimate() < low - slack) {
      throw new IllegalStateException(
          "%s: the peer has %s to %s, and Pincer %s to %s"
              .formatted(row.model(), low, cost, own.bound(), own.objective()));
    }
    return proven
        ? Numbers.percent(
            (cost - bound) / Math.min(Math.abs(cost), Math.abs(bound)), 2, RoundingMode.CEILING)
        : "unproven";
  }

  private static List<String> command(Row row, Path folder) {
    Path whole = folder.resolve("extensive.lp");
    Path extensive = SharedData.path("baselines/extensive.py");
    List<?> words =
        switch (row.peer()) {
          case BENDERS ->
              List.of(
                  SharedData.path("baselines/benders.py"),
                  row.model(),
                  row.mostSeconds(),
                  row.tolerance());
          case MIP ->
              List.of(extensive, whole, row.mostSeconds(), "mip_rel_gap=" + row.tolerance());
          case PDLP ->
              List.of(extensive, whole, row.mostSeconds(), "solver=pdlp", "kkt_tolerance=1e-4");
        };
    return Stream.concat(Stream.of("python3", "-B"), words.stream().map(String::valueOf)).toList();
  }

  private static double number(String python) {
    return Double.parseDouble(python.replace("inf", "Infinity"));
  }
}
