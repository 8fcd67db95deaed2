package org.meniscus.vtk.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;

/** The part of a VTK file that is XML: all of it up to the end of the tag that opens the appended data. */
final class Markup extends ByteFilter {
    private static final String APPENDED = "<AppendedData";
    private static final String DOCTYPE = "<!DOCTYPE";
    private static final String BYTE_ORDER_MARK = "\357\273\277";
    private static final int PREVIEW_BYTES = 64;
    private static final Map<Pattern, String> OTHER_FORMATS = Map.of(
            Pattern.compile("\\z"), "empty file",
            Pattern.compile("version https://git-lfs"),
                    "not a mesh but a Git LFS pointer; fetch the file with git lfs pull",
            Pattern.compile("\\x1f\\x8b|PK\\x03\\x04"), "not a mesh but a compressed file; unpack it first",
            Pattern.compile("\\xff\\xfe|\\xfe\\xff"), "the text is in UTF-16; save it as UTF-8");

    private int appendedMatched;
    private int doctypeMatched;
    private boolean hasEnded;

    Markup(InputStream stream) throws IOException {
        super(stream);
        String start = start(PREVIEW_BYTES);
        OTHER_FORMATS.forEach((pattern, cause) -> {
            if (pattern.matcher(start).lookingAt()) {
                throw new InputException(cause);
            }
        });
        while (start.startsWith(BYTE_ORDER_MARK) && taken() < BYTE_ORDER_MARK.length()) {
            take();
        }
    }

    @Override
    int next() throws IOException {
        if (hasEnded) {
            return -1;
        }
        int next = take();
        if (appendedMatched == APPENDED.length()) {
            hasEnded = next == '>';
        } else {
            appendedMatched = matched(APPENDED, appendedMatched, next);
            doctypeMatched = matched(DOCTYPE, doctypeMatched, next);
        }
        // Refused here, since the parser would still scan a DTD that it is told not to support.
        if (doctypeMatched == DOCTYPE.length()) {
            throw new InputException("a DOCTYPE is not allowed in a VTK file");
        }
        return next;
    }

    /** Takes the underscore that opens the appended data, and returns the place after it. */
    long appendedStart() throws IOException {
        int next;
        do {
            next = take();
        } while (next >= 0 && next <= ' ');
        if (!hasEnded || next != '_') {
            throw new InputException("AppendedData does not start with an underscore");
        }
        return taken();
    }

    private static int matched(String word, int before, int next) {
        return next == word.charAt(before) ? before + 1 : next == '<' ? 1 : 0;
    }
}
