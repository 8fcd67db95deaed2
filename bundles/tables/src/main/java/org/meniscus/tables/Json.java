package org.meniscus.tables;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;

/** Maps, lists, strings, booleans and numbers as JSON. It streams, since data binding is slow to start. */
public final class Json {
    private Json() {}

    /**
     * Returns indented JSON, all in ASCII, that ends with a line break.
     *
     * @throws RunException naming the key, if a number is not finite
     */
    public static String of(Map<String, ?> values) {
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator json = factory.createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                    Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER)));
            write(json, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    /** Reads an object, or throws {@link InputException}. */
    public static JsonObject parse(byte[] text) {
        try (JsonParser json = new JsonFactory().createParser(text)) {
            if (json.nextToken() != null && read(json) instanceof JsonObject object) {
                return object;
            }
            throw new InputException("holds no JSON object");
        } catch (IOException e) {
            throw new InputException("holds no valid JSON: " + e.getMessage(), e);
        }
    }

    /** Returns values as they would be read back. */
    public static JsonObject reparsed(Map<String, ?> values) {
        return parse(of(values).getBytes(StandardCharsets.UTF_8));
    }

    private static Object read(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> values = new LinkedHashMap<>();
            while (json.nextToken() != JsonToken.END_OBJECT) {
                String key = json.currentName();
                json.nextToken();
                values.put(key, read(json));
            }
            return new JsonObject(values);
        } else if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(json));
            }
            return items;
        } else if (token.isNumeric()) {
            return json.getNumberValue();
        }
        return token.isBoolean() ? json.getBooleanValue() : json.getText();
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            throw new RunException(
                    json.getOutputContext().getCurrentName() + " is not finite; check the scale of the input");
        } else {
            json.writeObject(value);
        }
    }
}
