package org.pincer.cli.standby;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.pincer.Pincer;
import org.pincer.cli.Main;

/** Solves a made-up problem of many models, so that the real one finds its code loaded. */
final class WarmUp {
  private static final int MODELS = 10;
  private static final int PRODUCTS = 10;

  private WarmUp() {}

  /** Gives the exit code. It is short, since the real command may come at any moment. */
  static int run(Path folder, Pincer pincer) throws IOException {
    return Main.rehearse(
        List.of(
            "solve",
            write(folder).toString(),
            "--json",
            "--out-of-sample=off",
            "--text=" + folder.resolve("text"),
            "--report=" + folder.resolve("report"),
            "--events=" + folder.resolve("events")),
        pincer);
  }

  private static Path write(Path folder) throws IOException {
    StringJoiner study = new StringJoiner(", ", "first-stage = [\"buy*\"], models = [", "]");
    for (int day = 0; day < MODELS; day++) {
      Files.writeString(folder.resolve(day + ".mps"), newsvendors(day));
      study.add("{file = \"" + day + ".mps\", weight = 1}");
    }
    return Files.writeString(folder.resolve("warm-up.conf"), study.toString());
  }

  private static String newsvendors(int day) {
    StringBuilder rows = new StringBuilder("NAME day\nROWS\n N cost\n L truck\n");
    StringBuilder columns = new StringBuilder("COLUMNS\n");
    StringBuilder rhs = new StringBuilder("RHS\n RHS truck 25\n");
    StringBuilder bounds = new StringBuilder("BOUNDS\n");
    for (int product = 0; product < PRODUCTS; product++) {
      String at = Integer.toString(product);
      rows.append(" L stock#\n L demand#\n".replace("#", at));
      columns.append(" buy# cost 2.5\n buy# stock# -1.0\n".replace("#", at));
      columns.append(
          " sell# cost -4.0\n sell# stock# 1.0\n sell# demand# 1.0\n sell# truck 1.0\n"
              .replace("#", at));
      rhs.append(" RHS demand").append(at).append(' ').append(day * (product + 1) % 7).append('\n');
      bounds.append(" UP BND buy# 9.0\n".replace("#", at));
    }
    return rows.append(columns).append(rhs).append(bounds).append("ENDATA\n").toString();
  }
}
