package org.pincer.procedure.bounds;

import static org.pincer.text.Numbers.brief;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.pincer.flow.Flow;
import org.pincer.option.Target;
import org.pincer.procedure.core.Bounds;
import org.pincer.procedure.core.Findings;
import org.pincer.procedure.core.Tally;
import org.pincer.procedure.core.Tasks;
import org.pincer.sampling.Sample;
import org.pincer.sampling.Sampling;
import org.pincer.stats.GapLimit;
import org.pincer.stats.Mean;
import org.pincer.stats.Quantiles;
import org.pincer.study.DistributionPart;
import org.pincer.study.Event;
import org.pincer.study.RecoursePart;
import org.pincer.study.Status;
import org.pincer.task.Decision;
import org.pincer.task.Outcome.Evaluated;
import org.pincer.task.Task;

/** The final estimate of the chosen decision's cost, on batches that nothing else has seen. */
public final class Evaluation {
  private static final int FEWEST_BATCHES = 30;

  /**
   * The mean of a stratified batch is skewed, since its outermost slice holds most of the noise.
   * Student's interval then needs about this many batches to cover as stated.
   */
  private static final int BATCHES = 100;

  /** Smaller batches would lose too much of what stratifying gains. */
  private static final int LEAST_BATCH = 200;

  private static final double SHARE_OF_WORK = 0.25;
  private static final double SHARE_OF_DEAR_WORK = 0.08;
  private static final double LEAST_WORK = 3e7;

  /** Where a thousand scenarios would take more work than this, a few hundred must do. */
  private static final double DEAR_WORK = 5e9;

  private static final double WIDTH_MARGIN = 1.5;

  /** Beyond this many batches, a width is reached by larger ones. */
  private static final int MANY_BATCHES = 500;

  /** A width that takes more scenarios than this is out of reach. */
  private static final double MOST_SCENARIOS = 1e11;

  private final Tasks tasks;
  private final BiFunction<Mean, Tally, Bounds> conclusion;
  private final Consumer<Findings> progress;
  private Findings found;

  private Evaluation(
      Tasks tasks,
      Findings found,
      BiFunction<Mean, Tally, Bounds> conclusion,
      Consumer<Findings> progress) {
    this.tasks = tasks;
    this.found = found;
    this.conclusion = conclusion;
    this.progress = progress;
  }

  /**
   * Evaluates the decision that the findings hold.
   *
   * @param conclusion the bounds that follow from an estimate of its cost, and the scores behind it
   * @param progress sees the findings improve, up to the final ones
   */
  public static Flow<Tally> of(
      Tasks tasks,
      Findings found,
      BiFunction<Mean, Tally, Bounds> conclusion,
      Consumer<Findings> progress) {
    return new Evaluation(tasks, found, conclusion, progress).run();
  }

  /**
   * Evaluates to the width that the settings ask for, or else with their sizes or sensible ones.
   */
  private Flow<Tally> run() {
    double share = tasks.budget.isLarge() ? SHARE_OF_DEAR_WORK : SHARE_OF_WORK;
    double work = Math.max(LEAST_WORK, share * tasks.budget.spent().work());
    int total =
        tasks.budget.scenariosFor(work, tasks.budget.fewerIfDear(1000, 300, DEAR_WORK), 1 << 20);
    int usual =
        tasks.options.sampling() == Sampling.MC || tasks.options.evalScenarios().isPresent()
            ? FEWEST_BATCHES
            : Math.max(FEWEST_BATCHES, Math.min(BATCHES, total / LEAST_BATCH));
    int batches = tasks.options.evalBatches().orElse(usual);
    int size = tasks.options.evalScenarios().orElse(tasks.suitable((double) total / batches));
    if (tasks.options.width().isPresent()) {
      Target width = tasks.options.width().get();
      return draw("width pilot", FEWEST_BATCHES, size)
          .then(
              pilot ->
                  pilot.infeasible() > 0 ? Flow.done(pilot) : toWidth(width, batches, size, pilot));
    }
    if (batches == 1 && tasks.options.sampling() != Sampling.MC) {
      tasks.log.warn(
          "The scenarios within one batch depend on each other, so a single batch gives no"
              + " interval. Give --eval-batches 10 or more, or --sampling mc.");
    }
    return draw("evaluation", batches, size);
  }

  /**
   * The pilot fixes the number of batches beforehand, and only those are reported: to stop as soon
   * as a running interval looks narrow enough would undercover.
   */
  private Flow<Tally> toWidth(Target width, int least, int size, Tally pilot) {
    Mean mean = widened(pilot);
    double scale =
        GapLimit.scale(mean.lowerLimit(tasks.alpha / 2), mean.upperLimit(tasks.alpha / 2));
    double amount = width.amount(scale);
    if (mean.stdError() <= Bounds.NEGLIGIBLE) {
      return attempt(width, least, size);
    }
    if (Double.isNaN(amount)) {
      return nearZero(mean.margin(tasks.alpha / 2));
    }
    double root = 2 * Quantiles.student(mean.degrees(), tasks.alpha / 2) / amount;
    double batches = WIDTH_MARGIN * root * root * pilot.batches().variance();
    // What the scenarios may have missed falls with their number, not with its root.
    double grains = tasks.rarities.widened(Mean.exactly(0), size).stdError();
    return attempt(width, Math.max(least, Math.ceil(batches + WIDTH_MARGIN * root * grains)), size);
  }

  private Mean widened(Tally tally) {
    return tasks.rarities.widened(tally.mean(), (double) tally.seen());
  }

  /** The end of a study whose relative width has nothing to refer to. */
  public static <T> Flow<T> nearZero(double margin) {
    return Flow.halt(
        Status.STALLED,
        "The objective cannot be told from zero, so a relative width has no meaning. Give an absolute one, such as --width %s."
            .formatted(brief(margin).replace(",", "")));
  }

  private Flow<Tally> attempt(Target width, double batches, int size) {
    if (batches * size > MOST_SCENARIOS) {
      return Flow.halt(
          Status.STALLED,
          "A width of " + width + " would take about " + brief(batches * size) + " scenarios.");
    }
    int merged = Math.min((int) Math.ceil(batches / MANY_BATCHES), (1 << 30) / size);
    return draw("evaluation", (int) Math.ceil(batches / merged), size * merged)
        .then(
            tally -> {
              if (tally.infeasible() > 0) {
                return Flow.done(tally);
              }
              double reached = 2 * widened(tally).margin(tasks.alpha / 2);
              double amount = width.amount(tally.mean().value());
              boolean met = reached <= amount || reached <= 10 * Bounds.NEGLIGIBLE;
              tasks.log.decision(
                  met,
                  "The interval is "
                      + brief(reached)
                      + " wide, "
                      + (met ? "within" : "more than")
                      + " the target of "
                      + brief(amount)
                      + ".",
                  Map.of("width", reached, "target", amount, "batches", batches));
              return met ? Flow.done(tally) : attempt(width, 2 * batches, size);
            });
  }

  private Flow<Tally> draw(String phase, int batches, int size) {
    if (Thresholds.risk(tasks.problem).neutral() && tasks.rarities.leans().isEmpty()) {
      return drawBatches(phase, batches, size, !tasks.experimental);
    }
    // Under risk or a tilt the batches yield weighted terms, which are no scenario's cost.
    return Thresholds.fit(tasks, decision(), (double) batches * size)
        .peek(fitted -> show(found.refitted(fitted)))
        .andThen(() -> drawBatches(phase, batches, size, false))
        .then(
            tally ->
                CostDistribution.describe(tasks, found, CostDistribution.sample(tasks))
                    .peek(this::show)
                    .yielding(() -> tally));
  }

  /** A batch that is too large for one task is the mean of independent, equal pieces. */
  private Flow<Tally> drawBatches(String phase, int batches, int size, boolean keepCosts) {
    int pieces = (size - 1) / tasks.budget.largestPiece() + 1;
    int smaller = size / pieces;
    IntFunction<Sample> large = tasks.freshSamples(phase, smaller + 1);
    IntFunction<Sample> small = tasks.freshSamples(phase, smaller);
    int steps = Math.multiplyExact(batches, pieces);
    // Whole pieces only: the leading part of a stratified one is not stratified.
    int keptPieces = keepCosts ? Math.max(1, CostDistribution.SIZE / smaller) : 0;
    Tally tally = new Tally();
    List<Decision> decision = List.of(decision());
    CostDistribution costs = new CostDistribution(tasks.units, false);
    tasks.log.phase(phase, batches, size);
    return tasks
        .ask(
            steps,
            i ->
                new Task.Evaluate(
                    (i % pieces < size % pieces ? large : small).apply(i),
                    decision,
                    i < keptPieces ? Math.min(smaller, CostDistribution.SIZE) : 0),
            (outcome, i) -> {
              Evaluated piece = (Evaluated) outcome;
              tally.addPiece(piece.scores().get(0));
              tasks.rarities.note(tally);
              costs.add(piece.costs(), scenario -> 1);
              if ((i + 1) % pieces == 0) {
                double mean = tally.endBatch();
                report(tally, batches);
                tasks.log.step(Event.Type.EVALUATION, mean, null);
              }
            })
        .peek(
            done ->
                show(
                    found.with(
                        DistributionPart.class, tally.infeasible() > 0 ? null : costs.summary())))
        .andThen(tally::requireBounded);
  }

  private void report(Tally tally, int batches) {
    Findings now = found.evaluatedOn(tally.seen());
    if (tally.infeasible() > 0) {
      Bounds none = now.bounds().withUpper(Mean.UNKNOWN).withGap(Bounds.NO_GAP, Double.NaN);
      show(now.with(none).with(RecoursePart.class, tasks.offenders.report(tally, tasks.alpha)));
    } else if (tally.batches().count() == batches || tally.seen() > found.evaluated()) {
      // Until then an earlier estimate, on more scenarios, is the better one to stop with.
      boolean single = batches == 1 && tasks.options.sampling() == Sampling.MC;
      Mean mean = single ? tally.meanOfIndependent() : tally.mean();
      show(now.with(conclusion.apply(tasks.rarities.widened(mean, (double) tally.seen()), tally)));
    }
  }

  private Decision decision() {
    return Objects.requireNonNull(found.decision());
  }

  private void show(Findings better) {
    found = better;
    progress.accept(better);
  }
}
