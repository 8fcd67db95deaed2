package org.meniscus.engine;

import java.util.stream.Collectors;
import org.meniscus.api.Settings;

/** A service, by name, and the values of its parameters. */
public record Choice(String name, Settings settings) {
    /** Returns a service with its defaults. */
    public static Choice of(String name) {
        return new Choice(name, Settings.DEFAULTS);
    }

    /** Returns the name and the values, as they are typed in a swap. */
    public String words() {
        return name
                + settings.asMap().entrySet().stream()
                        .map(key -> " " + key.getKey() + "=" + key.getValue())
                        .collect(Collectors.joining());
    }
}
