package org.pincer.lp.condense;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.pincer.lp.Program;
import org.pincer.lp.SolveStatus;
import org.pincer.lp.kernel.Kernel;
import org.pincer.model.SparseMatrix;

/** One part of the {@link Outskirts}, which tests a point of the columns that were kept. */
final class Outpost {
  /** What is left of terms that cancel. */
  private static final double ROUNDING = 1e-12;

  /** A smaller miss, relative to a row's terms, is within any solver's tolerance. */
  private static final double FAINT = 1e-6;

  /** A row that every feasible point meets: its entries, by column, sum to at least so much. */
  record Requirement(Map<Integer, Double> entries, double least) {}

  private final Outskirts.Piece part;
  private final SparseMatrix byRow;
  private final boolean[] kept;
  private final Kernel kernel;

  Outpost(
      Program whole,
      SparseMatrix byRow,
      boolean[] kept,
      Outskirts.Piece part,
      BooleanSupplier cancelled) {
    this.part = part;
    this.byRow = byRow;
    this.kept = kept;
    kernel = new Kernel(whole.part(part.rows(), part.columns()), cancelled);
  }

  /** Writes its own columns into a point of the whole program, or says what the point lacks. */
  Optional<Requirement> complete(double[] point) {
    for (int i = 0; i < part.rows().length; i++) {
      int row = part.rows()[i];
      double taken = 0;
      for (int k = byRow.start()[row]; k < byRow.start()[row + 1]; k++) {
        taken += kept[byRow.index()[k]] ? byRow.value()[k] * point[byRow.index()[k]] : 0;
      }
      kernel.setShift(i, -taken);
    }
    SolveStatus status = kernel.solve();
    for (int j = 0; j < part.columns().length; j++) {
      point[part.columns()[j]] = kernel.value(j);
    }
    return status == SolveStatus.INFEASIBLE ? requirement(point) : Optional.empty();
  }

  long work() {
    return kernel.work();
  }

  /** The tangent of the violation, which must not be positive. */
  private Optional<Requirement> requirement(double[] point) {
    Map<Integer, Double> sums = new TreeMap<>();
    Map<Integer, Double> sizes = new HashMap<>();
    for (int i = 0; i < part.rows().length; i++) {
      int row = part.rows()[i];
      for (int k = byRow.start()[row]; k < byRow.start()[row + 1]; k++) {
        if (kept[byRow.index()[k]]) {
          double term = kernel.slope(i) * byRow.value()[k];
          sums.merge(byRow.index()[k], term, Double::sum);
          sizes.merge(byRow.index()[k], Math.abs(term), Double::sum);
        }
      }
    }
    sizes.forEach(
        (j, size) ->
            sums.computeIfPresent(j, (same, sum) -> Math.abs(sum) <= ROUNDING * size ? null : sum));
    double largest = sums.values().stream().mapToDouble(Math::abs).max().orElse(1);
    sums.replaceAll((j, sum) -> sum / largest);
    double miss = kernel.objective() / largest;
    double least = miss;
    double size = 1;
    for (Map.Entry<Integer, Double> entry : sums.entrySet()) {
      least += entry.getValue() * point[entry.getKey()];
      size += Math.abs(entry.getValue() * point[entry.getKey()]);
    }
    return miss > FAINT * size
        ? Optional.of(new Requirement(sums, least - ROUNDING * size))
        : Optional.empty();
  }
}
