package org.pincer.procedure.bounds;

import static org.pincer.text.Numbers.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pincer.flow.Flow;
import org.pincer.procedure.core.Tasks;
import org.pincer.sampling.Sample;
import org.pincer.stats.Mean;
import org.pincer.stats.Moments;
import org.pincer.study.Status;
import org.pincer.task.Decision;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Solved;

/** The outcomes of independent sample problems of one size, in index order. */
public final class Replications {
  private static final int PILOT_SIZE = 64;
  private static final int LEAST_PILOT_SIZE = 4;
  private static final int PILOT_ROWS = 64_000;
  private static final int INTEGER_PILOT_SIZE = 16;
  private static final double PILOT_TOLERANCE = 1e-3;
  private static final double LARGE_PILOT_TOLERANCE = 1e-2;
  private static final int UNBOUNDED_CHECK_SIZE = 10_000;

  private final int size;
  private final List<Solved> solved = new ArrayList<>();
  private Moments bounds = Moments.EMPTY;

  Replications(int size) {
    this.size = size;
  }

  public static Replications of(int size, List<Solved> outcomes) {
    Replications replications = new Replications(size);
    outcomes.forEach(replications::add);
    return replications;
  }

  /** Solves one small sample roughly. That gives a starting point, and shows what a solve costs. */
  public static Flow<Solved> pilot(Tasks tasks, int most) {
    int size = pilotSize(tasks, most);
    Sample sample = tasks.freshSamples("pilot", size).apply(0);
    double rough = tasks.budget.isLarge() ? LARGE_PILOT_TOLERANCE : PILOT_TOLERANCE;
    double tolerance = Math.max(rough, tasks.options.tolerance().orElse(0.0));
    return tasks
        .solveOne("pilot", tasks.solve(sample, null, tolerance, 0))
        .then(pilot -> of(size, List.of(pilot)).requireFeasible().yielding(() -> pilot));
  }

  public static int pilotSize(Tasks tasks, int most) {
    int usual =
        tasks.problem.convex()
            ? tasks.budget.scenariosWithRows(PILOT_ROWS, LEAST_PILOT_SIZE, PILOT_SIZE)
            : INTEGER_PILOT_SIZE;
    return Math.min(most, Math.max(usual, Thresholds.leastSize(tasks.problem) / 4));
  }

  /** Solves fresh samples for the sake of their decisions, of which there is then at least one. */
  public static Flow<Replications> forCandidates(
      Tasks tasks, String phase, int size, int count, @Nullable Decision start) {
    IntFunction<Sample> samples = tasks.freshSamples(phase, size);
    return tasks
        .solveAll(
            phase,
            IntStream.range(0, count)
                .mapToObj(m -> tasks.replication(samples.apply(m), start))
                .toList())
        .then(outcomes -> of(size, outcomes).requireCandidate(tasks));
  }

  void add(Solved outcome) {
    solved.add(outcome);
    bounds = bounds.plus(bound(outcome));
  }

  /** The proven bound of a solve; never its incumbent. */
  public static double bound(Solved outcome) {
    return switch (outcome.ending()) {
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      case OPTIMAL, STOPPED -> outcome.bound();
    };
  }

  public int size() {
    return size;
  }

  public List<Solved> outcomes() {
    return solved;
  }

  /** The mean of the proven bounds. One that is infinite leaves it unknown. */
  public Mean lower() {
    return Double.isFinite(bounds.mean()) ? Mean.of(bounds) : Mean.UNKNOWN;
  }

  public List<Decision> decisions() {
    return solved.stream()
        .filter(outcome -> outcome.ending() != Ending.UNBOUNDED)
        .map(Solved::decision)
        .filter(Objects::nonNull)
        .toList();
  }

  public long work() {
    return solved.stream().mapToLong(outcome -> outcome.effort().work()).sum();
  }

  public long ended(Ending ending) {
    return solved.stream().filter(outcome -> outcome.ending() == ending).count();
  }

  /** Halts if a sample is infeasible: its scenarios are possible, so the problem is too. */
  public Flow<Replications> requireFeasible() {
    return ended(Ending.INFEASIBLE) == 0
        ? Flow.done(this)
        : Flow.halt(
            Status.INFEASIBLE,
            "No decision meets the first-stage constraints and has feasible recourse in every scenario of a sample of %s."
                .formatted(count(size)));
  }

  /**
   * These replications if they have a decision. A small sample can be unbounded where the problem
   * is not, so a far larger one has the last word.
   */
  public Flow<Replications> requireCandidate(Tasks tasks) {
    if (ended(Ending.INFEASIBLE) > 0 || !decisions().isEmpty()) {
      return requireFeasible();
    }
    if (ended(Ending.UNBOUNDED) == 0) {
      return Flow.halt(
          Status.NO_FEASIBLE_CANDIDATE, "The solver gave up on every sample without a decision.");
    }
    int larger = tasks.problem.convex() ? UNBOUNDED_CHECK_SIZE : UNBOUNDED_CHECK_SIZE / 10;
    larger = Math.min(larger, tasks.budget.largestReplication());
    return size < larger
        ? forCandidates(tasks, "larger sample", larger, 1, null)
        : Flow.halt(
            Status.UNBOUNDED,
            "The objective improves without limit on every sample, the largest of %s scenarios. Only scenarios too rare to be in them could bound it. A variable probably lacks a bound."
                .formatted(count(size)));
  }

  public void warnIfWeak(Tasks tasks) {
    if (solved.size() == 1) {
      tasks.log.warn(
          "One replication has no variance, so the bound has no interval and the gap no limit."
              + " Give --replications 10 or more.");
    }
    int least = Thresholds.leastSize(tasks.problem);
    if (size < least) {
      tasks.log.warn(
          "Samples this small hardly see the tail, so the bound is weak. Give --scenarios "
              + least
              + " or more.");
    }
    if (ended(Ending.UNBOUNDED) > 0) {
      tasks.log.warn(
          ended(Ending.UNBOUNDED)
              + " of the sample problems were unbounded, so there is no bound. More --scenarios"
              + " may cure that.");
    }
    if (ended(Ending.STOPPED) > 0) {
      tasks.log.warn(
          ended(Ending.STOPPED)
              + " of the sample problems were not solved to the tolerance. Their proven bounds"
              + " were used, which widens the gap.");
    }
  }
}
