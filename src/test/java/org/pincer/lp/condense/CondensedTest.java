package org.pincer.lp.condense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pincer.SharedData;
import org.pincer.lp.Limits;
import org.pincer.lp.Program;
import org.pincer.lp.Scip;
import org.pincer.lp.Solution;
import org.pincer.model.Risk;
import org.pincer.model.TwoStageProblem;
import org.pincer.solver.Planning;
import org.pincer.solver.TextbookForm;

/** Against SCIP on the whole program. */
class CondensedTest {
  private static final int CASES = 8;

  @BeforeAll
  static void needsScip() {
    SharedData.require(Scip.isAvailable(), "SCIP cannot be loaded");
  }

  @Test
  void itSettlesAtTheOptimumWithoutIntegers() {
    for (int seed = 0; seed < CASES; seed++) {
      Program whole = tools(seed);
      assertThat(Condensed.of(whole, () -> false).orElseThrow().settle().orElseThrow())
          .as("seed %d", seed)
          .isCloseTo(solve(whole.relaxed()).cost(), within(1e-3));
    }
  }

  @Test
  void itIsARelaxationUntilItsOptimumHoldsInTheWhole() {
    for (int seed = 0; seed < CASES; seed++) {
      Program whole = tools(seed);
      double optimum = solve(whole).cost();
      Condensed condensed = Condensed.of(whole, () -> false).orElseThrow();
      double[] point;
      int rows;
      do {
        rows = condensed.addedRows();
        Solution relaxed = solve(condensed.program());
        assertThat(relaxed.cost()).as("seed %d", seed).isLessThan(optimum + 1e-5);
        point = condensed.expand(relaxed.values());
      } while (condensed.addedRows() > rows);
      assertThat(rows).isPositive();
      assertThat(whole.admits(point)).as("seed %d", seed).isTrue();
      assertThat(whole.costOf(point)).as("seed %d", seed).isCloseTo(optimum, within(1e-3));
      assertThat(condensed.program().admits(condensed.shrink(point))).isTrue();
    }
  }

  @Test
  void aProgramWhoseColumnsAllCostSomethingStaysWhole() {
    TwoStageProblem depots = new Planning(1).depots(14, 5, true, Risk.NEUTRAL);
    assertThat(Condensed.of(form(depots), () -> false)).isEmpty();
  }

  private static Program tools(int seed) {
    return form(new Planning(seed).tools(2, 12, 2));
  }

  private static Program form(TwoStageProblem problem) {
    return TextbookForm.of(problem, TextbookForm.everyScenario(problem), null);
  }

  private static Solution solve(Program program) {
    return Scip.solve(program, Limits.exact(() -> false));
  }
}
