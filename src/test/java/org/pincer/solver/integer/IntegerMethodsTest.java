package org.pincer.solver.integer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pincer.SharedData;
import org.pincer.lp.Limits;
import org.pincer.lp.Program;
import org.pincer.lp.Scip;
import org.pincer.lp.SolverChoice;
import org.pincer.model.Risk;
import org.pincer.model.TwoStageProblem;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.solver.Planning;
import org.pincer.solver.RandomProblems;
import org.pincer.solver.TextbookForm;
import org.pincer.solver.decomposition.BranchAndCut;
import org.pincer.solver.integer.benders.CutSearch;
import org.pincer.solver.stage.ExtensiveForm;
import org.pincer.solver.stage.SampleProblem;
import org.pincer.solver.stage.Stages;
import org.pincer.solver.stage.Standing;
import org.pincer.solver.stage.TaskContext;
import org.pincer.solver.stage.Threads;
import org.pincer.solver.stage.Unsuited;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Solved;

/** The methods for planners' models, against SCIP on the extensive form. */
class IntegerMethodsTest {
  private static final int CASES = Integer.getInteger("pincer.cases", 120);

  @BeforeAll
  static void needsScip() {
    SharedData.require(Scip.isAvailable(), "SCIP cannot be loaded");
  }

  @Test
  void depots() {
    assertAgrees(
        "Benders",
        seed ->
            new Planning(seed)
                .depots(14, 5, seed % 2 == 0, seed % 3 == 0 ? new Risk(0.7, 0.5) : Risk.NEUTRAL));
  }

  @Test
  void stations() {
    assertAgrees("Benders", seed -> new Planning(seed).stations(4, 0, 4, 5));
  }

  @Test
  void stationsWithQuickOnes() {
    assertAgrees("integer L-shaped", seed -> new Planning(seed).stations(4, 1, 4, 3));
  }

  @Test
  void machines() {
    assertAgrees(
        "branching on supplies", seed -> new Planning(seed).machines(2, 3, 6, seed % 3 > 0));
  }

  /** These are too small to be given the strengthened cuts, so the test asks for them. */
  @Test
  void strongCutsOnProblemsOfEveryShape() {
    int solvedThatWay = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Risk risk = seed % 3 == 0 ? new Risk(0.6, 0.5) : Risk.NEUTRAL;
      TwoStageProblem problem = new RandomProblems(seed).problem(j -> j % 3 != 1, j -> false, risk);
      TaskContext job = new TaskContext(new Stages(problem), SolverChoice.OJALGO, () -> false);
      Standing standing = new Standing(job, sample(problem));
      try {
        CutSearch search = new CutSearch(job, sample(problem), standing);
        search.solveRoot(null);
        while (search.advance()) {
          assertThat(standing.bound()).isLessThan(Double.POSITIVE_INFINITY);
        }
      } catch (Unsuited unbounded) {
        continue;
      }
      assertSolved(standing.solved(), optimum(problem), seed);
      solvedThatWay++;
    }
    assertThat(solvedThatWay).isGreaterThan(CASES / 2);
  }

  /** A scenario that has no weight, and asks for more than any in the sample. */
  @Test
  void aScenarioThatMustBeCovered() {
    for (int seed = 0; seed < CASES / 40; seed++) {
      for (TwoStageProblem problem :
          List.of(
              new Planning(seed).depots(14, 3, false, Risk.NEUTRAL),
              new Planning(seed).machines(2, 3, 4, false))) {
        ScenarioBatch batch = TextbookForm.everyScenario(problem);
        List<double[]> worst =
            List.of(DoubleStream.generate(() -> 1.2).limit(batch.width()).toArray());
        TaskContext job = new TaskContext(new Stages(problem), SolverChoice.OJALGO, () -> false);
        Program form = ExtensiveForm.of(job.stages, batch, worst).build();
        assertSolved(
            IntegerMethods.solve(job, new SampleProblem(batch, worst, 0, 0), null),
            Scip.solve(form, Limits.exact(() -> false)).cost(),
            seed);
      }
    }
  }

  @Test
  void theMeansOfGroupsBoundALargeSample() {
    TwoStageProblem problem = new Planning(1).depots(13, 192, true, Risk.NEUTRAL);
    TaskContext job = new TaskContext(new Stages(problem), SolverChoice.OJALGO, () -> false);
    Solved solved = IntegerMethods.solve(job, sample(problem), null);
    ScenarioBatch batch = TextbookForm.everyScenario(problem);
    double mean = 0;
    for (int s = 0; s < batch.count(); s++) {
      mean += batch.weight(s) * solved.costs()[s];
    }
    // SCIP is slow on so many scenarios, and the plain cuts share no code with these.
    assertSolved(
        solved, BranchAndCut.solve(job, sample(problem), new double[13]).orElseThrow().cost(), 1);
    assertThat(mean).isCloseTo(solved.cost(), within(1e-6));
  }

  @Test
  void fewScenariosOfManyIntegersGoToHighs() {
    TwoStageProblem problem = new Planning(1).stations(12, 0, 24, 4);
    List<Solved> runs = new ArrayList<>();
    for (SolverChoice choice :
        List.of(SolverChoice.NATIVE, SolverChoice.NATIVE, SolverChoice.OJALGO)) {
      TaskContext job = new TaskContext(new Stages(problem), choice, () -> false);
      runs.add(IntegerMethods.solve(job, sample(problem).withTolerance(0.2), null));
    }
    assertThat(runs).allSatisfy(run -> assertThat(run.ending()).isEqualTo(Ending.OPTIMAL));
    assertThat(runs.get(0).method()).isEqualTo("extensive form, by HiGHS");
    assertThat(runs.get(1))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(runs.get(0));
    assertThat(runs.get(0).bound()).isLessThanOrEqualTo(runs.get(2).cost());
    assertThat(runs.get(2).bound()).isLessThanOrEqualTo(runs.get(0).cost());
  }

  @Test
  void workThatCostsNothingIsCondensed() {
    TwoStageProblem problem = new Planning(1).tools(25, 41, 2);
    Solved solved = solve(problem, 1, () -> false);
    assertThat(solved.method()).startsWith("condensed");
    // SCIP finds this optimum on the whole form, but takes half a minute.
    assertSolved(solved, 128, 1);
  }

  @Test
  void theNumberOfThreadsChangesNoDigit() {
    TwoStageProblem problem = new Planning(2).stations(4, 1, 4, 20);
    assertThat(solve(problem, 4, () -> false))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(solve(problem, 1, () -> false));
  }

  private static void assertAgrees(String method, IntFunction<TwoStageProblem> problems) {
    for (int seed = 0; seed < CASES / 30; seed++) {
      TwoStageProblem problem = problems.apply(seed);
      double optimum = optimum(problem);
      AtomicInteger polls = new AtomicInteger();
      Solved solved = solve(problem, 1, () -> polls.incrementAndGet() < 0);
      assertSolved(solved, optimum, seed);
      assertThat(solved.method()).startsWith(method);
      for (int share : new int[] {2, 5}) {
        AtomicInteger left = new AtomicInteger(polls.get() / share);
        Solved cutShort = solve(problem, 1, () -> left.decrementAndGet() < 0);
        assertThat(optimum)
            .as("seed %d", seed)
            .isBetween(cutShort.bound() - 1e-4, cutShort.cost() + 1e-4);
      }
    }
  }

  private static void assertSolved(Solved solved, double optimum, int seed) {
    assertThat(solved.ending())
        .as("seed %d", seed)
        .isEqualTo(Double.isFinite(optimum) ? Ending.OPTIMAL : Ending.INFEASIBLE);
    assertThat(List.of(solved.bound(), solved.cost()))
        .as("seed %d", seed)
        .allSatisfy(v -> assertThat(v).isCloseTo(optimum, within(1e-4 + 1e-7 * Math.abs(optimum))));
  }

  private static Solved solve(TwoStageProblem problem, int count, BooleanSupplier cancelled) {
    try (Threads threads = new Threads(count)) {
      TaskContext job =
          new TaskContext(new Stages(problem), SolverChoice.NATIVE, cancelled, threads);
      return IntegerMethods.solve(job, sample(problem), null);
    }
  }

  private static SampleProblem sample(TwoStageProblem problem) {
    return new SampleProblem(TextbookForm.everyScenario(problem), List.of(), 0, 0);
  }

  private static double optimum(TwoStageProblem problem) {
    return Scip.solve(
            TextbookForm.of(problem, TextbookForm.everyScenario(problem), null),
            Limits.exact(() -> false))
        .cost();
  }
}
