package org.pincer.solver.firstorder;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pincer.model.RandomEntry;
import org.pincer.model.SparseMatrix;
import org.pincer.solver.firstorder.ExactPricing.Priced;
import org.pincer.solver.stage.SampleProblem;
import org.pincer.solver.stage.Stages;
import org.pincer.solver.stage.TaskContext;
import org.pincer.solver.stage.Unproven;
import org.pincer.task.Decision;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Solved;

/**
 * Solves a sample problem with very many decisions. Cuts would need about as many passes as there
 * are decisions, whereas {@link HybridGradient}'s steps hardly depend on their number. {@link
 * ExactPricing} proves the cost of its decision, and {@link PriceBound} a bound from its prices.
 */
public final class FirstOrderSolve {
  /** With fewer decisions in any one block, cuts are as quick and end exactly. */
  private static final int MANY_DECISIONS = 400;

  private static final double MOST_BYTES = 1.5e9;
  private static final int STEPS_PER_ROUND = 32;
  private static final int FIRST_PRICING = 64;

  /** From this many steps on, four times as many must take a third off the gap. */
  private static final int FIRST_REVIEW = 1024;

  /** No other method would close a smaller gap, as a share of the cost's terms. */
  private static final double FINEST = 1e-8;

  private final TaskContext job;
  private final SampleProblem problem;
  private @Nullable Priced best;
  private double bound = Double.NEGATIVE_INFINITY;
  private int steps;
  private int lastPricing;

  public FirstOrderSolve(TaskContext job, SampleProblem problem) {
    this.job = job;
    this.problem = problem;
  }

  /** Whether this is the method for a sample of so many scenarios. */
  public static boolean suits(Stages stages, long scenarios) {
    double bytes = 40.0 * scenarios * (stages.second.rows() + stages.second.columns());
    return stages.first.columns() >= MANY_DECISIONS
        && !stages.problem.hasIntegers()
        && stages.risk().neutral()
        && scenarios > 1
        && bytes <= MOST_BYTES
        && mostDecisionsInABlock(stages) >= MANY_DECISIONS;
  }

  private static int mostDecisionsInABlock(Stages stages) {
    SparseMatrix.Builder reach = new SparseMatrix.Builder();
    int[] blockOfLink = stages.blockOfEachLink();
    SparseMatrix technology = stages.technology;
    for (int j = 0; j < technology.columns(); j++) {
      for (int k = technology.start()[j]; k < technology.start()[j + 1]; k++) {
        reach.add(j, blockOfLink[technology.index()[k]], 1);
      }
    }
    for (RandomEntry entry : stages.randomShifts) {
      if (entry.column() >= 0) {
        reach.add(entry.column(), blockOfLink[entry.row()], 1);
      }
    }
    int[] start = reach.build(technology.columns(), stages.blockCount()).start();
    return IntStream.range(0, stages.blockCount())
        .map(b -> start[b + 1] - start[b])
        .max()
        .orElse(0);
  }

  /**
   * Solves the problem, which must have no scenarios that are only to be covered.
   *
   * @param otherMethod goes on from the best decision, if any, when the gap stops closing, as it
   *     does for a problem that is infeasible or unbounded
   */
  public Solved solve(Function<@Nullable Decision, Solved> otherMethod) {
    try {
      iterate();
      if (isClosed()) {
        return outcome(Ending.OPTIMAL);
      }
      if (best != null && gap() <= FINEST * best.size()) {
        return outcome(Ending.STOPPED);
      }
      return joinedWith(otherMethod.apply(outcome(Ending.STOPPED).decision()));
    } catch (CancellationException cancelled) {
      return outcome(Ending.STOPPED);
    } catch (Unproven trouble) {
      return outcome(Ending.STOPPED).troubled(trouble.getMessage());
    }
  }

  /** Goes on until the gap has closed or stalled. */
  private void iterate() {
    StackedProblem stacked = new StackedProblem(job.stages, problem.batch());
    HybridGradient method = new HybridGradient(stacked, job.threads);
    PriceBound bounds = new PriceBound(job, stacked);
    ExactPricing pricing = new ExactPricing(job, problem.batch());
    double reviewedGap = Double.POSITIVE_INFINITY;
    for (int review = FIRST_REVIEW; ; ) {
      // Bounds come less often as the run grows, and so do reports.
      int rounds = Math.min(8, 1 + steps / (16 * STEPS_PER_ROUND));
      for (int round = 0; round < rounds; round++) {
        method.advance(STEPS_PER_ROUND, job::throwIfCancelled);
        job.spend(STEPS_PER_ROUND * stacked.size());
      }
      steps = method.iterations();
      bound = Math.max(bound, bounds.of(method.prices()));
      // Without a bound the problem may be unbounded, and the decision too large to check.
      if (Double.isFinite(bound) && !isClosed() && (steps >= review || isWorthPricing(method))) {
        lastPricing = steps;
        pricing.price(method.decision()).ifPresent(this::offer);
      }
      if (isClosed() || (steps >= review && !(gap() < reviewedGap * 2 / 3))) {
        return;
      }
      if (steps >= review) {
        reviewedGap = gap();
        review *= 4;
      }
      if (best != null) {
        job.report(outcome(Ending.STOPPED).withCosts(null));
      } else if (job.threads.wantParts() && Double.isFinite(bound)) {
        pricing.nearestFeasible(method.decision()).ifPresent(this::reportUnpriced);
      }
    }
  }

  /**
   * Where the method's own estimate says that it would end the solve. A study's only solve also
   * prices early and then now and again, to have something to report.
   */
  private boolean isWorthPricing(HybridGradient method) {
    if (steps < FIRST_PRICING || steps < 1.2 * lastPricing) {
      return false;
    }
    if (job.threads.wantParts() && steps >= 4L * lastPricing) {
      return true;
    }
    double estimate = method.estimate();
    return Math.abs(estimate - bound) <= problem.allowedGap(estimate, Math.abs(estimate));
  }

  /** Pricing takes longer than all the steps before it. */
  private void reportUnpriced(double[] decision) {
    job.report(
        new Solved(
            Ending.STOPPED,
            job.stages.decisionAt(decision),
            Double.POSITIVE_INFINITY,
            bound,
            method(),
            job.effort()));
  }

  private String method() {
    return "first-order method, " + steps + " steps";
  }

  private void offer(Priced priced) {
    best = best == null || priced.cost() < best.cost() ? priced : best;
  }

  private double gap() {
    return best == null ? Double.POSITIVE_INFINITY : best.cost() - bound;
  }

  private boolean isClosed() {
    return best != null && gap() <= problem.allowedGap(best.cost(), best.size());
  }

  private Solved outcome(Ending ending) {
    if (best == null) {
      return new Solved(ending, null, Double.POSITIVE_INFINITY, bound, method(), job.effort());
    }
    Decision decision = job.stages.decisionAt(best.decision());
    return new Solved(
            ending, decision, best.cost(), Math.min(bound, best.cost()), method(), job.effort())
        .withCosts(best.costs());
  }

  /** The better decision and the better bound of two methods. */
  private Solved joinedWith(Solved other) {
    if (other.ending() != Ending.STOPPED) {
      return other;
    }
    Solved own = outcome(Ending.STOPPED);
    Solved better = own.cost() < other.cost() ? own : other;
    double proven = Math.min(better.cost(), Math.max(bound, other.bound()));
    return new Solved(
            Ending.STOPPED, better.decision(), better.cost(), proven, better.method(), job.effort())
        .withCosts(better.costs())
        .troubled(other.trouble());
  }
}
