package org.pincer.procedure.exact;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pincer.flow.Flow;
import org.pincer.model.Table;
import org.pincer.model.TwoStageProblem;
import org.pincer.procedure.core.Tasks;
import org.pincer.sampling.Sample;
import org.pincer.task.Decision;
import org.pincer.task.Outcome;
import org.pincer.task.Task;

/**
 * A bound from one solve. Where a decision's cost is convex in the random numbers, it is no higher
 * in the mean scenario than on average (Jensen's inequality), so neither is the optimum.
 */
final class MeanBound {
  private MeanBound() {}

  /** Minus infinity where there is none. */
  static Flow<Double> of(Tasks tasks, @Nullable Decision start) {
    if (!(tasks.problem instanceof TwoStageProblem problem && holds(problem))) {
      return Flow.done(Double.NEGATIVE_INFINITY);
    }
    return tasks
        .solveOne(
            "mean-value problem",
            new Task.Solve(new Sample.Mean(), start, Exact.TOLERANCE, 0, List.of()))
        .map(
            solved ->
                solved.ending() == Outcome.Ending.OPTIMAL
                    ? solved.bound()
                    : Double.NEGATIVE_INFINITY);
  }

  /** Only a table's mean is exact. */
  private static boolean holds(TwoStageProblem problem) {
    return problem.convex()
        && problem.uncertainty().sources().stream().allMatch(Table.class::isInstance)
        && problem.entries().stream()
            .allMatch(
                entry ->
                    switch (entry.target()) {
                      case RHS, CONSTANT -> true;
                      case COST, MATRIX -> entry.column() < problem.firstStageColumns();
                      case LOWER, UPPER -> false;
                    });
  }
}
