package org.pincer.procedure.rule;

import static org.pincer.text.Numbers.brief;
import static org.pincer.text.Numbers.count;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pincer.flow.Flow;
import org.pincer.option.Target;
import org.pincer.procedure.bounds.CandidateSearch;
import org.pincer.procedure.bounds.Evaluation;
import org.pincer.procedure.bounds.Replications;
import org.pincer.procedure.bounds.Thresholds;
import org.pincer.procedure.bounds.Trial;
import org.pincer.procedure.core.Best;
import org.pincer.procedure.core.Bounds;
import org.pincer.procedure.core.Tally;
import org.pincer.procedure.core.Tasks;
import org.pincer.procedure.exact.Exact;
import org.pincer.procedure.rare.Look;
import org.pincer.procedure.rule.Scouting.Outset;
import org.pincer.procedure.rule.StoppingRule.Design;
import org.pincer.procedure.rule.StoppingRule.Verdict;
import org.pincer.study.Status;
import org.pincer.task.Decision;

/** The rounds of a study with a target gap: find a candidate, let the rule test it, go on. */
public final class Adaptive {
  /** A round is kept below this work where the rule leaves a choice. */
  static final double ROUND_WORK = 2e11;

  /** Below this, discrete solutions coincide so often that an interval may collapse to zero. */
  private static final int SAFE_SIZE = 1000;

  private static final int SAFE_REPLICATIONS = 10;

  private static final int LEAST_SIZE = 20;
  private static final int LEAST_LARGE_SIZE = 8;
  private static final int FIRST_CANDIDATES = 10;

  private static final int MOST_ROUNDS = 1000;

  /** So many rounds in a row without a usable limit end the study. */
  private static final int MOST_FRUITLESS = 5;

  private final Tasks tasks;
  private final Best best;
  private final Target target;
  private final StoppingRule rule;

  /** Null where the decision is given. */
  private final @Nullable CandidateSearch search;

  private int fruitless;

  private Adaptive(
      Tasks tasks, Best best, Target target, @Nullable CandidateSearch search, int firstSize) {
    this.tasks = tasks;
    this.best = best;
    this.target = target;
    this.search = search;
    rule = StoppingRules.create(tasks, target, firstSize);
  }

  public static Flow<Status> solve(Tasks tasks, Best best, Target target) {
    best.set(best.get().aimingAt(target));
    int surelyCheaper = tasks.problem.convex() ? SAFE_SIZE : 10 * LEAST_SIZE;
    if (worthEnumerating(tasks, surelyCheaper)) {
      return enumerate(tasks, best, target, null);
    }
    CandidateSearch search =
        new CandidateSearch(tasks, choice -> best.set(choice.joining(best.get())));
    return Replications.pilot(tasks, SAFE_SIZE)
        .peek(best::startFrom)
        .then(
            pilot -> {
              int size = firstSize(tasks);
              if (worthEnumerating(tasks, (double) size * tasks.options.replicationCount())) {
                return enumerate(tasks, best, target, pilot.decision());
              }
              return Look.at(tasks, pilot.decision(), size, tasks.options.replicationCount())
                  .andThen(() -> outset(tasks, best, target, search, pilot.decision()))
                  .then(
                      first ->
                          new Adaptive(tasks, best, target, search, first.size())
                              .start(first.candidate()));
            });
  }

  /** Tests a given decision until it is certified, or clearly short of the target. */
  static Flow<Status> certify(Tasks tasks, Best best, Target target, Decision decision) {
    best.set(best.get().aimingAt(target));
    return new Adaptive(tasks, best, target, null, firstSize(tasks)).start(decision);
  }

  /** The size that was given, else a safe one, or less if that is too costly. */
  public static int firstSize(Tasks tasks) {
    // On a large model a small first round may well do, and else it shows what will.
    double work = tasks.budget.isLarge() ? ROUND_WORK / 50 : ROUND_WORK;
    double affordable = tasks.budget.replicationSize(work / SAFE_REPLICATIONS);
    int least =
        Math.max(
            tasks.budget.isLarge() ? LEAST_LARGE_SIZE : LEAST_SIZE,
            Thresholds.leastSize(tasks.problem));
    return tasks
        .options
        .rule()
        .firstScenarios()
        .orElseGet(() -> tasks.suitable(Math.max(least, Math.min(SAFE_SIZE, affordable))));
  }

  /** The size of the samples that the first candidates come from. */
  public static int candidateSize(Tasks tasks) {
    return tasks.suitable(Math.max(firstSize(tasks) / 4.0, Thresholds.leastSize(tasks.problem)));
  }

  /** The first candidate, from where a solve has left off, and the size of the first round. */
  private static Flow<Outset> outset(
      Tasks tasks, Best best, Target target, CandidateSearch search, @Nullable Decision start) {
    if (!tasks.budget.isLarge() || start == null) {
      return search
          .fromFreshSamples(candidateSize(tasks), FIRST_CANDIDATES, start)
          .map(candidate -> new Outset(candidate, firstSize(tasks)));
    }
    return new Scouting(tasks, best, target, search, firstSize(tasks))
        .from(start, Replications.pilotSize(tasks, SAFE_SIZE))
        .map(
            found ->
                new Outset(
                    found.candidate(), tasks.options.rule().firstScenarios().orElse(found.size())));
  }

  private Flow<Status> start(Decision candidate) {
    Design design = rule.next();
    // Only a given decision has no threshold yet, and a rule's pilot needs one.
    Flow<Decision> complete =
        search == null ? Thresholds.fit(tasks, candidate, design.size()) : Flow.done(candidate);
    return complete.then(
        first ->
            rule.prepare(first)
                .then(stall -> stall.isEmpty() ? round(first, 1) : stalled(first, stall.get())));
  }

  private Flow<Status> stalled(Decision candidate, Bounds bounds) {
    best.set(best.get().adopting(candidate, bounds));
    return Flow.halt(Status.STALLED, nearZero(bounds));
  }

  private Flow<Status> round(Decision candidate, int round) {
    Design design = rule.next();
    if (search != null && worthEnumerating(tasks, design.size() * design.count())) {
      return enumerate(tasks, best, target, candidate);
    }
    if (outOfReach(round)) {
      return giveUp(round);
    }
    tasks.log.round(round);
    return Thresholds.fit(tasks, candidate, design.size() * design.count())
        .then(
            fitted ->
                Look.at(tasks, fitted, design.size(), design.count())
                    .then(found -> test(fitted, round, found)));
  }

  /** Tests a candidate, unless it was chosen in ignorance of an event that has just been found. */
  private Flow<Status> test(Decision candidate, int round, boolean eventFound) {
    if (eventFound && search != null) {
      boolean large = tasks.budget.isLarge();
      return search
          .fromFreshSamples(
              large ? (int) rule.next().size() : candidateSize(tasks),
              large ? Scouting.PAIR : FIRST_CANDIDATES,
              candidate)
          .then(next -> round(next, round));
    }
    return rule.test(candidate, round, partial -> show(candidate, partial))
        .then(verdict -> conclude(candidate, round, verdict));
  }

  /** Shows a round that is under way, and holds it for the case of a stop if it is the first. */
  private void show(Decision tested, Bounds partial) {
    if (best.get().rounds().isEmpty()) {
      best.set(
          best.get()
              .adopting(tested, partial)
              .evaluatedOn(partial.scenarios() * partial.replications()));
    } else {
      tasks.log.show(partial);
    }
  }

  private Flow<Status> conclude(Decision candidate, int round, Verdict verdict) {
    Trial trial = verdict.trial();
    best.set(trial.asRound(tasks, best.get().adopting(candidate, trial.bounds())));
    if (trial.tally().infeasible() > 0) {
      return lacksRecourse(candidate, round, trial.tally());
    }
    tasks.log.decision(verdict.stop(), verdict.reason(), verdict.figures());
    if (!verdict.stop()) {
      return goOn(candidate, round, trial);
    }
    return Evaluation.of(tasks, best.get(), trial::after, best::set)
        .then(
            tally -> {
              if (tally.infeasible() > 0) {
                return lacksRecourse(candidate, round, tally);
              }
              Bounds now = best.get().bounds();
              if (now.gap().limit() > trial.bounds().gap().limit()
                  && !now.within(target.amount(now.scale()))) {
                tasks.log.decision(
                    false,
                    "The evaluation contradicts the samples that stopped the rule.",
                    Map.of("limit", now.gap().limit()));
                return goOn(candidate, round, trial);
              }
              warnOfLimits(trial, tally);
              return Flow.done(Status.CONVERGED);
            });
  }

  private Flow<Status> goOn(Decision candidate, int round, Trial trial) {
    Bounds bounds = trial.bounds();
    double amount = target.amount(bounds.scale());
    fruitless = Double.isFinite(bounds.gap().limit() + amount) ? 0 : fruitless + 1;
    if (fruitless >= MOST_FRUITLESS) {
      return Flow.halt(
          Status.STALLED,
          Double.isFinite(bounds.gap().limit())
              ? nearZero(bounds)
              : "Some sample problems stay unbounded or unsolved as they grow, so there is no"
                  + " bound. A variable may lack one.");
    }
    if (outOfReach(round + 1)) {
      return round(candidate, round + 1);
    }
    if (search != null) {
      return rule.improve(search, candidate, trial).then(next -> round(next, round + 1));
    }
    // The estimate's bias falls with the size. Once it has stopped falling, the gap is real.
    double margin = bounds.gap().limit() - bounds.gap().estimate();
    if (round > 1 && bounds.gap().estimate() - margin > amount && !stillFalling(bounds)) {
      tasks.log.warn("The decision's gap is larger than the target of " + target + ".");
      return Evaluation.of(tasks, best.get(), trial::after, best::set)
          .map(tally -> tally.infeasible() > 0 ? Status.NO_FEASIBLE_CANDIDATE : Status.COMPLETED);
    }
    return round(candidate, round + 1);
  }

  private boolean stillFalling(Bounds bounds) {
    List<Bounds> rounds = best.get().rounds();
    return !(bounds.gap().estimate() >= 0.8 * rounds.get(rounds.size() - 2).gap().estimate());
  }

  private Flow<Status> lacksRecourse(Decision candidate, int round, Tally tally) {
    boolean hopeless = search == null || ++fruitless >= MOST_FRUITLESS;
    tasks.log.decision(
        hopeless,
        "The candidate lacks recourse in " + count(tally.infeasible()) + " scenarios.",
        Map.of("infeasible", (double) tally.infeasible(), "scenarios", (double) tally.seen()));
    if (search == null) {
      return Flow.done(Status.NO_FEASIBLE_CANDIDATE);
    }
    if (hopeless) {
      return Flow.halt(
          Status.NO_FEASIBLE_CANDIDATE,
          "Every candidate lacked recourse in some new scenario. If a distribution has no limit, no"
              + " decision may cover it all: clip it, price the shortfall with a slack variable, or"
              + " use a chance constraint.");
    }
    tasks.offenders.cover(tally.offenders());
    int size = (int) Math.min(rule.next().size(), tasks.budget.largestReplication());
    return search.fromFreshSamples(size, 2, candidate).then(next -> round(next, round + 1));
  }

  private boolean outOfReach(int round) {
    double largest =
        Math.max(
            tasks.budget.largestReplication(), tasks.options.rule().firstScenarios().orElse(0));
    return !(rule.next().size() <= largest) || round > MOST_ROUNDS;
  }

  private Flow<Status> giveUp(int round) {
    List<Bounds> rounds = best.get().rounds();
    // Around zero, an interval that leaves it out by chance asks for an enormous sample.
    if (target.relative()
        && 2 * rounds.stream().filter(past -> Double.isNaN(past.scale())).count() > rounds.size()) {
      return Flow.halt(Status.STALLED, nearZero(best.get().bounds()));
    }
    return Flow.halt(
        Status.STALLED,
        "The target of "
            + target
            + (round > MOST_ROUNDS
                ? " was not met in " + count(MOST_ROUNDS) + " rounds."
                : " is out of reach: it takes samples of more than "
                    + count(tasks.budget.largestReplication())
                    + " scenarios."));
  }

  private void warnOfLimits(Trial trial, Tally evaluation) {
    Bounds bounds = trial.bounds();
    boolean sequential = tasks.options.rule().sequential();
    long size = bounds.scenarios() * (sequential ? bounds.replications() : 1);
    if (size < SAFE_SIZE || (!sequential && bounds.replications() < SAFE_REPLICATIONS)) {
      tasks.log.warn(
          "The gap's limit rests on %s x %s scenarios. With so few it may hold less often than stated."
              .formatted(bounds.replications(), count(bounds.scenarios())));
    }
    if (!tasks.offenders.mustCover().isEmpty()) {
      tasks.log.warn(
          "Some decisions lack recourse in this problem. This one had it in all of "
              + count(evaluation.seen())
              + " fresh scenarios, which does not rule out rarer ones.");
    }
  }

  private static String nearZero(Bounds bounds) {
    return "The optimum cannot be told from zero, so a relative gap has no meaning. Give an"
        + " absolute target, such as --gap "
        + (bounds.gap().limit() > 0 ? brief(2 * bounds.gap().limit()).replace(",", "") : "1")
        + ".";
  }

  private static boolean worthEnumerating(Tasks tasks, double sampled) {
    return !tasks.experimental
        && Exact.size(tasks.problem).filter(all -> all <= sampled).isPresent();
  }

  private static Flow<Status> enumerate(
      Tasks tasks, Best best, Target target, @Nullable Decision start) {
    double count = Exact.size(tasks.problem).orElseThrow();
    tasks.log.decision(
        true,
        "There are only " + count((long) count) + " scenarios, so all of them are used.",
        Map.of("scenarios", count));
    // The last digits of an integer program can take far longer than all the rest.
    double usual = tasks.problem.convex() ? Exact.TOLERANCE : 1e-3;
    double relative = target.relative() ? Math.min(usual, target.value() / 10) : 1e-12;
    double absolute = target.relative() ? 0 : target.value() * Math.min(0.1, 100 * usual);
    return new Exact(tasks, best)
        .solve(start, tasks.options.tolerance().orElse(relative), absolute);
  }
}
