package org.pincer.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.pincer.format.io.Digests;
import org.pincer.pipeline.Build;
import org.pincer.study.Json;
import org.pincer.study.Status;

/** The frame of a report, and the parts that both kinds are made of. */
public final class Page {
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s · Pincer</title>
      <link rel="icon" href="data:,">
      <style>%s</style>
      </head>
      <body>
      <main class="page">
      <header class="masthead">
      <div><p class="brand">Pincer %s</p><h1>%s</h1></div><span class="badge %s">%s</span>
      </header>
      <div id="findings">
      %s</div>
      <footer>Made by Pincer %s. The charts use uPlot (MIT licence).</footer>
      </main>
      <script>%s</script>
      </body>
      </html>
      """;

  private Page() {}

  /** A page that loads nothing, and may run no script but its own. */
  public static String of(String kind, String problem, Status status, List<Html> sections) {
    return of(kind, problem, status, tone(status), sections);
  }

  /** The same, with a badge in another tone than the status has by itself. */
  public static String of(
      String kind, String problem, Status status, String tone, List<Html> sections) {
    String script = Assets.charts() + "\nPincerCharts.drawAll(document);\n";
    return Html.of(
            FRAME,
            sha256(script),
            problem,
            new Html(Assets.style()),
            kind,
            problem,
            tone,
            Words.status(status),
            sections,
            Build.version(),
            new Html(script))
        .markup();
  }

  public static String tone(Status status) {
    return switch (status.exitCode()) {
      case 0 -> "good";
      case 3 -> "caution";
      default -> "bad";
    };
  }

  /** A titled card, or nothing if it has no content. */
  public static Html section(String title, String caption, Html content) {
    if (content.isEmpty()) {
      return Html.EMPTY;
    }
    Html lead = caption.isEmpty() ? Html.EMPTY : Html.of("<p class=\"caption\">%s</p>", caption);
    return Html.of("<section class=\"card\"><h2>%s</h2>%s\n%s</section>\n", title, lead, content);
  }

  /** A place for one of the kinds of chart in {@code charts.js}. */
  public static Html chart(String kind, String description, Object data) {
    return Html.of(
        "<div class=\"chart\" role=\"img\" aria-label=\"%s\" data-kind=\"%s\" data-chart=\"%s\"></div>",
        description, kind, Json.line(data));
  }

  /** A table with a header, whose first column names its rows. Cells are text or {@link Html}. */
  public static Html table(String style, List<? extends List<?>> rows) {
    List<Html> header =
        rows.get(0).stream().map(cell -> Html.of("<th scope=\"col\">%s</th>", cell)).toList();
    List<Html> body = rows.stream().skip(1).map(Page::row).toList();
    return Html.of(
        "<div class=\"scroll\"><table class=\"%s\"><thead><tr>%s</tr></thead>\n<tbody>%s</tbody></table></div>",
        style, header, body);
  }

  public static Html list(List<String> items) {
    return items.isEmpty()
        ? Html.EMPTY
        : Html.of("<ul>%s</ul>", items.stream().map(Page::item).toList());
  }

  public static Html reproduction(String account, Invocation invocation) {
    return section(
        "To reproduce it", account, Html.of("<pre><code>%s</code></pre>", invocation.toString()));
  }

  /** Its further lines are for pasting into a file. */
  private static Html item(String text) {
    List<Html> more = text.lines().skip(1).map(line -> Html.of("%s\n", line)).toList();
    return Html.of(
        "<li>%s%s</li>",
        text.lines().findFirst().orElse(""),
        more.isEmpty() ? Html.EMPTY : Html.of("<pre><code>%s</code></pre>", more));
  }

  private static Html row(List<?> cells) {
    List<Html> rest = cells.stream().skip(1).map(cell -> Html.of("<td>%s</td>", cell)).toList();
    return Html.of("<tr><th scope=\"row\">%s</th>%s</tr>\n", cells.get(0), rest);
  }

  private static String sha256(String text) {
    byte[] hash = Digests.sha256().digest(text.getBytes(StandardCharsets.UTF_8));
    return Base64.getEncoder().encodeToString(hash);
  }
}
