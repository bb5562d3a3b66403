package org.pincer.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pincer.SharedData;
import org.pincer.text.Numbers;

/** Public problems that are hard to solve exactly, on two cores, each to a gap of its own. */
final class HardTable {
  private static final Map<String, Double> GAPS =
      new TreeMap<>(
          Map.of(
              "rand2-10000", 1e-4, "dcap342-500", 2e-3, "sslp-10-50-2000", 1e-2, "semi-2", 5e-2));

  private HardTable() {}

  static void print(List<String> names) {
    Markdown.header(
        "Hard problems, in two minutes at most",
        "problem",
        "asked",
        "objective",
        "gap",
        "seconds",
        "first bound",
        "first gap",
        "MB");
    for (String name : names.isEmpty() ? GAPS.keySet() : names) {
      TimedSolve run = TimedSolve.exact(SharedData.path("hard/" + name), 2, GAPS.get(name), 120);
      Markdown.row(
          name,
          Numbers.percent(GAPS.get(name)),
          run.result().objective().text(),
          run.gap(),
          Markdown.number(run.seconds()),
          Markdown.number(run.early()),
          Markdown.number(run.priced()),
          run.megabytes());
    }
  }
}
