package org.meniscus.tables;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;

/** A parsed JSON object. Each getter throws {@link InputException} if its key is missing or of another type. */
public record JsonObject(Map<String, Object> values) {
    public int integer(String key) {
        return get(key, Integer.class);
    }

    public double number(String key) {
        return get(key, Number.class).doubleValue();
    }

    public boolean flag(String key) {
        return get(key, Boolean.class);
    }

    public String text(String key) {
        return get(key, String.class);
    }

    public JsonObject object(String key) {
        return get(key, JsonObject.class);
    }

    public <T> List<T> list(String key, Class<T> type) {
        List<?> items = get(key, List.class);
        return items.stream().map(item -> as(key, item, type)).toList();
    }

    private <T> T get(String key, Class<T> type) {
        return as(key, values.get(key), type);
    }

    private static <T> T as(String key, @Nullable Object value, Class<T> type) {
        if (value == null || !type.isInstance(value)) {
            throw new InputException("\"" + key + "\" is missing or of the wrong type");
        }
        return type.cast(value);
    }
}
