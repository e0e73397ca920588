package org.footpoint.io.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.footpoint.geometry.Mesh;
import org.footpoint.geometry.Surfaces;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.io.internal.output.ExactFrame;
import org.footpoint.io.internal.picture.Scene;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Uses the page in headless Chromium, and leaves screenshots in target/. */
class ViewerPageTest {
  private static final String ODD = "</script><b>μ</b> & \"co\"";
  private static final List<String> FIELDS = List.of("u", ODD);
  private static final Pattern PROBE =
      Pattern.compile("(?s).* = (\\S+)\nat \\((\\S+), ([^,]+)(?:, (\\S+))?\\)");

  @TempDir static Path folder;
  private static ChromeDriver browser;

  private record Reading(double value, Vec position) {}

  @BeforeAll
  static void startBrowser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(chromium.isPresent() && driver.isPresent(), "chromium or chromedriver is missing");
    ChromeOptions options = new ChromeOptions().setBinary(chromium.get());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--enable-unsafe-swiftshader",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1100,800");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    // With both programs named, Selenium Manager, which downloads and reports, is never started.
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(), options);
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst();
  }

  @AfterEach
  void nothingFailedOrWasFetched() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE));
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static void open(String name, int dimension, boolean moving, DoubleFunction<Mesh> meshAt)
      throws IOException {
    ViewerFrames frames = new ViewerFrames(moving, Map.of());
    double[] times = {0, 0.5, 1};
    for (double time : times) {
      Mesh mesh = meshAt.apply(time);
      double[][] values = new ExactFrame(time, dimension, mesh, FIELDS).sample(mesh.vertices());
      frames.add(new Scene(time, dimension, mesh, FIELDS, List.of(values)));
    }
    List<double[]> integrals = List.of(new double[] {7, 7.5, 9}, new double[] {3, 3, 3});
    Path page = folder.resolve(name + ".html");
    try (OutputStream out = Files.newOutputStream(page)) {
      new ViewerPage(ODD, frames, times, new double[] {1, 2, 4}, integrals, List.of()).write(out);
    }
    browser.get(page.toUri().toString());
    waiting().until(b -> !b.findElements(By.cssSelector("body[data-ready]")).isEmpty());
    assertThat(element("message").getText()).isEmpty();
    Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  private static WebDriverWait waiting() {
    return new WebDriverWait(browser, Duration.ofSeconds(60), Duration.ofMillis(20));
  }

  private static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  private static Actions pointer() {
    return new Actions(browser, Duration.ZERO);
  }

  private static Reading probe(int x, int y) {
    pointer().moveToElement(element("view"), x, y).perform();
    return reading();
  }

  private static Reading reading() {
    String text = element("probe").getText();
    Matcher parts = PROBE.matcher(text);
    assertThat(parts.matches()).as(text).isTrue();
    double[] numbers = new double[4];
    Arrays.setAll(
        numbers, i -> Double.parseDouble(Objects.requireNonNullElse(parts.group(i + 1), "0")));
    return new Reading(numbers[0], new Vec(numbers[1], numbers[2], numbers[3]));
  }

  /** The number of the view's pixels that have a colour. */
  private static long painted() {
    return (Long)
        browser.executeScript(
            """
            const view = document.getElementById("view");
            const pen = new OffscreenCanvas(view.width, view.height).getContext("2d");
            pen.drawImage(view, 0, 0);
            const rgba = pen.getImageData(0, 0, view.width, view.height).data;
            return rgba.filter((red, i) => i % 4 === 0 && Math.abs(red - rgba[i + 2]) > 30).length;
            """);
  }

  @Test
  void aSurfaceIsTurnedProbedAndPlayed() throws IOException {
    Mesh sphere = ExactFrame.meshOf(Surfaces.sphere(1), 0.08);
    open("view-static", 3, false, time -> sphere);
    assertThat(element("title").getText()).isEqualTo(ODD);
    assertThat(browser.findElements(By.tagName("b"))).isEmpty();
    assertThat(painted()).isGreaterThan(50_000);
    assertThat(element("integral").getText()).isEqualTo("Integral of u: 9");
    Reading before = probe(20, 30);
    assertThat(before.position.length()).isCloseTo(1, within(0.005));
    assertThat(before.value).isCloseTo(2 * before.position.x(), within(0.003));

    pointer().scrollFromOrigin(ScrollOrigin.fromElement(element("view"), 20, 30), 0, 800).perform();
    waiting().until(b -> reading().position.minus(before.position).length() > 0.01);

    pointer().clickAndHold().moveByOffset(150, 0).release().perform();
    element("slider").sendKeys(Keys.ARROW_LEFT);
    new Select(element("field")).selectByIndex(1);
    Reading after = probe(20, 30);
    assertThat(after.position.minus(before.position).length()).isGreaterThan(0.5);
    assertThat(after.value).isCloseTo(1.5 * after.position.y(), within(0.003));
    assertThat(element("probe").getText()).startsWith(ODD);
    assertThat(element("time").getText()).isEqualTo("t = 0.5");

    element("play").click();
    waiting().until(b -> element("time").getText().equals("t = 0"));
  }

  @Test
  void aLargeMovingSurfaceIsThinnedAndFollowed() throws IOException {
    open("view-moving", 3, true, t -> ExactFrame.meshOf(Surfaces.sphere(0.4 + t * t * 1.2), 0.03));
    assertThat(element("thinned").getText()).matches("Thinned to 3\\d{4} of 5\\d{4} vertices.");
    assertThat(probe(0, 0).position.length()).isCloseTo(1.6, within(0.01));
    long large = painted();
    element("slider").sendKeys(Keys.HOME);
    assertThat(probe(1, 0).position.length()).isCloseTo(0.4, within(0.01));
    assertThat(painted()).isBetween(large / 30, large / 10);
    assertThat(element("area").getText()).isEqualTo("Area: 1");
  }

  @Test
  void aCurveIsPlottedAndProbed() throws IOException {
    open("view-curve", 2, true, t -> ExactFrame.meshOf(Surfaces.circle(1 + t), 0.001));
    assertThat(element("thinned").getText()).matches("Thinned to 7\\d{3} of 1\\d{4} vertices.");
    assertThat(painted()).isGreaterThan(3000);
    // The plot starts at the rightmost point, where u is greatest.
    int width = element("view").getSize().getWidth();
    int height = element("view").getSize().getHeight();
    Reading start = probe(80 - width / 2, (int) (0.08 * height) + 72);
    assertThat(start.value).isCloseTo(4, within(0.02));
    assertThat(start.position.x()).isCloseTo(2, within(0.01));
  }
}
