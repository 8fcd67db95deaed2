package org.meniscus.engine;

import org.meniscus.api.Settings;

/** A service, by name, and the values of its parameters. */
public record Choice(String name, Settings settings) {
    /** Returns a service with its defaults. */
    public static Choice of(String name) {
        return new Choice(name, Settings.DEFAULTS);
    }
}
