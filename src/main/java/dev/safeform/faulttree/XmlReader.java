package dev.safeform.faulttree;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.Decoder;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads an XML file with the JDK's parser. No DTD is read, so no entity can reach another file. */
final class XmlReader {
    private final XMLStreamReader reader;
    private final Source source;
    private final List<String> lines;
    private final Map<Integer, Span> spans = new HashMap<>();

    private XmlReader(XMLStreamReader reader, Source source) {
        this.reader = reader;
        this.source = source;
        this.lines = source.text().lines().toList();
    }

    static Element root(String name, byte[] bytes) {
        Limit.TREE_BYTES.check(bytes.length, "is " + name + " a fault tree?");
        Source source = new Source(
                name,
                new String(bytes, Decoder.charset(bytes, null))
                        .replace("\r\n", "\n")
                        .replace('\r', '\n'));
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new ByteArrayInputStream(bytes));
            while (reader.next() != XMLStreamConstants.START_ELEMENT) {
                Interruption.check();
            }
            Element root = new XmlReader(reader, source).element(1);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException wrong) {
            Location at = wrong.getLocation();
            throw new Refusal(
                    new Span(
                            source,
                            at == null ? 1 : Math.max(1, at.getLineNumber()),
                            at == null ? 1 : Math.max(1, at.getColumnNumber()),
                            1),
                    "this is not well-formed XML: "
                            + String.valueOf(wrong.getMessage())
                                    .replaceFirst("(?s).*Message: ", "")
                                    .replaceFirst("\\.$", ""),
                    "");
        }
    }

    private Element element(int depth) throws XMLStreamException {
        Interruption.check();
        int line = Math.max(1, Math.min(lines.size(), reader.getLocation().getLineNumber()));
        Span span = spans.computeIfAbsent(line, this::wholeLine);
        Limit.NESTING.check(2L * depth, span, "name the inner formulas as gates");
        String tag = reader.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        List<Element> children = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement() && reader.getLocalName().equals("label")) {
                notes.add(0, reader.getElementText().strip());
            } else if (reader.isStartElement() && reader.getLocalName().equals("attributes")) {
                element(depth + 1)
                        .children()
                        .forEach(one -> notes.add(one.attributes().get("name") + " = "
                                + one.attributes().get("value")));
            } else if (reader.isStartElement()) {
                children.add(element(depth + 1));
            } else if (reader.isCharacters() && !reader.isWhiteSpace()) {
                throw new Refusal(
                        span,
                        "`<" + tag + ">` holds text, which only a label may",
                        "a number is written like <float value=\"0.1\"/>");
            }
        }
        return new Element(tag, attributes, children, String.join("; ", notes), span);
    }

    private Span wholeLine(int number) {
        String line = lines.get(number - 1);
        return new Span(
                source,
                number,
                line.length() - line.stripLeading().length() + 1,
                line.strip().length());
    }
}
