package org.meniscus.host.internal.flat;

import java.util.HashMap;
import java.util.Map;

/** The objects that a C program holds, by numbers that are never given twice. Use it from one thread. */
final class Handles {
    /** A number that stands for nothing, or for something else. */
    static final class Invalid extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Invalid(String message) {
            super(message);
        }
    }

    private record Entry(Object object, long owner) {}

    private final Map<Long, Entry> entries = new HashMap<>();
    private long last;

    /** Takes the handle with which this one ends, or 0. */
    long add(Object object, long owner) {
        entries.put(++last, new Entry(object, owner));
        return last;
    }

    <T> T get(long handle, Class<T> type) {
        Object object = entry(handle).object;
        if (!type.isInstance(object)) {
            throw new Invalid("the handle " + handle + " is of another kind than this argument needs");
        }
        return type.cast(object);
    }

    /** Forgets a handle and those that it owns, and returns its object. */
    Object remove(long handle) {
        Object object = entry(handle).object;
        entries.remove(handle);
        entries.values().removeIf(entry -> entry.owner == handle);
        return object;
    }

    private Entry entry(long handle) {
        Entry entry = entries.get(handle);
        if (entry == null) {
            throw new Invalid("the handle " + handle
                    + (handle > 0 && handle <= last ? " has been released" : " was never given"));
        }
        return entry;
    }
}
