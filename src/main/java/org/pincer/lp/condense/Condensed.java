package org.pincer.lp.condense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pincer.lp.Program;
import org.pincer.lp.SolveStatus;
import org.pincer.lp.kernel.Kernel;
import org.pincer.model.SparseMatrix;

/**
 * A relaxation of a program, in which a few rows stand for each of its {@link Outskirts}. They are
 * added as points break them. A general solver gains twice: its nodes are many times cheaper, and
 * rounding one such row gives a cut that it would have had to assemble from dozens.
 */
public final class Condensed {
  /** It is worth while if the program shrinks to this share of its rows and columns. */
  private static final double SHARE = 0.25;

  private static final int MOST_ROUNDS = 50;

  private final Program whole;
  private final BooleanSupplier cancelled;
  private final int[] columns;
  private final Program core;
  private final List<Outpost> outposts;
  private final List<Outpost.Requirement> requirements = new ArrayList<>();
  private long ownWork;

  private Condensed(Program whole, Outskirts outskirts, BooleanSupplier cancelled) {
    this.whole = whole;
    this.cancelled = cancelled;
    boolean[] keptRow = kept(whole.rows(), outskirts, Outskirts.Piece::rows);
    boolean[] keptColumn = kept(whole.columns(), outskirts, Outskirts.Piece::columns);
    columns = IntStream.range(0, whole.columns()).filter(j -> keptColumn[j]).toArray();
    core = whole.part(IntStream.range(0, whole.rows()).filter(i -> keptRow[i]).toArray(), columns);
    SparseMatrix byRow = whole.matrix().transpose();
    outposts =
        outskirts.parts().stream()
            .map(part -> new Outpost(whole, byRow, keptColumn, part, cancelled))
            .toList();
  }

  /** None if too much of the program would stay. */
  public static Optional<Condensed> of(Program whole, BooleanSupplier cancelled) {
    Outskirts outskirts = Outskirts.of(whole);
    return outskirts.size() >= (1 - SHARE) * (whole.rows() + whole.columns())
        ? Optional.of(new Condensed(whole, outskirts, cancelled))
        : Optional.empty();
  }

  /** The relaxation as it stands. */
  public Program program() {
    Program.Builder builder = new Program.Builder();
    builder.append(core);
    for (Outpost.Requirement requirement : requirements) {
      int row = builder.row(requirement.least(), Double.POSITIVE_INFINITY);
      requirement
          .entries()
          .forEach((j, value) -> builder.entry(row, Arrays.binarySearch(columns, j), value));
    }
    return builder.build();
  }

  /**
   * Adds rows until, without integers, it has the whole program's optimum, and returns that. None
   * if it has no optimum, or needs so many rounds that the whole program is the better one.
   */
  public OptionalDouble settle() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Kernel kernel = new Kernel(program(), cancelled);
      SolveStatus status = kernel.solve();
      ownWork += kernel.work();
      if (status != SolveStatus.OPTIMAL) {
        break;
      }
      int before = addedRows();
      expand(kernel.values());
      if (addedRows() == before) {
        return OptionalDouble.of(kernel.objective());
      }
    }
    return OptionalDouble.empty();
  }

  /** One of its points as one of the whole program. Where that fails, it gains a row. */
  public double[] expand(double[] point) {
    double[] full = new double[whole.columns()];
    for (int j = 0; j < columns.length; j++) {
      full[columns[j]] = point[j];
    }
    outposts.forEach(outpost -> outpost.complete(full).ifPresent(requirements::add));
    return full;
  }

  /** A point of the whole program as one of its own. */
  public double[] shrink(double[] full) {
    return IntStream.of(columns).mapToDouble(j -> full[j]).toArray();
  }

  public int addedRows() {
    return requirements.size();
  }

  /** Counted steps so far. */
  public long work() {
    return ownWork + outposts.stream().mapToLong(Outpost::work).sum();
  }

  private static boolean[] kept(
      int count, Outskirts outskirts, Function<Outskirts.Piece, int[]> members) {
    boolean[] kept = new boolean[count];
    Arrays.fill(kept, true);
    outskirts.parts().stream()
        .map(members)
        .flatMapToInt(IntStream::of)
        .forEach(v -> kept[v] = false);
    return kept;
  }
}
