package dev.safeform.report.figure;

import dev.safeform.print.Xml;
import java.awt.Graphics2D;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Paints into an {@code svg} element that holds no ids, so that many can stand in one page. */
final class SvgCanvas {
    /** Curves are cut to the frame already, and the root names the fonts. */
    private static final Set<String> DROPPED =
            Set.of("clip-path", "font-family", "text-rendering", "shape-rendering", "xml:space", "stroke-miterlimit");

    private SvgCanvas() {}

    static String paint(int width, int height, String description, Consumer<Graphics2D> painter) {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
        context.setPrecision(2);
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        painter.accept(graphics);
        StringBuilder svg =
                new StringBuilder(Markup.svgStart(width, height, description, "font-size=\"12\" stroke=\"black\""));
        write(graphics.getTopLevelGroup(), svg);
        return svg + "</svg>\n";
    }

    private static void write(Node node, StringBuilder svg) {
        if (node instanceof Text text) {
            svg.append(Xml.escape(text.getData()));
        } else if (node instanceof Element element && !element.getTagName().equals("defs")) {
            svg.append('<').append(element.getTagName());
            for (int i = 0; i < element.getAttributes().getLength(); i++) {
                Node attribute = element.getAttributes().item(i);
                if (!DROPPED.contains(attribute.getNodeName())) {
                    svg.append(" " + attribute.getNodeName() + "=\"" + Xml.escape(attribute.getNodeValue()) + "\"");
                }
            }
            svg.append('>');
            for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
                write(child, svg);
            }
            svg.append("</").append(element.getTagName()).append(">\n");
        }
    }
}
