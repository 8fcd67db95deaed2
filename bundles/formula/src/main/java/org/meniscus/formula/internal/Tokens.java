package org.meniscus.formula.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;

/** Cuts a formula into numbers, names and symbols, and words the errors that point at one. */
final class Tokens {
    private static final int CONTEXT = 40;
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(?:(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|(?<name>[\\p{L}_][\\p{L}\\w]*+)|(?<symbol>\\*\\*|[<>=!]=|.|\\z))",
            Pattern.DOTALL);

    enum Category {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    record Token(Category category, String text, int start) {
        String shown() {
            if (category == Category.END) {
                return "the end";
            }
            int first = text.codePointAt(0);
            if (category == Category.SYMBOL && (first < ' ' || first > '~')) {
                return String.format(Locale.ROOT, "the character U+%04X", first);
            }
            return "\"" + (text.length() > CONTEXT ? text.substring(0, CONTEXT) + "..." : text) + "\"";
        }
    }

    private final String text;
    private final Matcher matcher;
    private Token next;

    Tokens(String text) {
        this.text = text;
        this.matcher = TOKEN.matcher(text);
        this.next = scan(matcher);
    }

    Token peek() {
        return next;
    }

    Token take() {
        Token taken = next;
        next = scan(matcher);
        return taken;
    }

    /** Takes the next token if it is a given symbol. */
    boolean accept(String symbol) {
        boolean found = next.text().equals(symbol);
        if (found) {
            take();
        }
        return found;
    }

    InputException error(Token token, String cause) {
        int at = token.start();
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(text.length(), at + CONTEXT);
        String excerpt = (from > 0 ? "..." : "")
                + text.substring(from, to).replaceAll("\\p{Cntrl}", " ")
                + (to < text.length() ? "..." : "");
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        long line = text.chars().limit(at).filter(c -> c == '\n').count() + 1;
        String place = (line > 1 ? "line " + line + ", " : "") + "column " + (at - lineStart + 1);
        return new InputException(place + " of \"" + excerpt + "\": " + cause);
    }

    private static Token scan(Matcher matcher) {
        if (!matcher.find() || "".equals(matcher.group("symbol"))) {
            return new Token(Category.END, "", matcher.regionEnd());
        }
        if (matcher.group("number") != null) {
            return new Token(Category.NUMBER, matcher.group("number"), matcher.start("number"));
        }
        if (matcher.group("name") != null) {
            return new Token(Category.NAME, matcher.group("name"), matcher.start("name"));
        }
        return new Token(Category.SYMBOL, matcher.group("symbol"), matcher.start("symbol"));
    }
}
