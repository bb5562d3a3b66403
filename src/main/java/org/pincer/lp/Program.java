package org.pincer.lp;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pincer.model.SparseMatrix;

/**
 * Minimise {@code cost'x} within bounds on {@code x} and on {@code matrix * x}. A missing bound is
 * infinite. The arrays are shared, so nobody writes to them.
 *
 * @param integers the columns that must be whole numbers, in rising order
 */
public record Program(
    SparseMatrix matrix,
    double[] cost,
    double[] lower,
    double[] upper,
    double[] rowLower,
    double[] rowUpper,
    int[] integers) {

  /** How far a solver's answer may miss a bound, relative to the numbers that it is made of. */
  private static final double SLACK = 1e-6;

  public int rows() {
    return matrix.rows();
  }

  public int columns() {
    return matrix.columns();
  }

  public double costOf(double[] x) {
    double sum = 0;
    for (int j = 0; j < columns(); j++) {
      sum += cost[j] * x[j];
    }
    return sum;
  }

  /** The same constraints under another objective. */
  public Program withCost(double[] other) {
    return new Program(matrix, other, lower, upper, rowLower, rowUpper, integers);
  }

  /** The same columns under other limits on the rows, and other entries in the same places. */
  public Program withRows(double[] entries, double[] low, double[] high) {
    SparseMatrix other =
        new SparseMatrix(rows(), columns(), matrix.start(), matrix.index(), entries);
    return new Program(other, cost, lower, upper, low, high, integers);
  }

  /** The same program in another box. */
  public Program within(double[] low, double[] high) {
    return new Program(matrix, cost, low, high, rowLower, rowUpper, integers);
  }

  /** Some of its rows and columns, each given in rising order. */
  public Program part(int[] someRows, int[] someColumns) {
    Builder part = new Builder();
    IntStream.of(someRows).forEach(i -> part.row(rowLower[i], rowUpper[i]));
    for (int j : someColumns) {
      int column = part.column(cost[j], lower[j], upper[j], Arrays.binarySearch(integers, j) >= 0);
      for (int k = matrix.start()[j]; k < matrix.start()[j + 1]; k++) {
        int row = Arrays.binarySearch(someRows, matrix.index()[k]);
        if (row >= 0) {
          part.entry(row, column, matrix.value()[k]);
        }
      }
    }
    return part.build();
  }

  /** For each column, whether it must be whole. */
  public boolean[] integerMask() {
    boolean[] mask = new boolean[columns()];
    for (int j : integers) {
      mask[j] = true;
    }
    return mask;
  }

  /** The same program with no integers. */
  public Program relaxed() {
    return new Program(matrix, cost, lower, upper, rowLower, rowUpper, new int[0]);
  }

  /** The leading values as a point of this program, without a solver's rounding errors. */
  public double[] tidy(double[] values) {
    double[] x = new double[columns()];
    // Adding zero turns a negative zero into a plain one.
    Arrays.setAll(x, j -> Math.max(lower[j], Math.min(upper[j], values[j])) + 0.0);
    for (int j : integers) {
      x[j] = Math.rint(x[j]) + 0.0;
    }
    return x;
  }

  /** The directions in which a feasible point can move for ever, no entry beyond the limit. */
  public Program recessionCone(double limit) {
    return new Program(
        matrix,
        cost,
        throughZero(lower, -limit),
        throughZero(upper, limit),
        throughZero(rowLower, Double.NEGATIVE_INFINITY),
        throughZero(rowUpper, Double.POSITIVE_INFINITY),
        new int[0]);
  }

  private static double[] throughZero(double[] bounds, double whereMissing) {
    return DoubleStream.of(bounds).map(b -> Double.isFinite(b) ? 0 : whereMissing).toArray();
  }

  /** The first column that is outside its bounds or should be whole and is not; -1 if none. */
  public int brokenColumn(double[] x) {
    for (int j = 0; j < columns(); j++) {
      if (outside(x[j], lower[j], upper[j], Math.abs(x[j]))) {
        return j;
      }
    }
    return IntStream.of(integers)
        .filter(j -> Math.abs(x[j] - Math.rint(x[j])) > SLACK)
        .findFirst()
        .orElse(-1);
  }

  /** The first row that is outside its bounds; -1 if none. */
  public int brokenRow(double[] x) {
    double[] activity = new double[rows()];
    double[] size = new double[rows()];
    for (int j = 0; j < columns(); j++) {
      for (int k = matrix.start()[j]; k < matrix.start()[j + 1]; k++) {
        double term = matrix.value()[k] * x[j];
        activity[matrix.index()[k]] += term;
        size[matrix.index()[k]] += Math.abs(term);
      }
    }
    return IntStream.range(0, rows())
        .filter(i -> outside(activity[i], rowLower[i], rowUpper[i], size[i]))
        .findFirst()
        .orElse(-1);
  }

  public boolean admits(double[] x) {
    return brokenColumn(x) < 0 && brokenRow(x) < 0;
  }

  /** Like {@link #admits}, for a point whose integers are exactly whole; see {@link #misses}. */
  public boolean admitsWhole(double[] x) {
    return brokenColumn(x) < 0 && Arrays.stream(misses(x)).allMatch(miss -> miss == 0);
  }

  /**
   * How far each row is above its upper limit or, as a negative number, below its lower one, where
   * that is beyond the tolerance. The integers are taken as exact, so a big-M buys no tolerance.
   */
  public double[] misses(double[] x) {
    double[] whole = new double[rows()];
    double[] rest = new double[rows()];
    double[] size = new double[rows()];
    boolean[] integer = integerMask();
    for (int j = 0; j < columns(); j++) {
      for (int k = matrix.start()[j]; x[j] != 0 && k < matrix.start()[j + 1]; k++) {
        double term = matrix.value()[k] * x[j];
        (integer[j] ? whole : rest)[matrix.index()[k]] += term;
        size[matrix.index()[k]] += Math.abs(term) * (integer[j] ? 1e-9 : 1);
      }
    }
    for (int i = 0; i < rest.length; i++) {
      double low = rowLower[i] - whole[i];
      double high = rowUpper[i] - whole[i];
      rest[i] = outside(rest[i], low, high, size[i]) ? rest[i] - (rest[i] > high ? high : low) : 0;
    }
    return rest;
  }

  private static boolean outside(double value, double low, double high, double size) {
    double slack = SLACK * (1 + size);
    return !(value >= low - slack && value <= high + slack);
  }

  /** Collects columns, rows and entries in any order. It builds once. */
  public static final class Builder {
    private final SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    private final DoubleStream.Builder lower = DoubleStream.builder();
    private final DoubleStream.Builder upper = DoubleStream.builder();
    private final DoubleStream.Builder rowLower = DoubleStream.builder();
    private final DoubleStream.Builder rowUpper = DoubleStream.builder();
    private final IntStream.Builder integers = IntStream.builder();
    private double[] cost = new double[16];
    private int rows;
    private int columns;

    /** Adds a continuous column and returns its index. */
    public int column(double unitCost, double low, double high) {
      return column(unitCost, low, high, false);
    }

    /** Adds a column and returns its index. */
    public int column(double unitCost, double low, double high, boolean integer) {
      if (columns == cost.length) {
        cost = Arrays.copyOf(cost, 2 * columns);
      }
      cost[columns] = unitCost;
      lower.add(low);
      upper.add(high);
      if (integer) {
        integers.add(columns);
      }
      return columns++;
    }

    /** Adds a row and returns its index. */
    public int row(double low, double high) {
      rowLower.add(low);
      rowUpper.add(high);
      return rows++;
    }

    public void entry(int row, int column, double value) {
      matrix.add(row, column, value);
    }

    public void addCost(int column, double amount) {
      cost[column] += amount;
    }

    /** Adds a whole program as new rows and columns. */
    public void append(Program block) {
      int firstRow = rows;
      for (int i = 0; i < block.rows(); i++) {
        row(block.rowLower[i], block.rowUpper[i]);
      }
      SparseMatrix entries = block.matrix;
      for (int j = 0; j < block.columns(); j++) {
        boolean integer = Arrays.binarySearch(block.integers, j) >= 0;
        int column = column(block.cost[j], block.lower[j], block.upper[j], integer);
        for (int k = entries.start()[j]; k < entries.start()[j + 1]; k++) {
          entry(firstRow + entries.index()[k], column, entries.value()[k]);
        }
      }
    }

    public int rows() {
      return rows;
    }

    public int columns() {
      return columns;
    }

    public Program build() {
      return new Program(
          matrix.build(rows, columns),
          Arrays.copyOf(cost, columns),
          lower.build().toArray(),
          upper.build().toArray(),
          rowLower.build().toArray(),
          rowUpper.build().toArray(),
          integers.build().toArray());
    }
  }
}
