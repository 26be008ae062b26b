package dev.safeform.report;

import dev.safeform.testing.Cli;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads pictures with the JDK's XML parser. */
final class Svg {
    private Svg() {}

    /** Every text in the picture that a run printed, which must be well formed. */
    static List<String> texts(Cli run) {
        try {
            NodeList texts = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(run.result())))
                    .getElementsByTagName("text");
            return IntStream.range(0, texts.getLength())
                    .mapToObj(i -> texts.item(i).getTextContent())
                    .toList();
        } catch (IOException | SAXException | ParserConfigurationException broken) {
            throw new AssertionError(run.out(), broken);
        }
    }
}
