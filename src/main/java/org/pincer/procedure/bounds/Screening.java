package org.pincer.procedure.bounds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pincer.flow.Flow;
import org.pincer.flow.Flow.Nothing;
import org.pincer.procedure.core.Decisions;
import org.pincer.procedure.core.Findings;
import org.pincer.procedure.core.Tally;
import org.pincer.procedure.core.Tasks;
import org.pincer.procedure.core.Units;
import org.pincer.sampling.Sample;
import org.pincer.stats.Mean;
import org.pincer.stats.Moments;
import org.pincer.study.CandidatesPart;
import org.pincer.study.Event;
import org.pincer.study.Result;
import org.pincer.task.Decision;
import org.pincer.task.Outcome.Evaluated;
import org.pincer.task.Outcome.Score;
import org.pincer.task.Outcome.Solved;
import org.pincer.task.Task;

/**
 * Picks the best of some candidates by a race on common batches, in which clear losers drop out
 * early. The batches are the same throughout a study, so a candidate met before is not evaluated
 * again. The winner's figure here is biased, and is never reported as its objective.
 */
public final class Screening {
  private static final int FIRST_BATCHES = 4;
  private static final int MOST_BATCHES = 256;
  private static final int MOST_CANDIDATES = 200;
  private static final double LOSER_LEVEL = 0.02;
  private static final double SHARE_OF_WORK = 0.15;
  private static final double LEAST_WORK = 2e7;

  /** A batch has fewer scenarios than usual rather than take more work than this. */
  private static final double DEAR_BATCH = 3e7;

  /** A candidate, with its scores on the first so many batches. */
  private static final class Entrant {
    final Decision decision;
    private final List<Score> scores = new ArrayList<>();

    private Entrant(Decision decision) {
      this.decision = decision;
    }

    private Tally tally(int batches) {
      Tally tally = new Tally();
      scores.subList(0, batches).forEach(tally::addBatch);
      return tally;
    }

    /** Its cost on the batches that every entrant has seen. */
    double commonCost() {
      return tally(FIRST_BATCHES).mean().value();
    }
  }

  /**
   * The winner of a race.
   *
   * @param tally its scores in the race
   * @param spread of the replications' decisions, if there were several
   */
  public record Choice(Decision decision, Tally tally, Result.@Nullable Candidates spread) {
    /** Findings that hold the winner for the case of a stop, and the spread. */
    public Findings joining(Findings found) {
      return (spread == null ? found : found.with(CandidatesPart.class, spread)).offered(decision);
    }
  }

  private final Tasks tasks;
  private final List<Entrant> known = new ArrayList<>();
  private @Nullable IntFunction<Sample> batches;
  private int leans;

  Screening(Tasks tasks) {
    this.tasks = tasks;
  }

  /**
   * The best of the replications' decisions, their average where that is feasible, and the
   * incumbent.
   */
  Flow<Choice> choose(Replications found, @Nullable Decision incumbent) {
    if (leans != tasks.rarities.leans().size()) {
      // The earlier batches are blind to an event that has been found since.
      leans = tasks.rarities.leans().size();
      known.clear();
      batches = null;
    }
    List<Decision> distinct = Decisions.distinct(found.decisions());
    List<Decision> field = new ArrayList<>();
    if (tasks.problem.convex() && distinct.size() > 1) {
      field.add(Decisions.average(found.decisions()));
    }
    if (incumbent != null) {
      field.add(incumbent);
    }
    List<Decision> entered = distinct.subList(0, Math.min(MOST_CANDIDATES, distinct.size()));
    field.addAll(entered);
    List<Entrant> entrants = field.stream().map(this::entrant).distinct().toList();
    double work = Math.max(LEAST_WORK, SHARE_OF_WORK * found.work());
    boolean described = found.outcomes().size() > 1 && !tasks.experimental;
    return race(entrants, samples(found.size(), work / entrants.size()), FIRST_BATCHES, work)
        .map(
            best ->
                new Choice(
                    best.decision,
                    best.tally(best.scores.size()),
                    described ? describe(found, distinct.size(), entered) : null));
  }

  private Entrant entrant(Decision decision) {
    for (Entrant entrant : known) {
      if (Decisions.same(entrant.decision, decision)) {
        return entrant;
      }
    }
    Entrant entrant = new Entrant(decision);
    known.add(entrant);
    return entrant;
  }

  private IntFunction<Sample> samples(int replicationSize, double workEach) {
    if (batches == null) {
      int usual = Math.max(25, Math.min(250, replicationSize / 2));
      int least = tasks.budget.fewerIfDear(usual, 2, DEAR_BATCH);
      int most = Math.min(Math.max(2000, replicationSize / 2), tasks.budget.largestPiece());
      int size = tasks.budget.scenariosFor(workEach / (4 * FIRST_BATCHES), least, most);
      batches = tasks.freshSamples("screening", tasks.suitable(size));
    }
    return batches;
  }

  private Flow<Entrant> race(
      List<Entrant> field, IntFunction<Sample> samples, int count, double work) {
    long before = tasks.budget.spent().work();
    return score(field, samples, count)
        .andThen(
            () -> {
              Entrant leader =
                  Collections.min(
                      field,
                      Comparator.comparing(
                          entrant -> entrant.tally(count),
                          Comparator.comparingLong(Tally::infeasible)
                              .thenComparingDouble(tally -> tally.batches().mean())));
              List<Entrant> left =
                  field.stream().filter(e -> e == leader || !loses(e, leader, count)).toList();
              double workLeft = work - (tasks.budget.spent().work() - before);
              double next = (double) left.size() * count * samples.apply(0).size();
              boolean over =
                  left.size() == 1
                      || count >= MOST_BATCHES
                      || next * tasks.budget.perScenario() > workLeft;
              // A large model's race is short and noisy, so the one that is best beforehand keeps a
              // tie.
              Entrant winner = tasks.budget.isLarge() ? left.get(0) : leader;
              return over ? Flow.done(winner) : race(left, samples, 2 * count, workLeft);
            });
  }

  /** Gives each entrant its missing scores on the first so many batches. */
  private Flow<Nothing> score(List<Entrant> field, IntFunction<Sample> samples, int count) {
    int first = field.stream().mapToInt(entrant -> entrant.scores.size()).min().orElseThrow();
    if (first >= count) {
      return Flow.done();
    }
    List<List<Entrant>> lacking = new ArrayList<>();
    for (int batch = first; batch < count; batch++) {
      int index = batch;
      lacking.add(field.stream().filter(entrant -> entrant.scores.size() <= index).toList());
    }
    tasks.log.phase("screening", lacking.size(), samples.apply(0).size());
    return tasks.ask(
        lacking.size(),
        i ->
            new Task.Evaluate(
                samples.apply(first + i), lacking.get(i).stream().map(e -> e.decision).toList(), 0),
        (outcome, i) -> {
          List<Score> scores = ((Evaluated) outcome).scores();
          for (int e = 0; e < scores.size(); e++) {
            lacking.get(i).get(e).scores.add(scores.get(e));
          }
          tasks.log.step(Event.Type.EVALUATION, Tally.cost(scores.get(0)), null);
        });
  }

  /** Whether an entrant is clearly worse than the leader, or so like it that the choice is moot. */
  private static boolean loses(Entrant entrant, Entrant leader, int count) {
    Moments behind = Moments.EMPTY;
    for (int batch = 0; batch < count; batch++) {
      behind =
          behind.plus(Tally.cost(entrant.scores.get(batch)) - Tally.cost(leader.scores.get(batch)));
    }
    return !(Mean.of(behind).lowerLimit(LOSER_LEVEL) < 0);
  }

  private Result.Candidates describe(Replications found, int distinct, List<Decision> entered) {
    List<Double> inSample =
        found.outcomes().stream()
            .map(Solved::cost)
            .filter(Double::isFinite)
            .map(tasks.units::value)
            .toList();
    List<Double> outOfSample =
        entered.stream()
            .map(decision -> entrant(decision).commonCost())
            .filter(Double::isFinite)
            .map(tasks.units::value)
            .toList();
    Map<String, Result.Range> ranges = new LinkedHashMap<>();
    List<String> names = tasks.problem.decisionNames();
    for (int j = 0; j < names.size(); j++) {
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      for (Decision decision : entered) {
        values.accept(decision.values()[j]);
      }
      if (!Decisions.same(values.getMin(), values.getMax())) {
        ranges.put(names.get(j), new Result.Range(values.getMin(), values.getMax()));
      }
    }
    return new Result.Candidates(
        found.decisions().size(),
        distinct,
        inSample,
        outOfSample,
        deviation(inSample),
        distinct == 1 ? Double.valueOf(0) : deviation(outOfSample),
        Collections.unmodifiableMap(ranges));
  }

  private static @Nullable Double deviation(List<Double> values) {
    double[] array = values.stream().mapToDouble(Double::doubleValue).toArray();
    return Units.finite(Math.sqrt(Moments.of(array, array.length).variance()));
  }
}
