package org.pincer.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pincer.PincerProcess.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.pincer.Programs;
import org.pincer.Results;
import org.pincer.SharedData;
import org.pincer.format.Examples;

/** Drives the dashboard in headless Chromium. Screenshots go to target/screenshots. */
class DashboardTest {
  /** Selenium warns that it has no DevTools bindings, which these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  @TempDir static Path folder;
  private static TestService service;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(Programs.require("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1600,1100");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    var driver =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Programs.require("chromedriver").toFile());
    browser = new ChromeDriver(driver.build(), options);
    service =
        TestService.start(folder.resolve("data"), 1, "s3cret", "pincer.service.max-upload = 5MB");
    browser.get(service.client().base().toString());
    await("the prompt", () -> find("token").isDisplayed());
    find("token").sendKeys("s3cret", Keys.ENTER);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
    if (service != null) {
      service.close();
    }
  }

  private static WebElement find(String id) {
    return browser.findElement(By.id(id));
  }

  private static void awaitText(String id, String text) {
    await(text + " in " + id, () -> find(id).getText().contains(text));
  }

  private static void open() {
    awaitText("workers", "This machine");
    browser.get(service.client().base().toString());
    awaitText("example", "farmer");
    browser.manage().logs().get("browser");
  }

  private static void upload(List<Path> files) {
    find("files").sendKeys(String.join("\n", files.stream().map(Path::toString).toList()));
    awaitReading();
  }

  /** Drags files or folders onto the page, as a user does from the desktop. */
  private static void drop(Path... paths) {
    List<String> files =
        Stream.of(paths).map(path -> path.toAbsolutePath().normalize().toString()).toList();
    var data = Map.of("items", List.of(), "files", files, "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      browser.executeCdpCommand(
          "Input.dispatchDragEvent", Map.of("type", type, "x", 700, "y", 200, "data", data));
    }
    awaitText("chosen", paths[0].getFileName().toString());
    awaitReading();
  }

  private static JsonNode result() throws IOException {
    return Results.parse(Files.readString(download("get-result", ".json")));
  }

  private static void awaitReading() {
    await("a reading", () -> find("draft-state").getText().matches("Understood|Needs a change"));
  }

  private static void ask(String command) {
    find("command").findElement(By.cssSelector("[value=" + command + "]")).click();
  }

  private static void fill(String name, Object text) {
    browser.findElement(By.name(name)).sendKeys(text.toString());
  }

  /** Starts a study, and waits until its end is shown. */
  private static void startAndAwait(String text) {
    String before = browser.getCurrentUrl();
    find("start").click();
    await("a new study", () -> !browser.getCurrentUrl().equals(before));
    awaitText("report", text);
  }

  private static void type(String studyFile) {
    find("editor").sendKeys(Keys.chord(Keys.CONTROL, "a"), studyFile);
    awaitReading();
  }

  private static void screenshot(String name) throws IOException {
    Path screenshots = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(screenshots.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  private static Object chartPixels() {
    return browser.executeScript("return document.querySelector('#chart canvas').toDataURL()");
  }

  private static Path download(String button, String extension) {
    Path file =
        folder.resolve(
            "pincer-" + browser.getCurrentUrl().split("#", -1)[1].substring(0, 8) + extension);
    find(button).click();
    await("the download", () -> file.toFile().length() > 0);
    return file;
  }

  @Test
  void uploadWatchTheChartMoveCancelAndTakeTheResultAway() throws IOException {
    open();
    upload(Examples.copy("capacity", folder.resolve("capacity")));
    find("target").sendKeys("1e-9", Keys.ENTER);
    awaitText("decisions", "Round 1");
    Object before = chartPixels();
    await("the chart to move", () -> !chartPixels().equals(before));
    screenshot("live");
    find("cancel").click();
    awaitText("state", "Cancelled");
    awaitText("report", "Decision");
    screenshot("result");

    assertThat(find("report").getText()).contains("build_solar", "Expected cost", "best so far");
    assertThat(result().get("decision")).hasSize(3);
    browser.get(download("get-report", ".html").toUri().toString());
    assertThat(browser.findElements(By.tagName("canvas"))).isNotEmpty();
    assertThat(browser.manage().logs().get("browser").getAll()).map(LogEntry::getMessage).isEmpty();
    browser.get(service.client().base().toString());
  }

  @Test
  void aHiddenTabGivesUpItsConnectionAndCatchesUpLater() {
    try (TestService open = TestService.start(folder.resolve("open"), 1, null, "")) {
      Client client = open.client();
      String home = browser.getWindowHandle();
      browser.switchTo().newWindow(WindowType.TAB);
      String tab = browser.getWindowHandle();
      try {
        String id = client.submit(TestService.ENDLESS);

        browser.get(client.base() + "#" + id);
        await("a listener", () -> client.metric("pincer_listeners") == 1);
        browser.switchTo().window(home);
        await("no listener", () -> client.metric("pincer_listeners") == 0);
        client.call("POST", "/studies/" + id + "/cancel");
        browser.switchTo().window(tab);
        awaitText("state", "Cancelled");
      } finally {
        browser.switchTo().window(tab).close();
        browser.switchTo().window(home);
      }
    }
  }

  @Test
  void anExampleIsSolvedByKeyboardAlone() {
    open();
    new Actions(browser)
        .sendKeys(
            Keys.TAB,
            Keys.TAB,
            Keys.TAB,
            "farmer",
            Keys.TAB,
            Keys.TAB,
            "Every",
            Keys.TAB,
            Keys.TAB,
            Keys.TAB,
            Keys.ENTER)
        .perform();
    awaitText("state", "Exact");
    // The report is fetched once the state has changed.
    awaitText("report", "Decision");

    assertThat(find("report").getText()).contains("108,390", "acres_wheat 170");
  }

  @Test
  void errorsAppearInPlaceAndNamesStayText() throws IOException {
    String name = "<img/src=x>";
    Path model =
        Files.writeString(
            folder.resolve("shop.mps"),
            """
            NAME %1$s
            ROWS
             N cost
             G need
            COLUMNS
             %1$s cost 2 need 1
             rush cost 5 need 1
            RHS
             rhs need 10
            ENDATA
            """
                .formatted(name));
    String study = TestService.STUDY.replace("shop.lp", "shop.mps");
    open();
    upload(
        List.of(
            model,
            Files.writeString(
                folder.resolve("bad.conf"), study.replace("stock", "\"" + name + "!\""))));
    find("start").click();
    awaitText("refusal", "bad.conf:2");
    screenshot("refusal");
    assertThat(find("refusal").getText()).contains(name);

    open();
    upload(
        List.of(
            model,
            Files.writeString(
                folder.resolve("good.conf"), study.replace("stock", "\"" + name + "\""))));
    find("start").click();
    awaitText("report", name + " 20");
    awaitText("studies", name);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
  }

  @Test
  void aBareModelGetsAStarterThatIsEditedSolvedAndAskedAgain() throws IOException {
    open();
    upload(List.of(Files.writeString(folder.resolve("shop.lp"), TestService.MODEL)));
    assertThat(find("editor").getDomProperty("value")).contains("model = \"shop.lp\"");
    assertThat(find("understood").getText()).contains("stock");

    type(TestService.STUDY.replace("= need", "= nead"));
    assertThat(find("understood").getText()).contains("shop.conf:4", "need");
    assertThat(browser.findElement(By.className("wrong")).getDomProperty("textContent"))
        .startsWith("set = ");
    screenshot("mistake");
    type(TestService.STUDY);
    startAndAwait("stock 20");
    assertThat(download("get-decision", "-decision.csv")).hasContent("name,value\nstock,20");
    await("its time", () -> find("studies").getText().matches("(?s).*\\d:\\d\\d.* · [\\d.]+ s.*"));

    find("again").click();
    ask("evaluate");
    find("use-own").click();
    fill("decision", Files.writeString(folder.resolve("ten.csv"), "name,value\nstock,10\n"));
    startAndAwait("stock 10");
    screenshot("evaluate");
    ask("compare");
    find("use-own").click();
    startAndAwait("study-");
    screenshot("compare");
    assertThat(result().at("/decisions/1/difference/estimate").asDouble())
        .isCloseTo(45 - 40, withinPercentage(1e-4));

    ask("plan");
    startAndAwait("Scenarios for an interval");
    screenshot("plan");
    ask("inspect");
    find("start").click();
    awaitText("answer-text", "demand");
  }

  @Test
  void aFolderWithAModelForEachYearIsDroppedWhole() throws IOException {
    open();
    drop(SharedData.path("cases/years"));
    screenshot("years-draft");
    find("mode").sendKeys("Every");
    startAndAwait("p_nom");
    screenshot("years");

    assertObjective(result(), 36_558_430.76);
  }

  @Test
  void aModelAndALongTableGoToADecisionAndOnToALargerBudget() throws IOException {
    Path shop = SharedData.path("cases/warehouses");
    open();
    drop(shop.resolve("model.lp"));
    drop(shop.resolve("sales.csv"));
    await("a starter for both", () -> find("editor").getDomProperty("value").contains("sales.csv"));
    awaitReading();
    screenshot("warehouses-draft");
    find("mode").sendKeys("Every");
    browser.findElement(By.name("outcomes")).click();
    find("start-draft").click();
    awaitText("state", "Exact on");
    screenshot("warehouses");

    assertObjective(result(), 2780.277634);
    assertThat(browser.findElement(By.cssSelector("#report dt")).getText()).contains("to come");
    assertThat(download("get-outcomes", "-outcomes.csv")).content().startsWith("scenario,weight,");

    find("again").click();
    ask("sweep");
    fill("vary", "rhs:budget=4000,5500");
    startAndAwait("5,500");
    screenshot("sweep");
    awaitText("state", "Exact on 78 weeks");
    JsonNode points = result().get("points");
    assertObjective(points.at("/0/result"), 2438.854860);
    assertObjective(points.at("/1/result"), 2813.729359);
    assertThat(browser.findElements(By.cssSelector("#report canvas"))).isNotEmpty();
    assertThat(browser.manage().logs().get("browser").getAll()).map(LogEntry::getMessage).isEmpty();
  }

  private static void assertObjective(JsonNode result, double right) {
    assertThat(result.at("/objective/estimate").asDouble())
        .isCloseTo(right, withinPercentage(1e-4));
  }

  @Test
  void aPolicyForManyStagesIsShownSavedAndAsked() throws IOException {
    open();
    find("example").sendKeys("reservoir");
    startAndAwait("no policy beats");
    screenshot("policy");
    assertThat(browser.findElements(By.cssSelector("#report [data-kind^=fan] canvas")))
        .isNotEmpty();
    assertThat(download("get-policy", "-policy.json")).content().contains("\"format\"");

    find("again").click();
    ask("next");
    fill("known", Files.writeString(folder.resolve("rain.csv"), "name,value\nrain_2,60\n"));
    find("start").click();
    awaitText("answer-text", "pump_2");
    screenshot("next");

    ask("export");
    fill("scenarios", 2);
    find("start").click();
    Path form = folder.resolve("extensive-form.mps");
    await("the export", () -> form.toFile().length() > 0);
    assertThat(form).content().contains("pump_8@", "ENDATA");
  }

  @Test
  void filesTooLargeToSendAsTheyAreGetPacked() throws IOException {
    Path large = Files.createDirectory(folder.resolve("large"));
    String padding = ("\\ " + "padding ".repeat(20) + "\n").repeat(55_000);
    Files.writeString(large.resolve("shop.lp"), padding + TestService.MODEL);
    Files.writeString(large.resolve("shop.conf"), TestService.STUDY);
    open();
    drop(large);

    assertThat(find("draft-state").getText()).isEqualTo("Understood");
  }
}
