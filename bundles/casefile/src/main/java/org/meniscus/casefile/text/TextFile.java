package org.meniscus.casefile.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.meniscus.api.InputException;
import org.meniscus.io.FileFaults;

/** Decodes the text files that users write, as their editors and spreadsheets save them. */
public final class TextFile {
    /** Stands for bytes that are not valid in the encoding. They do no harm in a comment, so readers decide. */
    public static final char UNDECODED = '\uFFFD';

    private static final int MEBIBYTE = 1 << 20;

    private TextFile() {}

    /** Returns the text of a UTF-8, UTF-16 or UTF-32 file, without byte-order mark and with \n ending its lines. */
    public static String read(Path file, int limitInMebibytes) {
        byte[] bytes = start(file, limitInMebibytes * MEBIBYTE + 1);
        if (bytes.length > limitInMebibytes * MEBIBYTE) {
            throw new InputException(file + ": the file is larger than the limit of " + limitInMebibytes + " MiB");
        }
        String text = new String(bytes, encoding(bytes));
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file + ": this is not a text file; save it as plain text in UTF-8");
        }
        return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Returns the first bytes of a file. */
    public static byte[] start(Path file, int count) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e);
        }
    }

    /** Goes by the byte-order mark, or else by where the zero bytes of the first character, which is ASCII, lie. */
    private static Charset encoding(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
            return bytes[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
