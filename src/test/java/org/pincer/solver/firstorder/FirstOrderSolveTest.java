package org.pincer.solver.firstorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pincer.lp.OjAlgoJudge;
import org.pincer.lp.SolveStatus;
import org.pincer.lp.SolverChoice;
import org.pincer.lp.kernel.Kernel;
import org.pincer.model.Risk;
import org.pincer.model.TwoStageProblem;
import org.pincer.sampling.Sample;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.solver.RandomProblems;
import org.pincer.solver.StoreRing;
import org.pincer.solver.TaskRunners;
import org.pincer.solver.TextbookForm;
import org.pincer.solver.stage.SampleProblem;
import org.pincer.solver.stage.Stages;
import org.pincer.solver.stage.TaskContext;
import org.pincer.solver.stage.Threads;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Solved;
import org.pincer.task.Task;

class FirstOrderSolveTest {
  private static final int CASES = Integer.getInteger("pincer.cases", 300);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void bothBoundsHoldOnProblemsOfEveryShapeAndMostlyMeet() {
    int solvable = 0;
    int closed = 0;
    for (int seed = 0; seed < CASES; seed++) {
      TwoStageProblem problem = new RandomProblems(seed).linear(Risk.NEUTRAL);
      double optimum = optimum(problem, null);
      Solved solved = solve(job(problem, Threads.NONE), 1e-6);

      assertThat(solved.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-6);
      assertThat(solved.cost()).as("seed %d", seed).isGreaterThanOrEqualTo(optimum - 1e-6);
      double judged =
          solved.decision() == null ? INFINITY : optimum(problem, solved.decision().values());
      // On the very edge of having recourse, the judge's tolerance is not the kernel's.
      double expected = Double.isInfinite(judged) && solved.decision() != null ? optimum : judged;
      assertThat(solved.cost()).as("seed %d", seed).isCloseTo(expected, within(1e-5));
      solvable += Double.isFinite(optimum) ? 1 : 0;
      closed += solved.ending() == Ending.OPTIMAL ? 1 : 0;
    }
    assertThat(closed).isGreaterThan(solvable * 3 / 4);
  }

  @Test
  void anyPricesGiveABoundThatHolds() {
    int finite = 0;
    for (int seed = 0; seed < CASES; seed++) {
      TwoStageProblem problem = new RandomProblems(seed).linear(Risk.NEUTRAL);
      TaskContext job = job(problem, Threads.NONE);
      StackedProblem stacked = new StackedProblem(job.stages, TextbookForm.everyScenario(problem));
      Random random = new Random(seed);
      double[][] prices = new double[stacked.rows + 1][];
      for (int i = 0; i < prices.length; i++) {
        int count = i < stacked.rows ? stacked.scenarios : stacked.first.rows();
        prices[i] = random.doubles(count, -5, 5).toArray();
      }
      double bound = new PriceBound(job, stacked).of(prices);

      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(optimum(problem, null) + 1e-6);
      finite += Double.isFinite(bound) ? 1 : 0;
    }
    assertThat(finite).isGreaterThan(CASES / 2);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void storesReachATightGapWithOrWithoutLimitsOnShelvesAndTrucks(boolean shelves, boolean trucks) {
    TwoStageProblem problem = StoreRing.of(3, 4, 6, shelves, trucks);
    double optimum = optimum(problem, null);
    Solved solved = solve(job(problem, Threads.NONE), 1e-7);

    assertThat(solved.ending()).isEqualTo(Ending.OPTIMAL);
    assertThat(List.of(solved.cost(), solved.bound()))
        .allSatisfy(v -> assertThat(v).isCloseTo(optimum, within(1e-7 * Math.abs(optimum))));
  }

  @Test
  void hundredsOfDecisionsInOneBlockChooseTheMethod() {
    TwoStageProblem problem = StoreRing.of(40, 10, 4, true, true);
    ScenarioBatch batch = TextbookForm.everyScenario(problem);
    Task task = new Task.Solve(new Sample.Enumerated(0, batch.count()), null, 1e-4, 0, List.of());
    Solved solved =
        (Solved) TaskRunners.of(problem, SolverChoice.AUTO).run(task, batch, () -> false);
    Kernel simplex = new Kernel(TextbookForm.of(problem, batch, null), () -> false);

    assertThat(simplex.solve()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(solved.method()).startsWith("first-order");
    assertThat(solved.ending()).isEqualTo(Ending.OPTIMAL);
    assertThat(simplex.objective()).isBetween(solved.bound() - 1e-6, solved.cost() + 1e-6);
    assertThat(FirstOrderSolve.suits(new Stages(StoreRing.of(40, 10, 4, true, false)), 4))
        .isFalse();
  }

  @Test
  void theNumberOfThreadsChangesNoDigit() {
    TwoStageProblem problem = StoreRing.of(4, 5, 60, true, true);
    try (Threads one = new Threads(1);
        Threads three = new Threads(3)) {
      Solved alone = solve(job(problem, one), 1e-4);
      Solved shared = solve(job(problem, three), 1e-4);

      assertThat(shared.decision().values()).isEqualTo(alone.decision().values());
      assertThat(shared.bound()).isEqualTo(alone.bound());
      assertThat(shared.costs()).isEqualTo(alone.costs());
      assertThat(shared.effort()).isEqualTo(alone.effort());
    }
  }

  @Test
  void itReportsBeforePricingAndACancelKeepsWhatWasPriced() {
    TwoStageProblem problem = StoreRing.of(3, 4, 6, true, true);
    List<Solved> reports = new ArrayList<>();
    TaskContext job =
        new TaskContext(
            new Stages(problem), SolverChoice.AUTO, () -> reports.size() == 2, new Threads(1));
    job.reportTo(reports::add);
    Solved solved = solve(job, 0);

    assertThat(solved.ending()).isEqualTo(Ending.STOPPED);
    assertThat(reports.get(0).decision()).isNotNull();
    assertThat(reports.get(0).cost()).isInfinite();
    assertThat(reports.get(0).bound()).isFinite().isLessThanOrEqualTo(solved.bound());
    assertThat(solved.cost()).isFinite().isEqualTo(reports.get(1).cost());
    assertThat(solved.bound()).isFinite();
    assertThat(optimum(problem, null)).isBetween(solved.bound(), solved.cost());
  }

  private static TaskContext job(TwoStageProblem problem, Threads threads) {
    return new TaskContext(new Stages(problem), SolverChoice.AUTO, () -> false, threads);
  }

  /** Solves with no other method to go on. */
  private static Solved solve(TaskContext job, double tolerance) {
    ScenarioBatch batch = TextbookForm.everyScenario(job.stages.problem);
    return new FirstOrderSolve(job, new SampleProblem(batch, List.of(), tolerance, 0))
        .solve(start -> Solved.without(Ending.STOPPED, "none", job.effort()));
  }

  private static double optimum(TwoStageProblem problem, double[] decision) {
    return OjAlgoJudge.optimum(
        TextbookForm.of(problem, TextbookForm.everyScenario(problem), decision));
  }
}
