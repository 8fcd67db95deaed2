package org.meniscus.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values that a case gives to a service's parameters. Immutable. */
public final class Settings {
    /** Leaves every parameter at its default. */
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = values;
    }

    /**
     * Checks values against their descriptions and adds the defaults.
     *
     * @throws InputException naming the key, if it is unknown or its value is not valid
     */
    public static Settings of(List<Parameter<?>> parameters, Map<String, ?> given) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        for (String key : given.keySet()) {
            if (!names.contains(key)) {
                throw Names.unknown("key", key, names);
            }
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            read(parameter, given).ifPresent(value -> values.put(parameter.name(), value));
        }
        return new Settings(Collections.unmodifiableMap(values));
    }

    /**
     * Returns the value of a parameter, or its default.
     *
     * @throws InputException if it has neither
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .orElseThrow(() -> new InputException("the key \"" + parameter.name() + "\" is required: "
                        + parameter.expects() + " (" + parameter.help() + ")"));
    }

    /** Returns the value of a parameter, or its default, if it has either. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return read(parameter, values);
    }

    /** Returns the values by key, in the order of their descriptions. */
    public Map<String, Object> asMap() {
        return values;
    }

    private static <T> Optional<T> read(Parameter<T> parameter, Map<String, ?> values) {
        Object value = values.get(parameter.name());
        try {
            return value == null ? parameter.defaultValue() : Optional.of(parameter.convert(value));
        } catch (InputException e) {
            throw e.at(parameter.name());
        }
    }
}
