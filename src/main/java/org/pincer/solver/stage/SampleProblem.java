package org.pincer.solver.stage;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.pincer.lp.Limits;
import org.pincer.sampling.ScenarioBatch;
import org.pincer.task.Task;

/** The scenarios of one replication, and how exactly it is to be solved; see {@link Task.Solve}. */
public record SampleProblem(
    ScenarioBatch batch, List<double[]> mustCover, double tolerance, double absoluteTolerance) {

  /** Costs are not known more exactly than this share of their terms. */
  private static final double PRECISION = 1e-10;

  public SampleProblem withBatch(ScenarioBatch other) {
    return new SampleProblem(other, mustCover, tolerance, absoluteTolerance);
  }

  public SampleProblem withTolerance(double other) {
    return new SampleProblem(batch, mustCover, other, absoluteTolerance);
  }

  public Limits limits(BooleanSupplier cancelled) {
    return new Limits(tolerance, absoluteTolerance, Limits.UNLIMITED, cancelled);
  }

  /**
   * How far below an incumbent the bound may be for the problem to count as solved.
   *
   * @param size the size of the terms that make up the cost
   */
  public double allowedGap(double cost, double size) {
    return allowedGap(tolerance, absoluteTolerance, cost, size);
  }

  public static double allowedGap(
      double tolerance, double absoluteTolerance, double cost, double size) {
    return Math.max(Math.max(absoluteTolerance, Limits.share(tolerance, cost)), noise(size));
  }

  /** How far off a cost made of terms of this size may be through rounding alone. */
  public static double noise(double size) {
    return PRECISION * (size + 1e-3);
  }
}
