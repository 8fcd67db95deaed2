package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** Reports are opened from disk in a browser. */
class ReportIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)><!--<script>";
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thereWasNoErrorAndNoRequest() throws Exception {
        assertEquals(List.of(), browser.faults());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[12, 12]|0|['0.4', '0']", "[8, 8, 8]|z - 0.5|['0.4', '0', '0']"})
    void theSliderAndTheMouseChangeThePicture(String cells, String z, String velocity) throws Exception {
        open("case.toml", cells, z, velocity, "run");
        assertEquals("t = 0.5", browser.text("#time"));
        assertEquals(9, browser.all(".charts svg").size());
        String last = browser.picture(0);

        browser.all("#slider").get(0).sendKeys(Keys.HOME);
        browser.await(() -> browser.text("#time").equals("t = 0"));
        assertNotEquals(last, browser.picture(0));

        browser.all("#play").get(0).click();
        browser.await(() -> browser.text("#time").equals("t = 0.5"));
        assertEquals(last, browser.picture(0));

        browser.drag(0);
        browser.await(() -> !browser.picture(0).equals(last));
    }

    @Test
    void aStudyHasLinkedPanelsAndAConvergencePlot() throws Exception {
        open("case.toml", "[8, 8]", "0", "['0.4', '0']", "study", "--vary", "mesh.cells=8,12");
        assertEquals("mesh.cells = 8\nmesh.cells = 12", browser.text("#panels figcaption"));
        assertEquals(3, browser.all("#table tr").size());
        assertTrue(browser.text(".charts .legend").contains("order"));
        String second = browser.picture(1);
        assertNotEquals(browser.picture(0), second);

        browser.drag(0);
        browser.await(() -> !browser.picture(1).equals(second));
    }

    @Test
    void markupInNamesShowsAsText() throws Exception {
        String probes = MARKUP + "</script>.csv";
        Files.createDirectories(folder.resolve(probes).getParent());
        Files.writeString(folder.resolve(probes), "x,y\n0.5,0.5\n");
        open(MARKUP + ".toml", "[8, 8]", "0", "['0.4', '0']", "run", "--set", "output.probes='" + probes + "'");
        assertEquals(MARKUP + ".toml", browser.text("h1"));
        assertTrue(browser.text("#case").contains(probes), browser.text("#case"));
        assertEquals(List.of(), browser.all("img"));
    }

    private void open(String name, String cells, String z, String velocity, String... command) throws Exception {
        Files.writeString(folder.resolve(name), """
                mesh.cells = %s
                initial.phi = "0.25 - hypot(x - 0.4, y - 0.5, %s)"
                velocity.u = %s
                time = { end = 0.5, step = 0.125 }
                output.every = 0.25
                """.formatted(cells, z, velocity));
        String[] arguments =
                Stream.concat(Stream.of(command), Stream.of(name, "-o", "out")).toArray(String[]::new);
        Command.meniscus(folder, Map.of(), arguments).finish().expect(0);
        browser.open(folder.resolve("out/report.html"));
    }
}
