package dev.safeform.report.figure;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints into a PNG, with no display. */
public final class Raster {
    private static final double ZOOM = 3;
    private static final double MOST_PIXELS = 4e7;

    private Raster() {}

    /** The face of all figures, or a refusal where Java cannot draw text. */
    public static Font font(int style, double size) {
        requireGraphics();
        try {
            Font font = new Font(Font.SANS_SERIF, style, 1).deriveFont((float) size);
            font.getStringBounds("t", new FontRenderContext(null, true, true));
            return font;
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new Refusal(
                    "Java finds no font to draw text with",
                    "install fontconfig, harfbuzz and a font such as DejaVu Sans, or write a .tex file");
        }
    }

    /**
     * Unless it is headless, Java opens the display even to draw into memory. Whether it is headless is one choice for
     * the whole application, so the library does not make it. After the first failure the error is a linkage error.
     */
    private static void requireGraphics() {
        try {
            GraphicsEnvironment.getLocalGraphicsEnvironment();
        } catch (AWTError | LinkageError noDisplay) {
            throw new Refusal(
                    "Java cannot start its graphics, for want of a usable display or of its own libraries",
                    "start a full Java runtime with -Djava.awt.headless=true, or write a .tex file");
        }
    }

    /** A picture of this size in CSS pixels. */
    public static byte[] png(double width, double height, Consumer<Graphics2D> painter) {
        double zoom = Math.min(ZOOM, Math.sqrt(MOST_PIXELS / (width * height)));
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(width * zoom), (int) Math.ceil(height * zoom), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(zoom, zoom);
        graphics.addRenderingHints(hints());
        painter.accept(graphics);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = interruptible(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Compressing the largest picture takes seconds, and writes as it goes. */
    private static MemoryCacheImageOutputStream interruptible(ByteArrayOutputStream bytes) {
        return new MemoryCacheImageOutputStream(bytes) {
            @Override
            public void write(byte[] data, int from, int length) throws IOException {
                Interruption.check();
                super.write(data, from, length);
            }
        };
    }

    static RenderingHints hints() {
        RenderingHints hints = new RenderingHints(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        hints.put(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        hints.put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        hints.put(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return hints;
    }
}
