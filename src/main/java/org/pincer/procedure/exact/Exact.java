package org.pincer.procedure.exact;

import static org.pincer.text.Numbers.count;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pincer.flow.Flow;
import org.pincer.model.Column;
import org.pincer.model.Problem;
import org.pincer.model.TwoStageProblem;
import org.pincer.procedure.bounds.CostDistribution;
import org.pincer.procedure.bounds.Replications;
import org.pincer.procedure.bounds.Thresholds;
import org.pincer.procedure.core.Best;
import org.pincer.procedure.core.Bounds;
import org.pincer.procedure.core.Findings;
import org.pincer.procedure.core.Tally;
import org.pincer.procedure.core.Tasks;
import org.pincer.sampling.Enumeration;
import org.pincer.sampling.Sample;
import org.pincer.stats.GapLimit;
import org.pincer.stats.Mean;
import org.pincer.study.DistributionPart;
import org.pincer.study.RecoursePart;
import org.pincer.study.Status;
import org.pincer.task.Decision;
import org.pincer.task.Outcome.Ending;
import org.pincer.task.Outcome.Score;
import org.pincer.task.Outcome.Solved;
import org.pincer.task.Task;

/** Uses every scenario of a finite distribution, so that the only gap is the solver's. */
public final class Exact {
  public static final double TOLERANCE = 1e-7;

  // The most in an enumeration that nobody asked for. Its values and probabilities take 200 MB.
  private static final int MOST_SCENARIOS = 5_000_000;
  private static final int MOST_VALUES = 25_000_000;

  /** From this size on, a sample's solution saves more as a starting point than it costs. */
  private static final int WORTH_A_PILOT = 1000;

  /** After a solve of no more work, its integer recourse is unlikely to be hard. */
  private static final double EASY_WORK = 1e9;

  /** A solve of more work is worth a bound beforehand. */
  private static final double LONG_WORK = 5e9;

  private final Tasks tasks;
  private final Best best;
  private final Terms terms;
  private final Sample all;
  private double @Nullable [] weights;

  /** A bound that is known beside the solve's own. */
  private double floor = Double.NEGATIVE_INFINITY;

  /** What it means for a kind of problem to be solved over all of its scenarios. */
  public interface Terms {
    Task solve(Sample all, @Nullable Decision start, double relative, double absolute);

    /** Checks what a decision must meet beside having recourse, and adds that to the findings. */
    default Flow<Checked> check(Decision decision, Findings found) {
      return Flow.done(new Checked(found, true));
    }
  }

  /** Findings after a check, and whether their decision passed it. */
  public record Checked(Findings found, boolean feasible) {}

  public Exact(Tasks tasks, Best best) {
    this(tasks, best, tasks::solve);
  }

  public Exact(Tasks tasks, Best best, Terms terms) {
    this.tasks = tasks;
    this.best = best;
    this.terms = terms;
    all = everything(tasks.problem);
  }

  /** The number of scenarios, if they are so few that a study may use them all unasked. */
  public static Optional<Integer> size(Problem problem) {
    int most = Math.min(MOST_SCENARIOS, MOST_VALUES / (problem.uncertainty().width() + 1));
    return Enumeration.of(problem.uncertainty())
        .map(Enumeration::count)
        .filter(count -> count <= most)
        .map(Double::intValue);
  }

  /**
   * All the scenarios of a problem that has a {@link #size}, or is within the limit on exact
   * studies.
   */
  public static Sample everything(Problem problem) {
    return new Sample.Enumerated(
        0, (int) Enumeration.of(problem.uncertainty()).orElseThrow().count());
  }

  public Flow<Status> solve() {
    double tolerance = tasks.options.tolerance().orElse(TOLERANCE);
    return all.size() >= WORTH_A_PILOT && tasks.problem.convex()
        ? Replications.pilot(tasks, all.size())
            .peek(best::startFrom)
            .then(
                pilot ->
                    boundEarly(pilot.decision())
                        .andThen(() -> solve(pilot.decision(), tolerance, 0)))
        : solve(null, tolerance, 0);
  }

  /** Where the first pass will take long, a study that is cut short in it still has a bound. */
  private Flow<?> boundEarly(@Nullable Decision start) {
    if (tasks.budget.perReplication(all.size()) <= LONG_WORK) {
      return Flow.done();
    }
    return MeanBound.of(tasks, start)
        .peek(
            bound -> {
              floor = bound;
              if (Double.isFinite(bound)) {
                best.set(best.get().with(bounds(Double.NaN, bound)));
              }
            });
  }

  public Flow<Status> solve(@Nullable Decision start, double relative, double absolute) {
    return optimise(start, relative, absolute, this::adoptIfTighter)
        .peek(this::adopt)
        .then(this::conclude);
  }

  private Flow<Status> conclude(Solved solved) {
    if (solved.decision() == null) {
      return Flow.halt(Status.NO_FEASIBLE_CANDIDATE, "The solver gave up without a decision.");
    }
    best.set(best.get().endingRound());
    return check(solved.decision())
        .then(
            feasible ->
                describeUnlessDear(solved)
                    .yielding(() -> feasible ? status(solved) : Status.NO_FEASIBLE_CANDIDATE));
  }

  /** The exact cost of a given decision, and its exact gap. */
  public Flow<Status> evaluate(Decision given) {
    return Thresholds.fit(tasks, given, 1, index -> all)
        .peek(decision -> best.set(best.get().adopting(decision, Bounds.UNKNOWN)))
        .then(
            decision ->
                tasks
                    .price("evaluation", List.of(decision), all)
                    .then(scores -> judge(decision, scores.get(0))));
  }

  private Flow<Status> judge(Decision decision, Score score) {
    Tally tally = new Tally();
    tally.addBatch(score);
    best.set(best.get().evaluatedOn(all.size()));
    if (score.infeasible() > 0) {
      double share = score.infeasibleShare();
      best.set(best.get().with(RecoursePart.class, tasks.offenders.report(tally, share, share)));
      return Flow.done(Status.NO_FEASIBLE_CANDIDATE);
    }
    double cost = score.cost().mean();
    return tally
        .requireBounded()
        .andThen(() -> check(decision))
        .peek(feasible -> best.set(best.get().with(bounds(cost, Double.NaN))))
        .then(
            feasible ->
                feasible
                    ? compareWithOptimum(decision, cost)
                    : Flow.done(Status.NO_FEASIBLE_CANDIDATE));
  }

  private Flow<Status> compareWithOptimum(Decision decision, double cost) {
    double tolerance = tasks.options.tolerance().orElse(TOLERANCE);
    return optimise(
            decision, tolerance, 0, soFar -> best.set(best.get().with(bounds(cost, soFar.bound()))))
        .peek(solved -> best.set(best.get().with(bounds(cost, solved.bound())).endingRound()))
        .then(solved -> describe().yielding(() -> status(solved)));
  }

  private Flow<Solved> optimise(
      @Nullable Decision start, double relative, double absolute, Consumer<Solved> progress) {
    return LongSolve.of(tasks, terms.solve(all, start, relative, absolute), progress)
        .then(Exact::requireOptimum);
  }

  private static Flow<Solved> requireOptimum(Solved solved) {
    return switch (solved.ending()) {
      case INFEASIBLE ->
          Flow.halt(
              Status.INFEASIBLE,
              "No decision meets the constraints of both stages in all the scenarios in which it has to.");
      case UNBOUNDED ->
          Flow.halt(
              Status.UNBOUNDED,
              "The objective improves without limit. A variable probably lacks a bound.");
      case OPTIMAL, STOPPED -> Flow.done(solved);
    };
  }

  private Status status(Solved solved) {
    if (solved.ending() == Ending.OPTIMAL) {
      return Status.EXACT;
    }
    tasks.log.warn("The solver could not reach the tolerance. The bound and the gap still hold.");
    return Status.STALLED;
  }

  /** Sampling may have certified a decision better than a solve that was cut short got to. */
  private void adoptIfTighter(Solved solved) {
    if (!(best.get().bounds().gap().limit() < solved.cost() - solved.bound())) {
      adopt(solved);
    }
  }

  private void adopt(Solved solved) {
    Findings found = best.get();
    if (solved.decision() != null && solved.cost() < Double.POSITIVE_INFINITY) {
      Bounds proven = bounds(solved.cost(), solved.bound());
      best.set(
          found
              .adopting(solved.decision(), isRough(solved) ? proven.roughlyPriced() : proven)
              .evaluatedOn(all.size()));
      costsOf(solved)
          .ifPresent(
              costs -> best.set(CostDistribution.describe(tasks, best.get(), costs, this::weight)));
    } else if (found.decision() == null
        || (Double.isFinite(solved.bound()) && Double.isNaN(found.bounds().upper().value()))) {
      // It has no decision, or one that is not priced yet, and nor had the study.
      best.set(found.offered(solved.decision()).with(bounds(Double.NaN, solved.bound())));
    }
  }

  /** Whether its cost is that of an integer recourse that might be bettered. */
  private boolean isRough(Solved solved) {
    return solved.costs() == null
        && !(solved.cost() - solved.bound() <= TOLERANCE * Math.max(1, Math.abs(solved.cost())))
        && tasks.problem instanceof TwoStageProblem problem
        && problem.core().columns().stream()
            .skip(problem.firstStageColumns())
            .anyMatch(Column::integer);
  }

  private Bounds bounds(double cost, double proven) {
    double bound = proven < floor ? floor : proven;
    Mean lower = Mean.exactly(cost < bound ? cost : bound);
    GapLimit gap = GapLimit.of(Mean.exactly(cost - lower.value()), tasks.alpha);
    return Bounds.of(Mean.exactly(cost), lower, gap, tasks.alpha, Bounds.PROVEN, all.size(), 1);
  }

  private static Optional<double[]> costsOf(Solved solved) {
    return Optional.ofNullable(solved.costs()).filter(c -> c.length <= CostDistribution.SIZE);
  }

  private double weight(int scenario) {
    if (weights == null) {
      weights =
          IntStream.range(0, all.size())
              .mapToDouble(all.scenarios(tasks.problem.uncertainty())::weight)
              .toArray();
    }
    return weights[scenario];
  }

  /**
   * Costs that the solve has found are not found again, nor sought where it has given up or has
   * worked hard for rough ones.
   */
  private Flow<Findings> describeUnlessDear(Solved solved) {
    boolean gaveUp =
        solved.ending() != Ending.OPTIMAL && (solved.trouble() != null || !tasks.problem.convex());
    boolean dear = isRough(solved) && tasks.budget.spent().work() > EASY_WORK;
    if (gaveUp || dear || costsOf(solved).isPresent()) {
      return Flow.done(best.get());
    }
    return describe()
        .map(found -> isRough(solved) ? repriced(found, solved) : found)
        .peek(best::set);
  }

  /** The mean of a distribution over all scenarios is the decision's exact cost. */
  private Findings repriced(Findings found, Solved solved) {
    return found
        .parts()
        .get(DistributionPart.class)
        .filter(
            spread ->
                all.size() <= CostDistribution.SIZE && Thresholds.risk(tasks.problem).neutral())
        .map(spread -> found.with(bounds(tasks.units.value(spread.mean()), solved.bound())))
        .orElse(found);
  }

  /** Adds the spread of the decision's cost: over all scenarios, or a sample if they are many. */
  private Flow<Findings> describe() {
    Sample sample = all.size() <= CostDistribution.SIZE ? all : CostDistribution.sample(tasks);
    return CostDistribution.describe(tasks, best.get(), sample).peek(best::set);
  }

  private Flow<Boolean> check(Decision decision) {
    return terms
        .check(decision, best.get())
        .peek(checked -> best.set(checked.found()))
        .map(Checked::feasible);
  }
}
