package org.pincer.lp.condense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pincer.lp.Components;
import org.pincer.lp.Program;
import org.pincer.model.SparseMatrix;

/**
 * The parts of a program that cost nothing and have no integers, and that hang together only
 * through the other columns. The allocation of work to machines is one: it merely says whether the
 * machines that were bought can make what is planned.
 *
 * @param parts each with its rows and columns, in rising order
 */
record Outskirts(List<Piece> parts) {
  /** A larger part has so many faces that its own rows describe it best. */
  private static final int MOST_ROWS = 500;

  /** A column with more entries than one of these may be what ties the parts together. */
  private static final int[] LENGTHS = {Integer.MAX_VALUE, 64, 32, 16, 8, 4};

  record Piece(int[] rows, int[] columns) {}

  /** Those that leave the least of the program. */
  static Outskirts of(Program program) {
    return IntStream.of(LENGTHS)
        .mapToObj(longest -> of(program, longest))
        .max(Comparator.comparingInt(Outskirts::size))
        .orElseThrow();
  }

  /** Its rows and columns, counted together. */
  int size() {
    return parts.stream().mapToInt(part -> part.rows.length + part.columns.length).sum();
  }

  private static Outskirts of(Program program, int longest) {
    SparseMatrix matrix = program.matrix();
    boolean[] integer = program.integerMask();
    SparseMatrix.Builder loose = new SparseMatrix.Builder();
    for (int j = 0; j < program.columns(); j++) {
      int from = matrix.start()[j];
      int to = matrix.start()[j + 1];
      if (!integer[j] && program.cost()[j] == 0 && to - from <= longest) {
        for (int k = from; k < to; k++) {
          loose.add(matrix.index()[k], j, 1);
        }
      }
    }
    int rows = program.rows();
    Components components = new Components(loose.build(rows, program.columns()));
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int member = 0; member < components.members(); member++) {
      members.computeIfAbsent(components.root(member), root -> new ArrayList<>()).add(member);
    }
    return new Outskirts(
        members.values().stream()
            .filter(all -> all.size() > 2)
            .map(
                all ->
                    new Piece(
                        all.stream().mapToInt(v -> v).filter(v -> v < rows).toArray(),
                        all.stream().mapToInt(v -> v - rows).filter(j -> j >= 0).toArray()))
            .filter(part -> part.rows.length > 1 && part.rows.length <= MOST_ROWS)
            .toList());
  }
}
