package org.meniscus.casefile.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.io.Decimals;

/** Parses the numbers of one table, which has decimal points or decimal commas, and refuses to guess between them. */
public final class DecimalNumbers {
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final int LONGEST_QUOTED = 40;

    private boolean commaIsDecimal;
    private boolean sawComma;
    private boolean sawPoint;
    private @Nullable String doubt;

    /** Starts a table, of which the caller may know that a comma does not group thousands. */
    public DecimalNumbers(boolean commaIsDecimal) {
        this.commaIsDecimal = commaIsDecimal;
    }

    public double parse(String field, String place) {
        String text = field.strip().replace('\u2212', '-');
        double value = Decimals.parse(text.replace(',', '.'));
        if (!Double.isFinite(value)) {
            String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
            throw new InputException(place + " must be a finite number, but is \"" + shown + "\"");
        }
        sawPoint |= text.contains(".");
        if (text.contains(",")) {
            sawComma = true;
            if (!MAYBE_THOUSANDS.matcher(text).matches()) {
                commaIsDecimal = true;
            } else if (doubt == null) {
                doubt = place + " is \"" + text + "\"";
            }
        }
        if (sawComma && sawPoint) {
            throw new InputException(
                    place + " is \"" + text
                            + "\", so the file has numbers with commas and with points; use one decimal mark and no thousands mark");
        }
        return value;
    }

    /** Refuses the table if none of its numbers has shown what its commas mean. */
    public void requireUnambiguous() {
        if (doubt != null && !commaIsDecimal) {
            throw new InputException(doubt + ", where the comma may mark decimals or thousands; use decimal points");
        }
    }
}
