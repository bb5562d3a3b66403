package org.pincer.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pincer.model.Column;
import org.pincer.model.LinearProgram;
import org.pincer.model.RandomEntry;
import org.pincer.model.RandomEntry.Target;
import org.pincer.model.Risk;
import org.pincer.model.Row;
import org.pincer.model.Sense;
import org.pincer.model.SparseMatrix;
import org.pincer.model.Table;
import org.pincer.model.TwoStageProblem;
import org.pincer.model.Uncertainty;

/** Small, seeded problems with the structures that planners' integer models have. */
public final class Planning {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Random random;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<RandomEntry> entries = new ArrayList<>();
  private final SparseMatrix.Builder matrix = new SparseMatrix.Builder();
  private int firstColumns;
  private int firstRows;

  public Planning(long seed) {
    random = new Random(new Random(seed).nextLong());
  }

  /** Which depots to open. Without lost sales, too few of them leave a scenario no recourse. */
  public TwoStageProblem depots(int sites, int scenarios, boolean lostSales, Risk risk) {
    IntStream.range(0, sites).forEach(i -> column(60 + random.nextInt(60), 1, true));
    endFirstStage();
    IntStream.range(0, sites)
        .forEach(i -> matrix.add(row(-INFINITY, 0), i, -30 - random.nextInt(40)));
    for (int customer = 0; customer < sites; customer++) {
      int need = row(0, INFINITY);
      entries.add(new RandomEntry(Target.RHS, need, -1, entries.size(), 20, 2));
      for (int k = 0; k < 4; k++) {
        int ship = column(1 + random.nextInt(9), INFINITY, false);
        matrix.add(need, ship, 1);
        matrix.add((customer + k * k) % sites, ship, 1);
      }
      matrix.add(need, column(25, lostSales ? INFINITY : 0, false), 1);
    }
    return build(scenarios, risk);
  }

  /** Which stations to run in each hour. The quick ones are switched once the load is known. */
  public TwoStageProblem stations(int slow, int quick, int hours, int scenarios) {
    IntStream.range(0, slow * hours).forEach(j -> column(100 + random.nextInt(200), 1, true));
    for (int on = 0; on < slow * hours; on++) {
      if (on % hours > 0) {
        int began = row(0, INFINITY);
        matrix.add(began, column(300, 1, false), 1);
        matrix.add(began, on, -1);
        matrix.add(began, on - 1, 1);
      }
    }
    endFirstStage();
    for (int t = 0; t < hours; t++) {
      int load = row(0, 0);
      entries.add(new RandomEntry(Target.RHS, load, -1, t, 12 * slow, slow * (15 + 10 * (t % 3))));
      matrix.add(load, column(150, INFINITY, false), 1);
      matrix.add(load, column(2, INFINITY, false), -1);
    }
    for (int g = 0; g < slow + quick; g++) {
      int top = g < slow ? 40 + random.nextInt(50) : 20;
      int fuel = g < slow ? 10 + random.nextInt(20) : 50;
      for (int t = 0; t < hours; t++) {
        int on = g < slow ? g * hours + t : column(60, 1, true);
        int power = column(fuel, INFINITY, false);
        matrix.add(firstRows + t, power, 1);
        pair(row(-INFINITY, 0), power, on, -top);
        pair(row(0, INFINITY), power, on, -0.4 * top);
        if (g < slow && t > 0) {
          pair(row(-INFINITY, 0.5 * top), power, power - 1, -1);
          pair(row(-0.5 * top, INFINITY), power, power - 1, -1);
        }
      }
    }
    return build(scenarios, Risk.NEUTRAL);
  }

  /** How large to make some machines, each with a fixed cost, for jobs that cannot be split. */
  public TwoStageProblem machines(int machines, int jobs, int scenarios, boolean mayRefuse) {
    for (int m = 0; m < machines; m++) {
      pair(
          row(-INFINITY, 0),
          column(5 + random.nextInt(5), INFINITY, false),
          column(random.nextInt(30), 1, true),
          -3);
    }
    endFirstStage();
    for (int m = 0; m < machines; m++) {
      matrix.add(m % 2 == 0 ? row(-INFINITY, 0) : row(0, INFINITY), 2 * m, m % 2 == 0 ? -1 : 1);
    }
    for (int job = 0; job < jobs; job++) {
      int once = row(1, 1);
      matrix.add(once, column(20 + random.nextInt(60), mayRefuse ? 1 : 0, true), 1);
      for (int m = 0; m < machines; m++) {
        int placed = column(1 + random.nextInt(9), 1, true);
        int sign = m % 2 == 0 ? 1 : -1;
        matrix.add(once, placed, 1);
        entries.add(new RandomEntry(Target.MATRIX, firstRows + m, placed, job, sign, 0.5 * sign));
      }
    }
    return build(scenarios, Risk.NEUTRAL);
  }

  /** How many tools to buy. Every product takes steps in every group of tools, on any of them. */
  public TwoStageProblem tools(int groups, int steps, int scenarios) {
    int products = 3;
    int budget = row(-INFINITY, 9 * groups);
    IntStream.range(0, 2 * groups)
        .forEach(
            tool ->
                matrix.add(budget, column(1 + random.nextInt(5), 9, true), 2 + random.nextInt(3)));
    endFirstStage();
    for (int p = 0; p < products; p++) {
      int demand = row(0, 0);
      entries.add(new RandomEntry(Target.RHS, demand, -1, p, 5, 5));
      matrix.add(demand, column(0, INFINITY, false), 1);
      matrix.add(demand, column(2 * groups + random.nextInt(groups), INFINITY, false), 1);
    }
    for (int g = 0; g < groups; g++) {
      int[] hours = {row(-INFINITY, 0), row(-INFINITY, 0)};
      matrix.add(hours[0], 2 * g, -10 * steps);
      matrix.add(hours[1], 2 * g + 1, -10 * steps);
      for (int step = 0; step < steps; step++) {
        int done = row(0, 0);
        matrix.add(done, firstColumns + 2 * random.nextInt(products), -1);
        for (int onTool : hours) {
          int share = column(0, INFINITY, false);
          matrix.add(done, share, 1);
          matrix.add(onTool, share, 2 + random.nextInt(2));
        }
      }
    }
    return build(scenarios, Risk.NEUTRAL);
  }

  private int column(double cost, double upper, boolean integer) {
    columns.add(new Column("c" + columns.size(), cost, 0, upper, integer));
    return columns.size() - 1;
  }

  private int row(double lower, double upper) {
    rows.add(new Row("r" + rows.size(), lower, upper, Double.isFinite(upper) ? upper : lower));
    return rows.size() - 1;
  }

  private void pair(int row, int one, int other, double entry) {
    matrix.add(row, one, 1);
    matrix.add(row, other, entry);
  }

  private void endFirstStage() {
    firstColumns = columns.size();
    firstRows = rows.size();
  }

  private TwoStageProblem build(int scenarios, Risk risk) {
    int width = 1 + entries.stream().mapToInt(RandomEntry::variable).max().orElseThrow();
    Table table =
        new Table(
            IntStream.range(0, width).mapToObj(v -> "v" + v).toList(),
            random.ints((long) scenarios * width, 0, 100).mapToDouble(v -> v / 100.0).toArray(),
            DoubleStream.generate(() -> 1 + random.nextInt(3)).limit(scenarios).toArray());
    LinearProgram core =
        new LinearProgram(
            "plan", Sense.MIN, 7, columns, rows, matrix.build(rows.size(), columns.size()));
    return new TwoStageProblem(
        core, firstColumns, firstRows, new Uncertainty(List.of(table)), entries, List.of(), risk);
  }
}
