package org.pincer.bench;

import java.nio.file.Path;
import java.util.List;
import org.pincer.Results;

/** What a second worker gains on one long solve, as a whole command. */
final class PassesTable {
  private PassesTable() {}

  static void print(List<String> names) {
    Markdown.header(
        "Seconds for an exact solve", "model", "one core", "two cores", "times as fast");
    for (String name : names.isEmpty() ? List.of("energy-week") : names) {
      Path study = PlannerTable.model(name).resolve("study.conf");
      TimedSolve one = TimedSolve.exact(study, 1, 1e-4, 600);
      TimedSolve two = TimedSolve.exact(study, 2, 1e-4, 600);
      if (!Results.outsideRun(Results.parse(one.result().toJson()))
          .equals(Results.outsideRun(Results.parse(two.result().toJson())))) {
        throw new IllegalStateException("The number of workers changed the result of " + name);
      }
      Markdown.row(
          name, one.seconds(), two.seconds(), Markdown.number(one.seconds() / two.seconds()));
    }
  }
}
