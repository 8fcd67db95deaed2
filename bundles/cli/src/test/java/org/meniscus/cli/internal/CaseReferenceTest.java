package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.casefile.FixedSection;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;

/** The tables of docs/case-file.md are the services' own descriptions. */
class CaseReferenceTest {
    private static final Path PAGE = Path.of("../../docs/case-file.md");
    private static final String START = "<!-- From the services' descriptions; CaseReferenceTest keeps it so. -->\n";
    private static final String END = "<!-- End of the descriptions. -->\n";

    @Test
    void pageHasEveryServiceAndKey() throws IOException {
        String page = Files.readString(PAGE);
        String expected =
                page.substring(0, page.indexOf(START)) + START + reference() + page.substring(page.indexOf(END));
        Path fresh =
                Files.writeString(Files.createDirectories(Path.of("target")).resolve("case-file.md"), expected);
        assertEquals(
                -1, Files.mismatch(PAGE, fresh), "docs/case-file.md is out of date; copy " + fresh.toAbsolutePath());
    }

    private static String reference() {
        Catalog catalog = Catalog.onClassPath();
        StringBuilder text = new StringBuilder("\n");
        for (FixedSection section : FixedSection.ALL) {
            text.append("### `[" + section.name() + "]`: " + section.summary() + "\n\n");
            text.append("| Key | Value | Meaning |\n|---|---|---|\n");
            section.parameters().forEach(key -> text.append(row(key)));
            text.append('\n');
        }
        for (Kind<?> kind : Kind.CHOSEN) {
            text.append("### `[" + kind.section() + "]`: the " + kind.noun() + "\n\n");
            text.append("| Service | Key | Value | Meaning |\n|---|---|---|---|\n");
            for (Service service : catalog.all(kind)) {
                text.append("| `" + service.name() + "` | | | " + cell(service.summary()) + " |\n");
                service.parameters().forEach(key -> text.append("| " + row(key)));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static String row(Parameter<?> key) {
        String byDefault = key.defaultValue().map(value -> "; default " + value).orElse("");
        return "| `" + key.name() + "` | " + cell(key.expects() + byDefault) + " | " + cell(key.help()) + " |\n";
    }

    private static String cell(String text) {
        return text.replace("|", "\\|");
    }
}
