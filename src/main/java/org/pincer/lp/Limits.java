package org.pincer.lp;

import java.util.function.BooleanSupplier;

/**
 * When the solve of an integer program may end.
 *
 * @param tolerance once incumbent minus bound is within this share of the size of either
 * @param absoluteTolerance or within this amount
 * @param work or, unfinished, after about this many counted steps
 * @param cancelled or, unfinished, once this is true
 */
public record Limits(
    double tolerance, double absoluteTolerance, long work, BooleanSupplier cancelled) {
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** The gap that rounding alone can leave. */
  private static final double PRECISION = 1e-9;

  /** To proven optimality, however long it takes. */
  public static Limits exact(BooleanSupplier cancelled) {
    return new Limits(0, 0, UNLIMITED, cancelled);
  }

  /** How far below a finite incumbent the bound may be. */
  public double allowedGap(double cost) {
    return Math.max(
        Math.max(absoluteTolerance, share(tolerance, cost)), PRECISION * (Math.abs(cost) + 1e-3));
  }

  /**
   * The gap below a cost that is this share of the cost or the bound, whichever is smaller in size.
   */
  public static double share(double tolerance, double cost) {
    return tolerance * (cost > 0 ? cost / (1 + tolerance) : -cost);
  }
}
