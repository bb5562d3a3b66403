package org.pincer.procedure.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pincer.flow.Flow;
import org.pincer.model.Problem;
import org.pincer.procedure.Driven;
import org.pincer.procedure.Problems;
import org.pincer.procedure.core.Tasks;
import org.pincer.study.Status;

class MeanBoundTest {
  @TempDir Path folder;

  @Test
  void itIsTheCostOfMeetingTheMeanDemand() throws IOException {
    assertThat(bound("{ rhs = need, from = a }")).isCloseTo(2 * 4, within(1e-9));
  }

  /** At the mean price of 4 the optimum would be 2, above the true one of 1. */
  @Test
  void thereIsNoneWhereTheRecourseHasRandomCosts() throws IOException {
    assertThat(bound("{ cost = rush, from = a }, { cost = spare, from = b }"))
        .isNegative()
        .isInfinite();
  }

  private double bound(String entries) throws IOException {
    Files.writeString(
        folder.resolve("m.lp"),
        "Minimize\n 2 x + 9 rush + 9 spare\nSubject To\n need: x + rush + spare >= 1\nEnd\n");
    Files.writeString(folder.resolve("d.csv"), "a,b\n1,7\n7,1\n");
    Path study =
        Files.writeString(
            folder.resolve("m.conf"),
            "model = m.lp, first-stage = x, data = d.csv, set = [" + entries + "]");
    Problem problem = Problems.example(study.toString());
    Tasks tasks = new Tasks(problem, Driven.settings("exact").typed(), false);
    double[] found = {Double.NaN};
    Flow<Status> flow =
        MeanBound.of(tasks, null).peek(bound -> found[0] = bound).yielding(() -> Status.COMPLETED);
    new Driven<>(problem, tasks.procedure(flow, status -> status)).finish();
    return found[0];
  }
}
