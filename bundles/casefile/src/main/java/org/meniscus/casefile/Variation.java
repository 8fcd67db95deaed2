package org.meniscus.casefile;

import java.util.ArrayList;
import java.util.List;
import org.meniscus.api.InputException;

/**
 * The values that one key takes in a study.
 *
 * @param origin the file and line, or the option
 */
public record Variation(String key, List<Object> values, String origin) {
    public Variation {
        if (!TomlSections.isKey(key)) {
            throw new InputException(origin + ": expected section.key, such as time.step, but found \"" + key + "\"");
        } else if (values.isEmpty()) {
            throw new InputException(origin + ": " + key + ": has no values");
        }
        key = String.join(".", TomlSections.parts(key));
        values = List.copyOf(values);
    }

    /** Parses {@code section.key=v1,v2}, where each value is a TOML value or else a string. */
    public static Variation parse(String option, String text) {
        String place = option + " " + text;
        int equals = text.indexOf('=');
        if (equals < 0) {
            throw new InputException(place + ": expected section.key=v1,v2, such as time.step=0.02,0.01");
        }
        List<Object> values = new ArrayList<>();
        for (String item : split(text.substring(equals + 1), place)) {
            if (item.isBlank()) {
                throw new InputException(place + ": value " + (values.size() + 1) + " is empty");
            }
            values.add(TomlSections.plain(TomlSections.value(item), place));
        }
        return new Variation(text.substring(0, equals), values, option);
    }

    /** Splits at the commas outside brackets and quotes. A TOML parser cannot, since strings may be bare. */
    private static List<String> split(String text, String place) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        int at = 0;
        while (at < text.length() && depth >= 0) {
            char c = text.charAt(at);
            if ((c == '"' || c == '\'')
                    && (depth > 0 || text.substring(start, at).isBlank())) {
                at = closingQuote(text, at, place);
            } else if ("[({".indexOf(c) >= 0) {
                depth++;
            } else if ("])}".indexOf(c) >= 0) {
                depth--;
            } else if (c == ',' && depth == 0) {
                items.add(text.substring(start, at));
                start = at + 1;
            }
            at++;
        }
        if (depth != 0) {
            throw new InputException(place + ": the brackets of value " + (items.size() + 1) + " do not match");
        }
        items.add(text.substring(start));
        return items;
    }

    private static int closingQuote(String text, int opening, String place) {
        char quote = text.charAt(opening);
        int at = opening + 1;
        while (at < text.length()) {
            if (text.charAt(at) == quote) {
                return at;
            }
            at += quote == '"' && text.charAt(at) == '\\' ? 2 : 1;
        }
        throw new InputException(place + ": a quote is not closed");
    }

    String place() {
        return origin + ": " + key;
    }
}
