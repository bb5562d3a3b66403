package org.pincer.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pincer.format.Texts.modelWithRows;
import static org.pincer.format.Texts.refusal;
import static org.pincer.format.Texts.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pincer.SharedData;
import org.pincer.cli.Terminal;
import org.pincer.format.LoadedProblem;
import org.pincer.format.Texts;
import org.pincer.format.sheet.Workbooks;
import org.pincer.model.RowLabels;

class LongTableTest {
  private static final String MODEL = modelWithRows("d_a_N", "d_a_S", "d_b_N", "d_b_S");
  private static final String SET = "{ rhs = \"d_{product}_{site}\", from = units }";
  private static final String HEADER = "date,product,site,units\n";
  private static final String FULL =
      HEADER + "d1,a,N,1\nd1,a,S,2\nd1,b,N,3\nd1,b,S,4\nd2,b,S,8\nd2,a,N,5\nd2,a,S,6\nd2,b,N,7\n";

  /** (b, S) is never there, and (a, S) not on the second day. */
  private static final String SPARSE =
      HEADER + "d1,a,N,1\nd1,a,S,2\nd1,b,N,3\nd2,a,N,5\nd2,b,N,7\n";

  private static LoadedProblem load(String model, Object table, String keys, String set) {
    String study =
        "model = m.mps, first-stage = x\ndata = [{ file = t.csv, %s }]\nset = [%s]"
            .formatted(keys, set);
    return Texts.load("s.conf", study, "m.mps", model, "t.csv", table);
  }

  private static LoadedProblem load(Object table, String keys) {
    return load(MODEL, table, "scenario = date, " + keys + "header = 1", SET);
  }

  private static List<Double> numbers(double... values) {
    return DoubleStream.of(values).boxed().toList();
  }

  @Test
  void eachCombinationGetsItsOwnNumberInEachScenario() {
    LoadedProblem loaded = load(FULL, "");
    assertThat(scenarios(loaded))
        .isEqualTo(
            Map.of(
                "rhs:d_a_N",
                numbers(1, 5),
                "rhs:d_a_S",
                numbers(2, 6),
                "rhs:d_b_N",
                numbers(3, 7),
                "rhs:d_b_S",
                numbers(4, 8)));
    assertThat(loaded.warnings()).isEmpty();
    RowLabels labels = Texts.table(loaded).labels().orElseThrow();
    assertThat(List.of(labels.noun(), labels.label(1), labels.place(1)))
        .containsExactly("date", "d2", "t.csv:6");
    assertThat(labels.observed()).isTrue();
  }

  @Test
  void aWorkbookAndALocalCsvGiveTheSame() {
    assertThat(scenarios(load(Workbooks.of(FULL.replace(',', '|')), "")))
        .isEqualTo(scenarios(load(FULL, "")));
    assertThat(
            scenarios(
                load(
                    FULL.replace(',', ';').replace(";1\n", ";1,5\n").replace(";5\n", ";1.005\n"),
                    "")))
        .containsEntry("rhs:d_a_N", numbers(1.5, 1005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Bolt-M8             | East   | d_Bolt_M8_East
          Bolt-M8             | East   | d_('Bolt_M8',_'East')
          Bolt-M8             | East   | c_u_d(Bolt_M8_East)_
          Bolt-M8             | East   | d[Bolt-M8,East]
          Bolt-M8             | East   | d('Bolt~M8',East)
          Gizmo XL            | East   | d_Gizmo_XL,East_
          2030-01-01 00:00:00 | gas    | d(2030-01-0100:00:00,gas)#17
          a                   | Zürich | d_a_Z_rich
          a                   | Zürich | d_a_Zürich
          07                  | 2.0    | d_7_2
          東京                 | A+     | d_東京_A_
          """)
  void aValueIsFoundAsAnExporterSpellsIt(String product, String site, String name) {
    String table = HEADER + "d1,%s,%s,3\nd2,%1$s,%2$s,4\n".formatted(product, site);
    assertThat(scenarios(load(modelWithRows(name, "other"), table, "scenario = date", SET)))
        .isEqualTo(Map.of("rhs:" + name, numbers(3, 4)));
  }

  @Test
  void digitsAreNotRunTogether() {
    String table = HEADER + "d1,1,12,3\nd1,11,2,4\n";
    assertThat(scenarios(load(modelWithRows("d(1,12)", "d(11,2)"), table, "scenario = date", SET)))
        .isEqualTo(Map.of("rhs:d(1,12)", numbers(3), "rhs:d(11,2)", numbers(4)));
  }

  @Test
  void aNameThatExistsAsWrittenWins() {
    String table = HEADER + "d1,a-1,N,3\nd1,a_1,N,4\nd1,b,N,5\nd1,b+,N,6\n";
    assertThat(
            scenarios(
                load(
                    modelWithRows("d_a_1_N", "d_a-1_N", "d_b_N", "d_b__N"),
                    table,
                    "scenario = date",
                    SET)))
        .isEqualTo(
            Map.of(
                "rhs:d_a-1_N",
                numbers(3),
                "rhs:d_a_1_N",
                numbers(4),
                "rhs:d_b_N",
                numbers(5),
                "rhs:d_b__N",
                numbers(6)));
    assertThat(
            scenarios(
                load(
                    modelWithRows("d{k}"),
                    "units\n3\n",
                    "header = 1",
                    "{ rhs = \"d{k}\", from = units }")))
        .isEqualTo(Map.of("rhs:d{k}", numbers(3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a 1", "a_1"})
  void twoValuesThatFitOneNameAreRefused(String other) {
    assertThat(
            refusal(
                () ->
                    load(
                        modelWithRows("d_a_1_N"),
                        HEADER + "d1,a-1,N,3\nd1," + other + ",N,4\n",
                        "scenario = date",
                        SET)))
        .startsWith("s.conf:3: ")
        .contains("\"a-1\"", '"' + other + '"', "both fit \"d_a_1_N\"");
  }

  @Test
  void oneValueThatFitsTwoNamesIsRefused() {
    assertThat(
            refusal(
                () ->
                    load(
                        modelWithRows("d(-1,N)", "d(1,N)"),
                        HEADER + "d1,1,N,3\n",
                        "scenario = date",
                        SET)))
        .contains("fits both \"d(-1,N)\" and \"d(1,N)\"");
  }

  @Test
  void missingCoversCombinationsThatLackARowOnceOrAlways() {
    assertThat(scenarios(load(SPARSE, "missing = 0, ")))
        .containsEntry("rhs:d_a_S", numbers(2, 0))
        .containsEntry("rhs:d_b_S", numbers(0, 0));
    assertThat(
            scenarios(
                load(
                    MODEL,
                    SPARSE,
                    "scenario = date, missing = keep",
                    SET.replace("units", "units, times = 3"))))
        .isEqualTo(
            Map.of(
                "rhs:d_a_N",
                numbers(3, 15),
                "rhs:d_a_S",
                numbers(6, 20),
                "rhs:d_b_N",
                numbers(9, 21),
                "rhs:d_b_S",
                numbers(40, 40)));
    assertThat(load(SPARSE, "missing = 0, ").notes())
        .contains("t.csv lacks 3 of its 8 numbers, which count as 0.");
  }

  @Test
  void aScenarioWithAGapCanBeDropped() {
    LoadedProblem loaded = load(FULL.replace("d1,b,N,3", "d1,b,N,n/a"), "missing = drop, ");
    assertThat(Texts.labels(loaded)).containsExactly("d2");
    assertThat(loaded.warnings())
        .anyMatch(warning -> warning.contains("1 scenario had to be left out"));
  }

  @Test
  void aWideTableKeepsTheModelsOwnNumberToo() {
    assertThat(
            scenarios(
                load(MODEL, "day,n\n1,3\n2,\n", "missing = keep", "{ rhs = \"d_*_N\", from = n }")))
        .isEqualTo(Map.of("rhs:d_a_N", numbers(3, 10), "rhs:d_b_N", numbers(3, 30)));
  }

  @Test
  void repeatedRowsAreSummedOrAveraged() {
    String table = FULL + "d1,a,N,4\nd1,a,N,7\n";
    assertThat(scenarios(load(table, "repeated = sum, ")))
        .containsEntry("rhs:d_a_N", numbers(12, 5));
    assertThat(scenarios(load(table, "repeated = mean, ")))
        .containsEntry("rhs:d_a_N", numbers(4, 5));
  }

  @Test
  void aNumberWithFewerKeysMayStandInSeveralRows() {
    String table =
        "date,product,site,units,price,fee\nd1,a,N,1,9,5\nd1,a,S,2,9,5\nd1,b,N,3,8,5\nd1,b,S,4,8,5\n";
    String model = modelWithRows("d_a_N", "d_a_S", "d_b_N", "d_b_S", "p_a", "p_b");
    String set = SET + ", { rhs = \"p_{product}\", from = price }, { cost = y, from = fee }";
    assertThat(scenarios(load(model, table, "scenario = date", set)))
        .containsEntry("rhs:p_a", numbers(9))
        .containsEntry("rhs:p_b", numbers(8))
        .containsEntry("cost:y", numbers(5));
    assertThat(refusal(() -> load(model, table.replace("2,9", "2,7"), "scenario = date", set)))
        .startsWith("t.csv:3: rows 2 and 3 both give \"price\" for \"a\" in the date \"d1\".");
    assertThat(load(model, table, "scenario = date, repeated = sum", set).warnings())
        .anyMatch(warning -> warning.contains("always agree in \"price\""));
    assertThat(
            scenarios(
                load(
                    model,
                    table,
                    "scenario = date, repeated = sum",
                    set.replace("price", "price, repeated = mean"))))
        .containsEntry("rhs:p_a", numbers(9));
  }

  @Test
  void starsGoWithColumnsInBraces() {
    String table = "date,product,to_N,to_S\nd1,a,1,2\nd1,b,3,4\n";
    assertThat(
            scenarios(
                load(
                    MODEL,
                    table,
                    "scenario = date",
                    "{ rhs = \"d_{product}_*\", from = \"to_*\" }")))
        .isEqualTo(
            Map.of(
                "rhs:d_a_N",
                numbers(1),
                "rhs:d_a_S",
                numbers(2),
                "rhs:d_b_N",
                numbers(3),
                "rhs:d_b_S",
                numbers(4)));
    assertThat(
            scenarios(
                load(MODEL, table, "scenario = date", "{ rhs = \"d_{product}_*\", from = to_N }")))
        .isEqualTo(
            Map.of(
                "rhs:d_a_N",
                numbers(1),
                "rhs:d_a_S",
                numbers(1),
                "rhs:d_b_N",
                numbers(3),
                "rhs:d_b_S",
                numbers(3)));
  }

  @Test
  void severalStarsPairUpInOrder() {
    assertThat(
            scenarios(
                load(
                    MODEL,
                    "a to N,a to S,b to N,b to S\n1,2,3,4\n",
                    "header = 1",
                    "{ rhs = \"d_*_*\", from = \"* to *\" }")))
        .isEqualTo(
            Map.of(
                "rhs:d_a_N",
                numbers(1),
                "rhs:d_a_S",
                numbers(2),
                "rhs:d_b_N",
                numbers(3),
                "rhs:d_b_S",
                numbers(4)));
  }

  @Test
  void rowsAndVariablesAreJoinedByWhatTheyShare() {
    String model =
        "min\n x + u_a_N + u_b_N + u_a_S\nst\n cap_N: x + u_a_N + u_b_N >= 1\n cap_S: u_a_S >= 1\nend";
    assertThat(
            scenarios(
                load(
                    model,
                    HEADER + "d1,a,N,2\nd1,b,N,3\nd1,a,S,4\n",
                    "scenario = date",
                    "{ row = \"cap_{site}\", column = \"u_{product}_{site}\", from = units }")))
        .isEqualTo(
            Map.of(
                "coefficient:cap_N:u_a_N",
                numbers(2),
                "coefficient:cap_N:u_b_N",
                numbers(3),
                "coefficient:cap_S:u_a_S",
                numbers(4)));
  }

  @Test
  void scenariosMayTakeSeveralColumnsAndAWeight() {
    String table =
        "year,week,product,units,days\n2024,52,a,1,3\n2024,52,b,2,3\n2025,1,a,3,1\n2025,1,b,4,1\n";
    Function<String, LoadedProblem> reading =
        text ->
            load(
                modelWithRows("d_a", "d_b"),
                text,
                "scenario = [year, week], weight = days",
                "{ rhs = \"d_{product}\", from = units }");
    assertThat(Texts.labels(reading.apply(table))).containsExactly("2024 52", "2025 1");
    assertThat(Texts.table(reading.apply(table)).probability(0)).isEqualTo(0.75);
    assertThat(refusal(() -> reading.apply(table.replace("4,1", "4,2"))))
        .startsWith("t.csv:5: the scenario \"2025 1\" has the weight 2 here, but 1 in row 4.");
  }

  @Test
  void aTableThatIsSortedByProductIsPutInTheOrderOfTime() {
    LoadedProblem loaded =
        load(
            modelWithRows("d_a", "d_b"),
            "week,product,units\n2,a,1\n10,a,2\n1,b,3\n2,b,4\n10,b,5\n",
            "scenario = week, missing = 0",
            "{ rhs = \"d_{product}\", from = units }");
    assertThat(Texts.labels(loaded)).containsExactly("1", "2", "10");
    assertThat(scenarios(loaded))
        .isEqualTo(Map.of("rhs:d_a", numbers(0, 1, 2), "rhs:d_b", numbers(3, 4, 5)));
  }

  @Test
  void whatFindsNoPartnerGetsAWarningOnEitherSide() {
    LoadedProblem loaded = load(FULL.replace(",b,", ",B,"), "");
    assertThat(loaded.warnings()).hasSize(2);
    assertThat(loaded.warnings().get(0))
        .startsWith("t.csv:4: no name in the model fits (\"B\", \"N\") or 1 other combination");
    assertThat(loaded.warnings().get(1))
        .startsWith(
            "s.conf:3: the right-hand side of \"d_b_N\", like 1 other, stays as the model has it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d1,a,S,2/ | ''            | t.csv:2: the date "d1" has no row for "units[a,S]". Say beside
          d2,b,N,7/ | d1,a,N,1/     | t.csv:9: rows 2 and 9 both give "units" for ("a", "N") in the date "d1".
          d2,b,N,7/ | ,b,N,7/       | t.csv:9: row 9, column "date": the cell is blank
          d2,b,N,7/ | d2,b,N,x/     | t.csv:9: row 9, column "units": "x" is not a number.
          d2,b,N,7/ | d2,b,N,7/Total,a,N,6/Total,a,S,8/Total,b,N,10/Total,b,S,12/ | t.csv:10: row 10 is labelled "Total"
          date,     | day,          | s.conf:2: t.csv has no column "date".
          ,site     | ,sight        | s.conf:3: {site} stands for the values of a column, but no data file has one
          ,units    | ,unit         | s.conf:3: t.csv has no column "units". Did you mean "unit"?
          """)
  void faultsAreLocated(String old, String replacement, String message) {
    assertThat(
            refusal(
                () ->
                    load(FULL.replace(old.replace('/', '\n'), replacement.replace('/', '\n')), "")))
        .startsWith(message);
  }

  @Test
  void aTemplateThatMatchesNothingShowsWhatItTried() {
    assertThat(
            refusal(
                () ->
                    load(
                        MODEL,
                        FULL,
                        "scenario = date",
                        "{ rhs = \"d_{site}_{product}\", from = units }")))
        .startsWith(
            "s.conf:3: \"d_{site}_{product}\" matches no row of m.mps. The table's first values make it \"d_N_a\".");
  }

  @ParameterizedTest
  @CsvSource({"cells, 7, t.csv:9", "names, 8, ''", "matches, 100, s.conf:3"})
  void limitsHold(String limit, int value, String place) {
    String table =
        limit.equals("names")
            ? FULL
                + IntStream.range(3, 12)
                    .mapToObj(day -> "d" + day + ",a,N,1\n")
                    .collect(Collectors.joining())
            : FULL;
    assertThat(refusal(limit, value, () -> load(table, "")))
        .startsWith(place)
        .contains("-Dpincer.limit." + limit);
  }

  @Test
  void aLongTableWithoutScenarioGetsTheLinesThatReadIt() {
    String data = "data = [{ file = \"t.csv\", scenario = date, missing = 0 }]";
    String set = "set = [{ rhs = \"d_{product}_{site}\", from = units }]";
    String looks = "t.csv looks like a long table, with a row for each date, product and site.";
    assertThat(load(MODEL, SPARSE, "header = 1", "{ rhs = \"d_*\", from = units }").warnings())
        .singleElement()
        .asString()
        .contains(looks, "pools them all", data, set);
    assertThat(refusal(() -> load(MODEL, SPARSE, "header = 1", "{ rhs = \"d_*\", from = \"*\" }")))
        .contains(looks, data, set);
    assertThat(refusal(() -> load(MODEL, SPARSE, "header = 1", SET))).contains(looks, data);
    assertThat(
            scenarios(
                Texts.load(
                    "s.conf",
                    "model = m.mps, first-stage = x\n" + data + "\n" + set,
                    "m.mps",
                    MODEL,
                    "t.csv",
                    SPARSE)))
        .hasSize(4);
  }

  @Test
  void aPooledColumnThatIsFarFromTheModelGetsAWarning() {
    String table = "day,units\n1,38\n2,42\n";
    assertThat(load(MODEL, table, "header = 1", "{ rhs = \"d_*\", from = units }").warnings())
        .singleElement()
        .asString()
        .contains(
            "gives 4 numbers the same value, and 2 of them are far",
            "\"d_a_N\" was 10, and now averages 40");
    assertThat(
            load(
                    MODEL.replaceAll("(RHS \\S+) \\d+", "$1 45"),
                    table,
                    "header = 1",
                    "{ rhs = \"d_*\", from = units }")
                .warnings())
        .isEmpty();
  }

  /** As pandas 2 writes a pivot table, with its labels named, unnamed, reset or left out. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "product,a,a,b,b/site,N,S,N,S/date,,,,/d1,1,2,3,4/d2,5,6,7,8",
        ",units,units,units,units/product,a,a,b,b/site,N,S,N,S/date,,,,/d1,1,2,3,4/d2,5,6,7,8",
        "product,a,,b,/site,N,S,N,S/date,,,,/d1,1,2,3,4/d2,5,6,7,8",
        "product,a,a,b,b/site,N,S,N,S/0,1,2,3,4/1,5,6,7,8",
        "date,a,a,b,b/,N,S,N,S/d1,1,2,3,4/d2,5,6,7,8",
        "a,a,b,b/N,S,N,S/1,2,3,4/5,6,7,8"
      })
  void aHeaderOfSeveralRowsNamesEachColumnByAllOfThem(String rows) {
    String table = rows.replace('/', '\n');
    for (Object file : List.of(table, Workbooks.of(table.replace(',', '|')))) {
      LoadedProblem loaded = load(MODEL, file, "missing = 0", "{ rhs = \"d_*\", from = \"*\" }");
      assertThat(scenarios(loaded)).isEqualTo(scenarios(load(FULL, "")));
      assertThat(loaded.warnings()).isEmpty();
      if (rows.contains("product")) {
        assertThat(scenarios(load(MODEL, file, "missing = 0", SET))).isEqualTo(scenarios(loaded));
      }
    }
  }

  @Test
  void theLowestRowOfAHeaderWillDoWhereItTellsTheColumnsApart() {
    LoadedProblem loaded =
        load(
            modelWithRows("d_Bolt_M8", "d_b"),
            ",units,units\nproduct,Bolt-M8,b\ndate,,\nd1,1,2\n",
            "header = 1",
            "{ rhs = \"d_*\", from = \"*\" }");
    assertThat(scenarios(loaded))
        .isEqualTo(Map.of("rhs:d_Bolt_M8", numbers(1), "rhs:d_b", numbers(2)));
    assertThat(Texts.table(loaded).labels().orElseThrow().noun()).isEqualTo("date");
  }

  @Test
  void twoNamesNeverShareAColumnByTheirSpelling() {
    assertThat(
            refusal(
                () ->
                    load(
                        modelWithRows("d_t-1", "d_t1", "d_t+1"),
                        "t1,t 1\n1,2\n",
                        "header = 1",
                        "{ rhs = \"d_*\", from = \"*\" }")))
        .contains("\"t+1\", which should give");
  }

  @ParameterizedTest
  @CsvSource({"4800, 2780.277634", "4000, 2438.854860", "5500, 2813.729359"})
  void theWarehousesHaveTheOptimaThatHighsFinds(int budget, double optimum) {
    JsonNode result =
        Terminal.run(
                "solve",
                SharedData.path("cases/warehouses"),
                "--set",
                "rhs:budget=" + budget,
                "--tolerance",
                "1e-9",
                "--out-of-sample",
                "off",
                "--json")
            .json();
    assertThat(result.at("/objective/estimate").asDouble()).isCloseTo(optimum, within(1e-5));
  }
}
