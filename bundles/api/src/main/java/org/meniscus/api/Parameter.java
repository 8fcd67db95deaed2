package org.meniscus.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The description of one key of a service: its type, default, range and help. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    private final String name;
    private final String help;
    private final ValueType<T> type;
    private final @Nullable T defaultValue;
    private final Range range;

    private record Range(double lower, boolean lowerIncluded, double upper) {
        static final Range ALL = new Range(Double.NEGATIVE_INFINITY, true, Double.POSITIVE_INFINITY);

        boolean contains(double value) {
            return (lowerIncluded ? value >= lower : value > lower) && value <= upper;
        }
    }

    private Parameter(String name, String help, ValueType<T> type, @Nullable T defaultValue, Range range) {
        this.name = name;
        this.help = help;
        this.type = type;
        this.defaultValue = defaultValue;
        this.range = range;
    }

    private static <T> Parameter<T> of(String name, String help, ValueType<T> type) {
        return new Parameter<>(name, help, type, null, Range.ALL);
    }

    /** Describes a key that is true or false. */
    public static Parameter<Boolean> flag(String name, String help) {
        return of(name, help, ValueType.FLAG);
    }

    /** Describes a whole number. */
    public static Parameter<Integer> integer(String name, String help) {
        return of(name, help, ValueType.INTEGER);
    }

    /** Describes a finite number. */
    public static Parameter<Double> number(String name, String help) {
        return of(name, help, ValueType.NUMBER);
    }

    /** Describes a text. A bare number is taken as its digits. */
    public static Parameter<String> text(String name, String help) {
        return of(name, help, ValueType.TEXT);
    }

    /** Describes a file that is read. A case gives it relative to itself, a service gets it absolute, and no result replaces it. */
    public static Parameter<String> file(String name, String help) {
        return of(name, help, ValueType.FILE);
    }

    /** Describes a formula. A case in which it is none is refused. */
    public static Parameter<String> formula(String name, String help) {
        return of(name, help, ValueType.FORMULA);
    }

    /** Describes a list of formulas. A single one is taken as a list of one. */
    public static Parameter<List<String>> formulas(String name, String help) {
        return of(name, help, ValueType.FORMULAS);
    }

    /** Describes a list of whole numbers. A single value is taken as a list of one. */
    public static Parameter<List<Integer>> integers(String name, String help) {
        return of(name, help, ValueType.INTEGER.list("whole numbers"));
    }

    /** Describes a list of finite numbers. A single value is taken as a list of one. */
    public static Parameter<List<Double>> numbers(String name, String help) {
        return of(name, help, ValueType.NUMBER.list("numbers"));
    }

    /** Describes a list of texts. A single value is taken as a list of one. */
    public static Parameter<List<String>> texts(String name, String help) {
        return of(name, help, ValueType.TEXT.list("texts"));
    }

    /** Returns this parameter with a value for when the case gives none. */
    public Parameter<T> withDefault(T value) {
        return new Parameter<>(name, help, type, value, range);
    }

    /** Returns this parameter limited to numbers that are not below {@code lower}. */
    public Parameter<T> atLeast(double lower) {
        return new Parameter<>(name, help, type, defaultValue, new Range(lower, true, range.upper));
    }

    /** Returns this parameter limited to numbers above {@code lower}. */
    public Parameter<T> above(double lower) {
        return new Parameter<>(name, help, type, defaultValue, new Range(lower, false, range.upper));
    }

    /** Returns this parameter limited to numbers that are not above {@code upper}. */
    public Parameter<T> atMost(double upper) {
        return new Parameter<>(name, help, type, defaultValue, new Range(range.lower, range.lowerIncluded, upper));
    }

    /** Returns the key. */
    public String name() {
        return name;
    }

    /** Returns one line that says what the key does. */
    public String help() {
        return help;
    }

    /** Returns whether this describes a {@link #file}. */
    public boolean isFile() {
        return type.equals(ValueType.FILE);
    }

    /** Returns whether this describes a {@link #formula} or {@link #formulas}. */
    public boolean isFormula() {
        return type.equals(ValueType.FORMULA) || type.equals(ValueType.FORMULAS);
    }

    /** Returns the value that holds when the case gives none. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns the type and the range in words, such as "a number, at least 0". */
    public String expects() {
        StringBuilder words = new StringBuilder(type.words());
        if (Double.isFinite(range.lower)) {
            words.append(range.lowerIncluded ? ", at least " : ", above ").append(plain(range.lower));
        }
        if (Double.isFinite(range.upper)) {
            words.append(", at most ").append(plain(range.upper));
        }
        return words.toString();
    }

    /**
     * Converts a boolean, number, string or list to this parameter's type.
     *
     * @throws InputException if it is of another type or out of range; the message leaves the key to the caller
     */
    public T convert(Object value) {
        return type.converter()
                .apply(value)
                .filter(this::inRange)
                .orElseThrow(() -> new InputException("must be " + expects() + ", but is "
                        + (value instanceof String ? "\"" + value + "\"" : value)));
    }

    private boolean inRange(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().allMatch(this::inRange);
        }
        return !(value instanceof Number number) || range.contains(number.doubleValue());
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
