package org.meniscus.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How a parameter's type is spelt, and which values stand for it. */
record ValueType<T>(String words, Function<Object, Optional<T>> converter) {
    static final ValueType<Boolean> FLAG = new ValueType<>(
            "true or false", value -> value instanceof Boolean flag ? Optional.of(flag) : Optional.empty());
    static final ValueType<Double> NUMBER = new ValueType<>("a number", ValueType::finite);
    static final ValueType<Integer> INTEGER = new ValueType<>(
            "a whole number",
            value -> finite(value).filter(x -> x == x.intValue()).map(Double::intValue));
    static final ValueType<String> TEXT = new ValueType<>(
            "a text",
            value -> value instanceof String || finite(value).isPresent()
                    ? Optional.of(value.toString())
                    : Optional.empty());

    static final ValueType<String> FILE = new ValueType<>("a path", TEXT.converter);
    static final ValueType<String> FORMULA = new ValueType<>("a formula", TEXT.converter);
    static final ValueType<List<String>> FORMULAS = FORMULA.list("formulas");

    ValueType<List<T>> list(String plural) {
        return new ValueType<>("a list of " + plural, value -> {
            List<?> given = value instanceof List<?> list ? list : List.of(value);
            List<T> converted = given.stream()
                    .flatMap(item -> converter.apply(item).stream())
                    .toList();
            return converted.size() == given.size() ? Optional.of(converted) : Optional.empty();
        });
    }

    private static Optional<Double> finite(Object value) {
        return value instanceof Number number && Double.isFinite(number.doubleValue())
                ? Optional.of(number.doubleValue())
                : Optional.empty();
    }
}
