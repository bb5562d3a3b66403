package org.pincer.solver.firstorder;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pincer.lp.Program;
import org.pincer.lp.SolveStatus;
import org.pincer.lp.kernel.Kernel;
import org.pincer.model.SparseMatrix;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.solver.stage.Recourse;
import org.pincer.solver.stage.ScenarioCost;
import org.pincer.solver.stage.TaskContext;

/** Proves an upper bound: makes a suggested decision feasible, and solves each scenario for it. */
final class ExactPricing {
  /**
   * A decision with its cost.
   *
   * @param size the size of the terms that make up the cost
   * @param costs the cost in each scenario
   */
  record Priced(double[] decision, double cost, double size, double[] costs) {}

  /** Every so many scenarios from the first on, with a solver of their own. */
  private record Lane(Recourse recourse, int first, int stride) {}

  private static final int MOST_LANES = 8;
  private static final int LANE_SCENARIOS = 24;

  private final TaskContext job;
  private final ScenarioBatch batch;
  private final double[] typical;
  private final List<Lane> lanes;
  private final Recourse.Basis[] bases;

  ExactPricing(TaskContext job, ScenarioBatch batch) {
    this.job = job;
    this.batch = batch;
    typical = batch.average();
    int count =
        job.threads.wantParts()
            ? Math.max(1, Math.min(MOST_LANES, batch.count() / LANE_SCENARIOS))
            : 1;
    lanes = IntStream.range(0, count).mapToObj(k -> new Lane(new Recourse(job), k, count)).toList();
    bases = new Recourse.Basis[batch.count()];
  }

  /** Empty if no decision is feasible, or some scenario has no optimum for the nearest one. */
  Optional<Priced> price(double[] wish) {
    return nearestFeasible(wish).flatMap(this::solveScenarios);
  }

  private Optional<Priced> solveScenarios(double[] decision) {
    ScenarioCost cost = new ScenarioCost(job.stages, decision);
    double[] costs = new double[batch.count()];
    if (job.threads.map(lanes, lane -> solve(lane, decision, cost, costs)).contains(false)) {
      return Optional.empty();
    }
    double mean = 0;
    double size = Math.abs(cost.certain());
    for (int s = 0; s < costs.length; s++) {
      mean += batch.weight(s) * costs[s];
      size += batch.weight(s) * Math.abs(costs[s] - cost.certain());
    }
    return Optional.of(new Priced(decision, mean, size, costs));
  }

  private boolean solve(Lane lane, double[] decision, ScenarioCost cost, double[] costs) {
    Recourse recourse = lane.recourse;
    recourse.decide(decision, typical);
    for (int s = lane.first; s < costs.length; s += lane.stride) {
      if (batch.weight(s) == 0) {
        continue;
      }
      if (recourse.solve(batch.values(), batch.offset(s), bases[s]) != SolveStatus.OPTIMAL) {
        return false;
      }
      if (recourse.needsOwnBases()) {
        bases[s] = recourse.basis(bases[s]);
      }
      costs[s] = cost.total(recourse.objective(), batch.values(), batch.offset(s));
    }
    return true;
  }

  /** The nearest by the sum of moves, each weighted by its column's entries. */
  Optional<double[]> nearestFeasible(double[] wish) {
    Program first = job.stages.first;
    SparseMatrix matrix = first.matrix();
    Program.Builder moves = new Program.Builder();
    double[] activity = new double[first.rows()];
    for (int j = 0; j < wish.length; j++) {
      int up = moves.column(0, 0, first.upper()[j] - wish[j]);
      int down = moves.column(0, 0, wish[j] - first.lower()[j]);
      for (int k = matrix.start()[j]; k < matrix.start()[j + 1]; k++) {
        double entry = matrix.value()[k];
        activity[matrix.index()[k]] += entry * wish[j];
        moves.entry(matrix.index()[k], up, entry);
        moves.entry(matrix.index()[k], down, -entry);
        moves.addCost(up, Math.abs(entry));
        moves.addCost(down, Math.abs(entry));
      }
    }
    for (int i = 0; i < activity.length; i++) {
      moves.row(first.rowLower()[i] - activity[i], first.rowUpper()[i] - activity[i]);
    }
    Kernel kernel = new Kernel(moves.build(), job.cancelled);
    SolveStatus status = kernel.solve();
    job.spend(kernel.work());
    double[] moved = new double[wish.length];
    for (int j = 0; j < moved.length; j++) {
      moved[j] = wish[j] + kernel.value(2 * j) - kernel.value(2 * j + 1);
    }
    return Optional.of(first.tidy(moved))
        .filter(x -> status == SolveStatus.OPTIMAL && first.admits(x));
  }
}
