package org.pincer.solver.decomposition;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pincer.sampling.Sample;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.solver.search.Search;
import org.pincer.solver.stage.Extremes;
import org.pincer.solver.stage.Recourse;
import org.pincer.solver.stage.SampleProblem;
import org.pincer.solver.stage.Stages;
import org.pincer.solver.stage.TaskContext;
import org.pincer.task.Decision;
import org.pincer.task.Outcome;
import org.pincer.task.Outcome.Effort;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Solved;
import org.pincer.task.Outcome.Tangents;
import org.pincer.task.Task;

/**
 * The L-shaped method for a continuous problem whose passes are dear, with a task for each group of
 * scenarios. While decisions lack recourse, a pass takes the groups in growing waves and ends at
 * the first wave that shows it.
 */
public final class PassSearch implements Search {
  /** From this many second-stage rows on, fewer passes are worth a dearer step. */
  private static final int LARGE_ROWS = 1000;

  /** And so they are from this many decisions on. */
  private static final int MANY_DECISIONS = 60;

  private static final int SMALL_BLOCK_ROWS = 100;
  private static final int FEW_DECISIONS = 12;

  /** More groups mean fewer passes, but each builds a solver in each pass. A box has fewer. */
  private static final int MOST_GROUPS = 64;

  private static final double WARM_RADIUS = 0.03;
  private static final double COLD_RADIUS = 1;

  /** The groups in a first wave. */
  private static final int LEAD = 2;

  // Scenarios' costs are kept in every pass if they are few, and else only near the end.
  private static final int FEW_COSTS = 1000;
  private static final int MOST_COSTS = 10_000;
  private static final double NEAR_THE_END = 30;

  private final TaskContext job;
  private final Task.Solve problem;
  private final Groups groups;
  private final Descent descent;
  private final String method;

  private double[] x = new double[0];
  private List<Integer> order = List.of();
  private final SortedMap<Integer, Tangents> found = new TreeMap<>();
  private boolean wary = true;
  private boolean keepCosts;
  private double @Nullable [] costs;

  /**
   * A search that has not begun.
   *
   * @param problem its sample is an enumeration
   * @param typical the average scenario
   * @param weightOf a slice's weight in the sample
   */
  public PassSearch(
      TaskContext job,
      Task.Solve problem,
      double[] typical,
      ToDoubleFunction<Sample.Enumerated> weightOf) {
    this(job, problem, typical, weightOf, needsLevels(job.stages));
  }

  private PassSearch(
      TaskContext job,
      Task.Solve problem,
      double[] typical,
      ToDoubleFunction<Sample.Enumerated> weightOf,
      boolean byLevels) {
    this.job = job;
    this.problem = problem;
    Stages stages = job.stages;
    int most = byLevels ? MOST_GROUPS : Math.min(MOST_GROUPS, stages.first.columns()) / 2;
    groups = new Groups(stages, problem.sample().size(), most, weightOf, problem.mustCover());
    Decision near = problem.start();
    double[] start =
        Arrays.copyOf(near == null ? new double[0] : stages.pointOf(near), stages.first.columns());
    method = byLevels ? "level method" : "L-shaped method";
    double radius = near == null ? COLD_RADIUS : WARM_RADIUS;
    descent =
        new Descent(
            job,
            NaturalUnits.of(stages, typical),
            new Descent.Start(start, radius, byLevels, groups.floors(start)),
            best -> allowedGap(problem, best));
    descent.boundEachPass();
  }

  /** With few decisions and a small second stage, a box ends sooner, and on a vertex. */
  private static boolean needsLevels(Stages stages) {
    boolean many = stages.first.columns() >= MANY_DECISIONS && Split.of(stages).terms() == 1;
    return LevelSteps.suits(stages) && (many || stages.second.rows() >= LARGE_ROWS);
  }

  /**
   * Whether it beats the other methods even where its tasks run one after another. One scenario
   * gives one cut a pass, which pins down only a few decisions. Small blocks do best with solvers
   * that last from pass to pass.
   */
  public static boolean paysWithinATask(Stages stages, long scenarios) {
    int rows = stages.second.rows();
    return (stages.isLarge()
            || rows >= Math.max(LARGE_ROWS, SMALL_BLOCK_ROWS * stages.blockCount()))
        && (scenarios > 1 ? LevelSteps.suits(stages) : stages.first.columns() <= FEW_DECISIONS);
  }

  /** Runs the whole search within one task. */
  public static Solved solve(TaskContext job, SampleProblem problem, @Nullable Decision start) {
    return solve(job, problem, start, needsLevels(job.stages));
  }

  /** The same with the given rule for steps. */
  public static Solved solve(
      TaskContext job, SampleProblem problem, @Nullable Decision start, boolean byLevels) {
    ScenarioBatch batch = problem.batch();
    Task.Solve whole =
        new Task.Solve(
            new Sample.Enumerated(0, batch.count()),
            start,
            problem.tolerance(),
            problem.absoluteTolerance(),
            problem.mustCover());
    PassSearch search =
        new PassSearch(job, whole, batch.average(), slice -> weightOf(batch, slice), byLevels);
    Effort[] ofTasks = {Effort.NONE};
    job.meter(() -> ofTasks[0]);
    try {
      search.finish(
          task -> {
            TaskContext own = new TaskContext(job.stages, job.solver, job.cancelled);
            Outcome outcome =
                task instanceof Task.Pass pass
                    ? new GroupPass(own, pass, slice(batch, pass.sample())).run()
                    : Recession.run(own, (Task.Recede) task, batch);
            ofTasks[0] = ofTasks[0].plus(outcome.effort());
            return outcome;
          });
    } catch (CancellationException cancelled) {
      // What it has so far is the outcome.
    }
    return search.unexplained();
  }

  @Override
  public List<Task> next(List<Outcome> outcomes) {
    if (!outcomes.isEmpty() && outcomes.get(0) instanceof Solved direction) {
      descent.settleFloor(direction.ending() == Ending.UNBOUNDED);
    } else if (!outcomes.isEmpty()) {
      for (Outcome outcome : outcomes) {
        int group = order.get(found.size());
        found.put(group, (Tangents) outcome);
        groups.update(group, (Tangents) outcome);
      }
      if (found.size() < groups.count() && !anyEnded(Ending.INFEASIBLE)) {
        return wave();
      }
      endPass();
    }
    double[] point = descent.next();
    if (point == null) {
      return descent.doubtsFloor()
          ? List.of(new Task.Recede(problem.sample(), problem.mustCover()))
          : List.of();
    }
    beginPass(point);
    return wave();
  }

  @Override
  public Solved best() {
    return Extremes.explain(unexplained(), job.stages.problem.core());
  }

  @Override
  public int passes() {
    return descent.passes();
  }

  private Solved unexplained() {
    return descent.solved(method + ", " + descent.passes() + " passes").withCosts(costs);
  }

  private void beginPass(double[] point) {
    x = point;
    found.clear();
    order = groups.inTurn();
    Probe best = descent.best();
    boolean nearTheEnd = best != null && descent.gap() <= NEAR_THE_END * allowedGap(problem, best);
    keepCosts = problem.sample().size() <= (nearTheEnd ? MOST_COSTS : FEW_COSTS);
  }

  private List<Task> wave() {
    int done = found.size();
    boolean leading = done == 0 && groups.wantsLead();
    int size = wary || leading ? Math.max(LEAD, 3 * done) : groups.count();
    List<Integer> wave = order.subList(done, Math.min(order.size(), done + size));
    return groups.tasks(wave, x, done > 0, keepCosts);
  }

  private void endPass() {
    wary = anyEnded(Ending.INFEASIBLE);
    if (!wary && anyEnded(Ending.STOPPED)) {
      descent.fail(x, Recourse.unproven("a second-stage problem"));
      return;
    }
    Probe probe = groups.probe(x, found);
    if (descent.learn(probe)) {
      costs =
          keepCosts
              ? found.values().stream().flatMapToDouble(t -> Arrays.stream(t.costs())).toArray()
              : null;
    }
  }

  private boolean anyEnded(Ending ending) {
    return found.values().stream().anyMatch(group -> group.ending() == ending);
  }

  private static double allowedGap(Task.Solve problem, Probe best) {
    return SampleProblem.allowedGap(
        problem.tolerance(), problem.absoluteTolerance(), best.cost(), best.size());
  }

  private static double weightOf(ScenarioBatch batch, Sample.Enumerated slice) {
    double sum = 0;
    for (int s = 0; s < slice.size(); s++) {
      sum += batch.weight((int) slice.from() + s);
    }
    return sum;
  }

  /** Some of a batch's scenarios, weighted as a slice of an enumeration is. */
  private static ScenarioBatch slice(ScenarioBatch batch, Sample.Enumerated slice) {
    int from = (int) slice.from();
    double total = weightOf(batch, slice);
    double[] weights = new double[slice.size()];
    Arrays.setAll(weights, s -> total == 0 ? 0 : batch.weight(from + s) / total);
    double[] values =
        Arrays.copyOfRange(batch.values(), batch.offset(from), batch.offset(from + slice.size()));
    return new ScenarioBatch(slice.size(), batch.width(), values, weights);
  }
}
