package org.pincer.procedure.rule;

import org.pincer.flow.Flow;
import org.pincer.option.Target;
import org.pincer.procedure.bounds.CandidateSearch;
import org.pincer.procedure.bounds.CommonRandomNumbers;
import org.pincer.procedure.bounds.Replications;
import org.pincer.procedure.bounds.Thresholds;
import org.pincer.procedure.bounds.Trial;
import org.pincer.procedure.core.Best;
import org.pincer.procedure.core.Decisions;
import org.pincer.procedure.core.Tasks;
import org.pincer.procedure.exact.Exact;
import org.pincer.task.Decision;

/**
 * Finds the first candidate of a large model, and the size at which a round is likely to pass it. A
 * round that misses costs ten dear solves, where two show as much. So pairs of growing samples each
 * measure the last candidate, and give the next. No study stops on them, so they use up none of its
 * confidence.
 *
 * <p>A decision from n scenarios shows a gap of about c (1/n + 1/N) on samples of N: its own, and
 * the optimism of their optima. Each pair estimates c afresh.
 */
final class Scouting {
  static final int PAIR = 2;
  private static final double GROWTH = 4;

  /** The estimate should be this share of the target. The rest is for the limit's margin. */
  private static final double AIM = 0.6;

  /** The candidate's own gap is to take this share of that, and is let off with the second. */
  private static final double OWN_SHARE = 0.25;

  private static final double MOST_OWN_SHARE = 0.45;

  /** Where the rounds begin. */
  record Outset(Decision candidate, int size) {}

  private final Tasks tasks;
  private final Best best;
  private final Target target;
  private final CandidateSearch search;
  private final int least;
  private final double most;

  /** A search whose first round will have at least so many scenarios in a sample. */
  Scouting(Tasks tasks, Best best, Target target, CandidateSearch search, int least) {
    this.tasks = tasks;
    this.best = best;
    this.target = target;
    this.search = search;
    this.least = least;
    // Where a round would draw more scenarios than there are, it takes them all instead.
    double all = Exact.size(tasks.problem).orElse(Integer.MAX_VALUE);
    most = Math.min(tasks.budget.largestReplication(), all / tasks.options.replicationCount());
  }

  /** Begins with a decision that rests on so many scenarios. */
  Flow<Outset> from(Decision pilot, int scenarios) {
    double size = Math.max(GROWTH * scenarios, Thresholds.leastSize(tasks.problem));
    return step(pilot, scenarios, tasks.suitable(Math.max(size, least / GROWTH)));
  }

  private Flow<Outset> step(Decision candidate, double basis, int size) {
    return Thresholds.fit(tasks, candidate, (double) PAIR * size)
        .then(
            fitted ->
                CommonRandomNumbers.scout(tasks, fitted, size, PAIR)
                    .peek(trial -> hold(fitted, trial)))
        .then(
            trial ->
                trial
                    .replications()
                    .requireCandidate(tasks)
                    .then(found -> goOn(trial, found, basis)));
  }

  /** Its limit is wide, but it is one, and the first round may be minutes away. */
  private void hold(Decision tested, Trial trial) {
    if (trial.tally().infeasible() == 0) {
      best.set(best.get().adopting(tested, trial.bounds()).evaluatedOn(trial.tally().seen()));
    }
  }

  private Flow<Outset> goOn(Trial trial, Replications found, double basis) {
    int size = found.size();
    double aim = AIM * target.amount(Math.abs(found.lower().value()));
    // How many scenarios would leave a gap of just the aim, if they were its only source.
    double enough = trial.bounds().gap().estimate() / (1 / basis + 1.0 / size) / aim;
    if (trial.tally().infeasible() > 0 || !Double.isFinite(enough)) {
      return search.among(found, null).map(next -> new Outset(next, Math.max(least, size)));
    }
    double ownShare = enough / (PAIR * size);
    if (ownShare > MOST_OWN_SHARE && PAIR * size <= most) {
      double wanted = Math.min(GROWTH * size, Math.max(PAIR * size, enough / OWN_SHARE / PAIR));
      return step(
          Decisions.average(found.decisions()),
          PAIR * size,
          tasks.suitable(Math.min(most, wanted)));
    }
    double needed = Math.min(most, enough / (1 - Math.min(MOST_OWN_SHARE, ownShare)));
    return search
        .among(found, null)
        .map(next -> new Outset(next, Math.max(least, tasks.suitable(needed))));
  }
}
