package org.meniscus.vtk.internal.codec;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.meniscus.api.InputException;

/** The elements of a VTK XML file, one after another. A DTD is refused, so no entity is expanded or fetched. */
public final class XmlFile {
    private static final int LONGEST_QUOTE = 60;

    private final Markup markup;
    private final XMLStreamReader xml;
    private int level;

    /** Takes an open file, and returns what is read from it. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(XmlFile xml) throws IOException;
    }

    private XmlFile(Markup markup) throws IOException {
        this.markup = markup;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(new InputStreamReader(markup, StandardCharsets.UTF_8));
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Reads a file from its VTKFile element on. A fault gets the file and the line in front. */
    public static <T> T read(Path file, Reading<T> reading) throws IOException {
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
            XmlFile xml = new XmlFile(new Markup(stream));
            try {
                if (!xml.nextElement() || !xml.name().equals("VTKFile")) {
                    throw new InputException("not a VTK file: it does not start with <VTKFile>");
                }
                return reading.from(xml);
            } catch (InputException e) {
                throw xml.isAtAppendedData()
                        ? e
                        : e.at("line " + Math.max(1, xml.xml.getLocation().getLineNumber()));
            }
        } catch (InputException e) {
            throw e.at(file.toString());
        }
    }

    /** Moves to the start of the next element, or returns false at the end. */
    public boolean nextElement() throws IOException {
        int event;
        do {
            event = next();
        } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_DOCUMENT);
        return event == XMLStreamConstants.START_ELEMENT;
    }

    public String name() {
        return xml.getLocalName();
    }

    /** Returns how many elements are open, this one included. */
    public int level() {
        return level;
    }

    private boolean isAtAppendedData() {
        return xml.isStartElement() && name().equals("AppendedData");
    }

    /** Returns the place in the file of the byte after the underscore that opens AppendedData. */
    public long appendedStart() throws IOException {
        return markup.appendedStart();
    }

    public String attribute(String name, String byDefault) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), byDefault);
    }

    public String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        if (value == null) {
            throw new InputException("<" + name() + "> lacks the attribute " + name);
        }
        return value;
    }

    /** Returns an attribute that is a whole number from 0. */
    public long count(String name) {
        String text = attribute(name).strip();
        if (!text.matches("[0-9]{1,18}")) {
            throw new InputException(name + " is " + quoted(text) + ", which is not a count");
        }
        return Long.parseLong(text);
    }

    /** Returns an attribute that is a list of numbers, as long as its default. */
    public double[] numbers(String name, double... byDefault) {
        String text = attribute(name, "").strip();
        double[] numbers = text.isEmpty()
                ? byDefault
                : Arrays.stream(text.split("\\s+", -1))
                        .mapToDouble(AsciiFormat::number)
                        .toArray();
        if (numbers.length != byDefault.length || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new InputException(name + " must be " + byDefault.length + " numbers, but is " + quoted(text));
        }
        return numbers;
    }

    /** Returns the file that another names, which must exist. */
    public static Path fileBeside(Path own, String name) {
        try {
            Path file = own.resolveSibling(name);
            if (!Files.isRegularFile(file)) {
                throw new InputException("the file " + file + " is missing");
            }
            return file;
        } catch (InvalidPathException e) {
            throw new InputException(quoted(name) + " is not a path on this system: " + e.getReason(), e);
        }
    }

    public static String quoted(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    /** Returns the ASCII text of this element as it comes, without that of the elements in it. */
    public InputStream text() {
        return new InputStream() {
            private char[] characters = {};
            private int position;
            private int end;
            private int depth = 1;

            @Override
            public int read() throws IOException {
                return position < end || refill() ? Math.min(characters[position++], 0xff) : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (position == end && !refill()) {
                    return -1;
                }
                int count = Math.min(length, end - position);
                for (int i = 0; i < count; i++) {
                    bytes[offset + i] = (byte) Math.min(characters[position++], 0xff);
                }
                return count;
            }

            private boolean refill() throws IOException {
                while (depth > 0 && position == end) {
                    next();
                    depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
                    if (depth == 1 && xml.isCharacters()) {
                        characters = xml.getTextCharacters();
                        position = xml.getTextStart();
                        end = position + xml.getTextLength();
                    }
                }
                return position < end;
            }
        };
    }

    private int next() throws IOException {
        try {
            int event = xml.next();
            level += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
            return event;
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    private static InputException malformed(XMLStreamException fault) throws IOException {
        if (fault.getNestedException() instanceof IOException cause) {
            throw cause;
        }
        String cause = String.valueOf(fault.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
        return new InputException("not valid XML, or cut short: " + cause, fault);
    }
}
