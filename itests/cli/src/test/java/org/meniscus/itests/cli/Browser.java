package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, which draws WebGL in software. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private String page = "";

    /** Starts the browser on the path. Without one the test is skipped, or fails if CI is true. */
    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(find("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=900,900",
                        "--disable-gpu",
                        "--enable-unsafe-swiftshader",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.SEVERE);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(find("chromedriver"))
                        .build(),
                options);
    }

    private static File find(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseGet(() -> {
                    String notice = program + " must be on the PATH to check the reports";
                    assertNotEquals("true", System.getenv("CI"), notice);
                    System.err.println("Skipped: " + notice);
                    return abort(notice);
                });
    }

    /** Opens a report, and waits for its first picture. */
    void open(Path file) throws InterruptedException {
        driver.manage().logs().get(LogType.PERFORMANCE);
        page = file.toUri().toString();
        driver.get(page);
        await(() -> !text("#time").isEmpty());
    }

    void await(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() - deadline < 0, "the page does not change as expected");
            Thread.sleep(50);
        }
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    String text(String selector) {
        return all(selector).stream()
                .map(element -> element.getDomProperty("textContent"))
                .collect(Collectors.joining("\n"));
    }

    /** Returns the pixels of a panel. */
    String picture(int panel) {
        return (String) driver.executeScript(
                "return arguments[0].toDataURL()", all("canvas").get(panel));
    }

    void drag(int panel) {
        new Actions(driver).dragAndDropBy(all("canvas").get(panel), 60, 20).perform();
    }

    /** Returns the console's errors, and each request for anything but the page and what it holds. */
    List<String> faults() throws IOException {
        List<String> faults = new ArrayList<>();
        driver.manage().logs().get(LogType.BROWSER).forEach(entry -> faults.add(entry.getMessage()));
        List<String> requests = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            JsonNode event = new ObjectMapper().readTree(entry.getMessage()).get("message");
            if (event.get("method").asText().equals("Network.requestWillBeSent")) {
                requests.add(event.at("/params/request/url").asText());
            }
        }
        if (!requests.remove(page)) {
            faults.add("the log of requests lacks the page itself");
        }
        requests.stream()
                .filter(url -> !url.startsWith("blob:") && !url.startsWith("data:"))
                .forEach(faults::add);
        return faults;
    }

    @Override
    public void close() {
        driver.quit();
    }
}
