package org.meniscus.casefile.probes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;

class ProbeFileTest {
    @TempDir
    Path folder;

    private Probes read(String text) throws IOException {
        return ProbeFile.read(Files.writeString(folder.resolve("p.csv"), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\n0.5,1.125\n-2,1e-3",
                "\uFEFFX;Y\r\n0,5;1,125\r\n;\r\n\r\n\u22122;1,0E-03\r\n",
                "Gauges in x and y\n\nname, y, x,\n\"a, b\", 1.125, .5,\n# spare\n#2, 0.001, -2,\n",
                "\"x\",\"y\"\r\"0,5\",\"1,125\"\r\"-2\",\"0,001\"",
                "x\ty\n0.5\t1.125\n-2\t0.001",
                "  x    y\n 0.5  1.125\n-2    0.001"
            })
    void readsWhatSpreadsheetsSave(String text) throws IOException {
        assertArrayEquals(new double[] {0.5, 1.125, 0, -2, 0.001, 0}, read(text).coordinates());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            1,2/3,4 | p.csv: has no header
            x,y | p.csv: has no points
            x,y,x/1,2,3 | p.csv:1: the header has the column x twice
            x,y//0,5,0,5 | p.csv:3: the row has 4 values and the header 2
            x,y/1 | 'p.csv:2: y must be a finite number, but is ""'
            x,y/1,1e999 | p.csv:2: y must be a finite number
            x,y,name/1,2,"a/3,4,b | p.csv:2: a quotation mark is not closed
            x,y/#VALUE!,2/3,4 | p.csv:2: x must be a finite number
            x,y/1,2d | p.csv:2: y must be a finite number
            x;y/0,5;1.250 | 'p.csv:2: y is "1.250", so the file has numbers with commas and with points'
            x,y/"1,250",3 | 'p.csv:2: x is "1,250", where the comma may mark decimals or thousands'
            """)
    void refusesToGuess(String text, String start) {
        String message = assertThrows(InputException.class, () -> read(text.replace('/', '\n')))
                .getMessage();
        assertTrue(message.startsWith(folder + "/" + start), message);
    }

    @Test
    void aMillionPointsWithAllTheirDigitsFit(@TempDir Path other) throws IOException {
        Path file = Files.writeString(
                other.resolve("many.csv"),
                "x,y,z\n"
                        + "-1.2345678901234567e-10,-1.2345678901234567e-10,-1.2345678901234567e-10\n"
                                .repeat(1_000_000));
        assertEquals(1_000_000, ProbeFile.read(file).count());
    }
}
