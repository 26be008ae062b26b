package dev.safeform.testing;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.report.figure.Raster;
import java.awt.Font;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips a class of tests where Java has no font to draw with, as on a bare headless JDK. */
public final class Fonts implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        try {
            Raster.font(Font.PLAIN, 10);
        } catch (Refusal none) {
            Tool.missing("a font, for " + context.getDisplayName());
        }
    }
}
