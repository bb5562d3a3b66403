package org.pincer.solver.integer;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pincer.lp.Highs;
import org.pincer.lp.Highs.News;
import org.pincer.lp.Limits;
import org.pincer.lp.Program;
import org.pincer.lp.Solution;
import org.pincer.lp.SolveStatus;
import org.pincer.lp.SolverChoice;
import org.pincer.lp.condense.Condensed;
import org.pincer.lp.integer.Completion;
import org.pincer.lp.integer.IntegerSolver;
import org.pincer.lp.integer.Switches;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.solver.stage.ExtensiveForm;
import org.pincer.solver.stage.SampleProblem;
import org.pincer.solver.stage.Standing;
import org.pincer.solver.stage.TaskContext;

/** Solves the extensive form as one integer program, from what other methods have found. */
final class WholeSearch {
  /** From this many entries on HiGHS is faster than the kernel's search followed by SCIP. */
  private static final int LARGE = 10_000;

  /** A condensed form that still lacks rows after so many searches gives way to the whole. */
  private static final int MOST_STARTS = 30;

  private static final long WORK_FOR_A_START = 20_000_000;

  private final TaskContext job;
  private final SampleProblem problem;
  private final Standing standing;
  private final Program form;
  private final double boundOutside;
  private double @Nullable [] known;

  /**
   * A search in a part of the first stage.
   *
   * @param region a box of the first stage
   * @param boundOutside no decision outside it costs less
   */
  WholeSearch(
      TaskContext job,
      SampleProblem problem,
      Standing standing,
      Program region,
      double boundOutside) {
    this.job = job;
    this.problem = problem;
    this.standing = standing;
    this.boundOutside = boundOutside;
    Program all = ExtensiveForm.of(job.stages, problem.batch(), problem.mustCover()).build();
    double[] lower = all.lower().clone();
    double[] upper = all.upper().clone();
    System.arraycopy(region.lower(), 0, lower, 0, region.columns());
    System.arraycopy(region.upper(), 0, upper, 0, region.columns());
    form = all.within(lower, upper);
  }

  /** Searches to the end, and says whether the cost has a lower limit. */
  boolean run() {
    standing.describe("extensive form");
    known = start();
    if (job.solver != SolverChoice.OJALGO
        && form.matrix().size() >= LARGE
        && Highs.suits(form)
        && !new Switches(form, job.cancelled).any()) {
      Condensed.of(form, job.cancelled).ifPresent(this::askHighsAbout);
      if (!standing.isClosed()) {
        standing.describe("extensive form, by HiGHS");
        askHighs(
            form,
            known,
            point -> {
              take(point);
              return true;
            });
      }
    }
    if (standing.isClosed()) {
      return true;
    }
    Solution solution = new IntegerSolver(job.solver).solve(form, standing.limits, known);
    job.spend(solution.work());
    take(solution.values());
    standing.raise(Math.min(boundOutside, solution.bound()));
    return solution.status() != SolveStatus.UNBOUNDED;
  }

  /** HiGHS takes no rows in mid-search, so it starts again when one of its points lacks some. */
  private void askHighsAbout(Condensed condensed) {
    standing.describe("condensed extensive form, by HiGHS");
    OptionalDouble relaxed = condensed.settle();
    job.spend(condensed.work());
    if (relaxed.isEmpty()) {
      return;
    }
    standing.raise(Math.min(boundOutside, relaxed.getAsDouble()));
    int rows = -1;
    for (int start = 0;
        start < MOST_STARTS && condensed.addedRows() > rows && !standing.isClosed();
        start++) {
      rows = condensed.addedRows();
      Program small = condensed.program();
      if (Highs.suits(small)) {
        askHighs(
            small,
            known == null ? null : condensed.shrink(known),
            point -> takeFrom(condensed, point));
      }
    }
  }

  /** Says whether the condensed form has stayed as it was. */
  private boolean takeFrom(Condensed condensed, double[] point) {
    int rows = condensed.addedRows();
    long before = condensed.work();
    double[] full = form.tidy(condensed.expand(point));
    job.spend(condensed.work() - before);
    take(form.admitsWhole(full) ? full : Completion.of(form, full, job.cancelled));
    return condensed.addedRows() == rows;
  }

  /**
   * Searches the form or a relaxation. The bound counts only while no point that passes the check
   * refutes it.
   *
   * @param taker gets each checked point, and says whether to go on
   */
  private void askHighs(Program program, double @Nullable [] start, Predicate<double[]> taker) {
    try (Highs search = Highs.start(program, start)) {
      News news;
      boolean goOn;
      do {
        news = search.next(job.cancelled);
        job.spend(news.work());
        double[] point =
            news.point() == null ? null : Completion.of(program, news.point(), job.cancelled);
        goOn = point == null || taker.test(point);
        double ceiling = known == null ? Double.MAX_VALUE : form.costOf(known);
        if (news.bound() <= ceiling + 1e-6 * (1 + Math.abs(ceiling))
            && news.bound() < Double.MAX_VALUE) {
          standing.raise(Math.min(boundOutside, news.bound()));
        }
        standing.pulse();
      } while (goOn && !news.last() && !standing.isSettled());
    }
  }

  private void take(double @Nullable [] point) {
    if (point != null && (known == null || form.costOf(point) <= form.costOf(known))) {
      known = point;
      standing.offer(Arrays.copyOf(point, job.stages.first.columns()), form.costOf(point), null);
    }
  }

  /** The best decision so far as a point of the form, with a quick recourse in each scenario. */
  private double @Nullable [] start() {
    double[] x = standing.point();
    if (x == null || !problem.mustCover().isEmpty()) {
      return null;
    }
    ScenarioBatch batch = problem.batch();
    double[] point = Arrays.copyOf(x, form.columns());
    int next = x.length + 1;
    Limits quick = new Limits(0, 0, WORK_FOR_A_START, job.cancelled);
    for (int s = 0; s < batch.count(); s++) {
      if (batch.weight(s) > 0) {
        Program second = ExtensiveForm.secondStage(job.stages, x, batch.scenario(s));
        Solution answer = new IntegerSolver(job.solver).solve(second, quick, null);
        job.spend(answer.work());
        if (answer.values() == null) {
          return null;
        }
        System.arraycopy(answer.values(), 0, point, next, second.columns());
        // Under risk, two more columns hold the cost's parts above and below the threshold.
        next += second.columns() + (job.stages.risk().neutral() ? 0 : 2);
      }
    }
    return Completion.of(form, point, job.cancelled);
  }
}
