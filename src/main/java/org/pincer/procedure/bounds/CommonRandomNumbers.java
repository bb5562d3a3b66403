package org.pincer.procedure.bounds;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.pincer.flow.Flow;
import org.pincer.procedure.core.Bounds;
import org.pincer.procedure.core.Tally;
import org.pincer.procedure.core.Tasks;
import org.pincer.sampling.Sample;
import org.pincer.stats.GapLimit;
import org.pincer.stats.Mean;
import org.pincer.stats.Moments;
import org.pincer.task.Decision;
import org.pincer.task.Outcome;
import org.pincer.task.Outcome.Evaluated;
import org.pincer.task.Outcome.Solved;
import org.pincer.task.Task;

/**
 * The gap from M fresh samples, on each of which the decision is compared with that sample's
 * optimum (Mak, Morton and Wood, 1999). Most of the noise is common to both and cancels.
 */
public final class CommonRandomNumbers {
  private final Tasks tasks;
  private final double alpha;
  private final Replications found;
  private final Tally tally = new Tally();
  private Moments gaps = Moments.EMPTY;
  private double lastCost;

  private CommonRandomNumbers(Tasks tasks, int size, double alpha) {
    this.tasks = tasks;
    this.alpha = alpha;
    found = new Replications(size);
  }

  /**
   * Measures a decision's gap.
   *
   * @param alpha the level of the limit
   * @param progress sees the bounds after each replication
   */
  public static Flow<Trial> measure(
      Tasks tasks,
      Decision decision,
      int size,
      int count,
      double alpha,
      Consumer<Bounds> progress) {
    return new CommonRandomNumbers(tasks, size, alpha)
        .run("replications", decision, count, progress);
  }

  /** The same in the search for candidates, where it decides nothing. */
  public static Flow<Trial> scout(Tasks tasks, Decision decision, int size, int count) {
    return new CommonRandomNumbers(tasks, size, tasks.alpha)
        .run("candidates", decision, count, partial -> {});
  }

  private Flow<Trial> run(String phase, Decision decision, int count, Consumer<Bounds> progress) {
    IntFunction<Sample> samples = tasks.freshSamples(phase, found.size());
    tasks.log.phase(phase, count, found.size());
    return tasks
        .ask(
            2 * count,
            i ->
                i % 2 == 0
                    ? new Task.Evaluate(samples.apply(i / 2), List.of(decision), 0)
                    : tasks.replication(samples.apply(i / 2), decision),
            (outcome, i) -> accept(outcome, progress))
        .andThen(found::requireFeasible)
        .andThen(tally::requireBounded)
        .yielding(() -> new Trial(bounds(), found, tally));
  }

  private void accept(Outcome outcome, Consumer<Bounds> progress) {
    if (outcome instanceof Evaluated evaluated) {
      tally.addBatch(evaluated.scores().get(0));
      tasks.rarities.note(tally);
      lastCost = Tally.cost(evaluated.scores().get(0));
      return;
    }
    Solved solved = (Solved) outcome;
    found.add(solved);
    gaps = gaps.plus(Math.max(0, lastCost - Replications.bound(solved)));
    progress.accept(bounds());
    tasks.logged(solved);
  }

  private Bounds bounds() {
    GapLimit gap = Double.isFinite(gaps.mean()) ? GapLimit.of(Mean.of(gaps), alpha) : Bounds.NO_GAP;
    double scenarios = (double) found.size() * gaps.count();
    return Bounds.of(
        tasks.rarities.widened(tally.mean(), scenarios),
        tasks.rarities.widened(found.lower(), scenarios),
        gap.atLeast(tasks.rarities.finestLimit(scenarios, alpha)),
        tasks.alpha,
        Bounds.PAIRED,
        found.size(),
        (int) gaps.count());
  }
}
