package org.meniscus.vtk.internal.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A VTK XML file, decoded without any of the writer's code. */
record DecodedFile(Document document) {
    static DecodedFile of(Path file) throws Exception {
        return new DecodedFile(
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile()));
    }

    List<String> attributes(String tag, String name) {
        return elements(tag).map(element -> element.getAttribute(name)).toList();
    }

    double[] array(String name) throws IOException {
        Element array = elements("DataArray")
                .filter(e -> e.getAttribute("Name").equals(name))
                .findFirst()
                .orElseThrow();
        ByteBuffer bytes = inflate(array.getTextContent().strip());
        String type = array.getAttribute("type");
        DoubleStream.Builder values = DoubleStream.builder();
        while (bytes.hasRemaining()) {
            values.add(
                    switch (type) {
                        case "Float64" -> bytes.getDouble();
                        case "Int64" -> (double) bytes.getLong();
                        case "Int32" -> bytes.getInt();
                        case "UInt8" -> bytes.get();
                        default -> throw new AssertionError(type);
                    });
        }
        return values.build().toArray();
    }

    private Stream<Element> elements(String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
    }

    private static ByteBuffer inflate(String text) throws IOException {
        int blocks = (int) decode(text.substring(0, 12)).getLong();
        int headerLength = (8 * (3 + blocks) + 2) / 3 * 4;
        ByteBuffer header = decode(text.substring(0, headerLength));
        ByteBuffer data = decode(text.substring(headerLength));
        long fullSize = header.getLong(8);
        long lastSize = header.getLong(16) == 0 ? fullSize : header.getLong(16);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int block = 0; block < blocks; block++) {
            byte[] compressed = new byte[(int) header.getLong(24 + 8 * block)];
            data.get(compressed);
            try (var in = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
                assertEquals(block == blocks - 1 ? lastSize : fullSize, in.transferTo(all));
            }
        }
        assertEquals(0, data.remaining());
        return ByteBuffer.wrap(all.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer decode(String base64) {
        return ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
