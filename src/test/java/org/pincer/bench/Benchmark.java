package org.pincer.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pincer.lp.Scip;

/** Prints the benchmark tables. The first argument names one; the rest choose its problems. */
public final class Benchmark {
  private static final Map<String, Consumer<List<String>>> TABLES = new LinkedHashMap<>();

  static {
    TABLES.put("planner", PlannerTable::print);
    TABLES.put("hard", HardTable::print);
    TABLES.put("laws", LawsTable::print);
    TABLES.put("passes", PassesTable::print);
    TABLES.put("stages", StagesTable::print);
    TABLES.put("evaluation", EvaluationTable::print);
    TABLES.put("replication", ReplicationTable::print);
    TABLES.put("integer", IntegerTable::print);
    TABLES.put("tasks", TaskTable::print);
    TABLES.put("load", LoadTable::print);
    TABLES.put("faults", FaultTable::print);
    TABLES.put("workers", WorkersTable::print);
    TABLES.put("published", PublishedTable::print);
    TABLES.put("scaling", ScalingTable::print);
    TABLES.put("start", StartTable::print);
    TABLES.put("inverse", InverseTable::print);
    TABLES.put("reading", ReadingTable::print);
    TABLES.put("sampling", SamplingTable::print);
    TABLES.put("history", HistoryTable::print);
  }

  private Benchmark() {}

  public static void main(String[] args) {
    List<String> words = Arrays.asList(String.join(" ", args).trim().split("[ ,]+"));
    if (!Scip.isAvailable()) {
      throw new IllegalStateException("The peers need OR-Tools: " + Scip.fault().orElseThrow());
    }
    if (words.get(0).equals("all")) {
      // The fault run is a test of endurance, and measures nothing.
      TABLES.keySet().stream()
          .filter(name -> !name.equals("faults"))
          .forEach(name -> TABLES.get(name).accept(List.of()));
    } else if (TABLES.containsKey(words.get(0))) {
      TABLES.get(words.get(0)).accept(words.subList(1, words.size()));
    } else {
      throw new IllegalArgumentException("Name a table: all, or one of " + TABLES.keySet());
    }
  }
}
