package org.pincer.procedure.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pincer.model.Problem;
import org.pincer.procedure.Driven;
import org.pincer.procedure.Figures;
import org.pincer.procedure.Problems;
import org.pincer.study.Event;
import org.pincer.study.Result;
import org.pincer.study.Status;

/** A large model with a closed form: twenty newsvendors, each with its row fifty times over. */
class ScoutingTest {
  private static final int PRODUCTS = 20;
  private static final int COPIES = 50;
  private static final double MOST_DEMAND = 100;
  private static final double RUSH_PRICE = 5;
  private static final Problem STANDS = stands();

  @Test
  void aTightTargetIsMetWithoutARoundThatMisses() {
    Driven<Result> driven = Driven.solving(STANDS, "gap=0.3% sampling=mc");
    Result result = driven.finish();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(trueGap(result)).isBetween(0.0, Figures.limit(result));
    assertThat(driven.events).filteredOn(event -> event.type() == Event.Type.DECISION).hasSize(1);
  }

  @Test
  void aStudyThatIsStoppedBeforeItsFirstRoundHasALimit() {
    Driven<Result> driven = Driven.solving(STANDS, "gap=0.01% sampling=mc");
    while (driven.events.stream().noneMatch(event -> event.gap() != null)) {
      driven.advance(1);
    }
    assertThat(driven.events).allMatch(event -> event.round() == 0);
    Result result = driven.stop(Map.of());
    assertThat(trueGap(result)).isBetween(0.0, Figures.limit(result));
  }

  @Test
  void aGivenFirstSizeIsKept() {
    Driven<Result> driven = Driven.solving(STANDS, "gap=20% first-scenarios=12");
    assertThat(driven.finish().work().scenarios()).isEqualTo(12);
  }

  private static double trueGap(Result result) {
    double best = cost(MOST_DEMAND * (1 - 1 / RUSH_PRICE));
    return IntStream.range(0, PRODUCTS)
        .mapToDouble(p -> cost(Figures.value(result, "order" + p)) - best)
        .sum();
  }

  private static double cost(double order) {
    return order
        + RUSH_PRICE * StrictMath.pow(Math.max(0, MOST_DEMAND - order), 2) / (2 * MOST_DEMAND);
  }

  private static Problem stands() {
    StringBuilder costs = new StringBuilder("Minimize; cost:");
    StringBuilder rows = new StringBuilder("; Subject To");
    StringBuilder study = new StringBuilder("first-stage = [\"order*\"]\n");
    StringJoiner entries = new StringJoiner("\n", "set = [", "]");
    for (int p = 0; p < PRODUCTS; p++) {
      costs.append(" + order%s + %s rush%s".formatted(p, RUSH_PRICE, p));
      for (int copy = 0; copy < COPIES; copy++) {

        rows.append("; need%s_%s: order%s + rush%s >= 0".formatted(p, copy, p, p));
      }
      study.append(
          "random.d%s { distribution = uniform, low = 0, high = %s }\n".formatted(p, MOST_DEMAND));
      entries.add("{ rhs = \"need%s_*\", from = d%s }".formatted(p, p));
    }
    return Problems.of(costs.append(rows).toString(), study.append(entries).toString());
  }
}
