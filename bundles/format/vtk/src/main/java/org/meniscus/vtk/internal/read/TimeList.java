package org.meniscus.vtk.internal.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.AsciiFormat;
import org.meniscus.vtk.internal.codec.XmlFile;

/** Reads the files that list a series: ParaView's PVD, and its .series in JSON. */
final class TimeList {
    /**
     * A dataset at a time.
     *
     * @param part those of one part and time are the same region with other fields
     */
    record Entry(double time, String part, Path file) {
        Entry {
            if (!Double.isFinite(time)) {
                throw new InputException("the time is " + time);
            }
            time += 0.0;
        }
    }

    static final Pattern COLLECTION = Pattern.compile("<VTKFile[^>]*[\"']Collection");

    private TimeList() {}

    /** Returns the datasets that a file lists; itself at time 0, if it is no series. */
    static List<Entry> of(Path file) throws IOException {
        String start = DataFiles.startOf(file);
        List<Entry> entries;
        if (start.replaceFirst("^\357\273\277", "").strip().startsWith("{")) {
            entries = ofJson(file);
        } else if (COLLECTION.matcher(start).find()
                || file.toString().toLowerCase(Locale.ROOT).endsWith(".pvd")) {
            entries = XmlFile.read(file, xml -> ofCollection(xml, file));
        } else {
            entries = List.of(new Entry(0, "", file));
        }
        if (entries.isEmpty()) {
            throw new InputException(file + ": the series lists no dataset");
        }
        return entries;
    }

    private static List<Entry> ofCollection(XmlFile xml, Path file) throws IOException {
        if (!xml.attribute("type").equals("Collection")) {
            throw new InputException("holds " + XmlFile.quoted(xml.attribute("type")) + ", not a Collection");
        }
        List<Entry> entries = new ArrayList<>();
        while (xml.nextElement()) {
            if (xml.name().equals("DataSet")) {
                entries.add(new Entry(
                        AsciiFormat.number(xml.attribute("timestep", "0").strip()),
                        xml.attribute("group", "") + "/" + xml.attribute("part", "0"),
                        XmlFile.fileBeside(file, xml.attribute("file"))));
            }
        }
        return entries;
    }

    private static List<Entry> ofJson(Path file) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (InputStream stream = Files.newInputStream(file);
                JsonParser json = new JsonFactory().createParser(stream)) {
            try {
                for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                    if (token == JsonToken.START_OBJECT
                            && json.getParsingContext().getParent().inArray()) {
                        entries.add(entry(json, file));
                    }
                }
            } catch (InputException | JsonProcessingException | CharConversionException e) {
                String cause = e instanceof JsonProcessingException fault
                        ? "not valid JSON, or cut short: " + fault.getOriginalMessage()
                        : e.getMessage();
                throw new InputException(
                        file + ": line " + json.currentLocation().getLineNr() + ": " + cause, e);
            }
        }
        return entries;
    }

    private static Entry entry(JsonParser json, Path file) throws IOException {
        Map<String, String> values = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            json.nextToken();
            values.put(json.currentName(), json.getText());
            json.skipChildren();
        }
        String name = values.get("name");
        String time = values.get("time");
        if (name == null || time == null) {
            throw new InputException("each of the files needs a name and a time");
        }
        return new Entry(AsciiFormat.number(time), "", XmlFile.fileBeside(file, name));
    }
}
