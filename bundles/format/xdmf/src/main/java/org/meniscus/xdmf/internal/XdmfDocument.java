package org.meniscus.xdmf.internal;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.meniscus.api.InputException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The XML of a file, with its includes and references followed. It may name a DTD, but no entity is expanded or fetched. */
final class XdmfDocument {
    private static final Pattern PLAIN_DOCTYPE = Pattern.compile("<!DOCTYPE[^\\[\\]<>]*+(\\[\\s*+\\]\\s*+)?>");
    private static final Pattern POINTER = Pattern.compile("\\s*xpointer\\((.*)\\)\\s*", Pattern.DOTALL);
    private static final String LINE = "#line";
    private static final int DEEPEST = 32;

    /** The text, its tree and the numbers in it take about this many bytes for each of the file's. */
    private static final int HEAP_BYTES_PER_BYTE = 16;

    final Path file;
    private final Document tree;
    private final Map<String, List<Element>> selections = new HashMap<>();

    XdmfDocument(Path file) throws IOException {
        this.file = file;
        long limit = Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_BYTE);
        if (Files.size(file) > limit) {
            throw new InputException(file + ": the XML is larger than the " + (limit >> 20)
                    + " MiB that the heap has room for; write the arrays as HDF5");
        }
        String text = PLAIN_DOCTYPE
                .matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\uFEFF", ""))
                .replaceFirst(found -> found.group().replaceAll("[^\n]", ""));
        if (text.contains("<!DOCTYPE")) {
            throw new InputException(file
                    + ": a DOCTYPE that declares anything is not allowed; expand it first: xmllint --noent --dropdtd");
        }
        try {
            tree = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            tree.setStrictErrorChecking(false);
            parse(text);
        } catch (XMLStreamException e) {
            throw new InputException(
                    file + ": line "
                            + (e.getLocation() == null ? 1 : e.getLocation().getLineNumber())
                            + ": not valid XML, or cut short: "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", ""),
                    e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        if (!root().getTagName().equals("Xdmf")) {
            throw fault(root(), "not an XDMF file: it does not start with <Xdmf>");
        }
    }

    /** The tree is built from a stream, which tells each element's line. */
    private void parse(String text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
        Deque<org.w3c.dom.Node> open = new ArrayDeque<>(List.of(tree));
        while (xml.next() != XMLStreamConstants.END_DOCUMENT) {
            if (xml.isStartElement()) {
                Element element = tree.createElement(xml.getLocalName());
                element.setAttribute(LINE, String.valueOf(xml.getLocation().getLineNumber()));
                IntStream.range(0, xml.getAttributeCount())
                        .forEach(i -> element.setAttribute(xml.getAttributeLocalName(i), xml.getAttributeValue(i)));
                if (open.size() > DEEPEST) {
                    throw fault(element, "elements lie more than " + DEEPEST + " deep");
                }
                open.push(open.getFirst().appendChild(element));
            } else if (xml.isEndElement()) {
                open.pop();
            } else if (xml.isCharacters() && !xml.isWhiteSpace()) {
                open.getFirst().appendChild(tree.createTextNode(xml.getText()));
            }
        }
    }

    Element root() {
        return tree.getDocumentElement();
    }

    String place(Element element) {
        return file + ": line " + element.getAttribute(LINE);
    }

    InputException fault(Element element, String cause) {
        return new InputException(cause).at(place(element));
    }

    /** Returns the first of some attributes that an element has, in lower case; or else the default. */
    static String word(Element element, String byDefault, String... names) {
        return Arrays.stream(names)
                .filter(element::hasAttribute)
                .map(element::getAttribute)
                .findFirst()
                .orElse(byDefault)
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Returns the elements of one name in another. */
    List<Element> children(Element parent, String name) {
        List<Element> children = new ArrayList<>();
        for (org.w3c.dom.Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                (child.getTagName().equals("include") ? included(child) : List.of(child))
                        .stream()
                                .filter(element -> element.getTagName().equals(name))
                                .map(this::referred)
                                .forEach(children::add);
            }
        }
        return children;
    }

    Element child(Element parent, String name) {
        return children(parent, name).stream()
                .findFirst()
                .orElseThrow(() -> fault(parent, "<" + parent.getTagName() + "> lacks <" + name + ">"));
    }

    List<Element> all(String name) {
        return selected(root(), "//" + name);
    }

    private List<Element> included(Element include) {
        Matcher pointer = POINTER.matcher(include.getAttribute("xpointer"));
        if (!include.getAttribute("href").isEmpty() || !pointer.matches()) {
            throw fault(
                    include,
                    "only an include of xpointer(...) in the same file is read; expand it first: xmllint --xinclude");
        }
        return selected(include, pointer.group(1));
    }

    private Element referred(Element element) {
        String reference = element.getAttribute("Reference");
        return reference.isEmpty()
                ? element
                : selected(
                                element,
                                reference.equals("XML")
                                        ? element.getTextContent().strip()
                                        : reference)
                        .get(0);
    }

    private List<Element> selected(Element asking, String path) {
        List<Element> found = selections.computeIfAbsent(path, key -> {
            try {
                NodeList nodes = (NodeList)
                        XPathFactory.newDefaultInstance().newXPath().evaluate(path, tree, XPathConstants.NODESET);
                return IntStream.range(0, nodes.getLength())
                        .mapToObj(nodes::item)
                        .filter(Element.class::isInstance)
                        .map(Element.class::cast)
                        .toList();
            } catch (XPathExpressionException | RuntimeException e) {
                return List.of();
            }
        });
        if (found.isEmpty()) {
            throw fault(asking, "nothing in the file is at " + path);
        }
        return found;
    }
}
