package dev.safeform.algebra;

import java.io.PrintStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Symja starts two logging interfaces, and each complains on standard error if the application has no binding for it.
 * This keeps those notices away without forcing a binding; one that the application has is left alone.
 */
final class LoggingNotices {
    private static final String LOG4J_FACTORY = "log4j2.loggerContextFactory";

    private LoggingNotices() {}

    static void prevent() {
        if (System.getProperty(LOG4J_FACTORY) == null
                && lacks("/META-INF/services/org.apache.logging.log4j.spi.Provider")) {
            System.setProperty(LOG4J_FACTORY, "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
            System.setProperty("log4j2.simplelogLevel", "OFF");
        }
        if (lacks("/org/slf4j/impl/StaticLoggerBinder.class")
                && lacks("/META-INF/services/org.slf4j.spi.SLF4JServiceProvider")) {
            startSlf4j();
        }
    }

    private static boolean lacks(String resource) {
        return LoggingNotices.class.getResource(resource) == null;
    }

    /** SLF4J has no setting for this. Whatever other threads print meanwhile passes through. */
    private static void startSlf4j() {
        PrintStream err = System.err;
        System.setErr(new PrintStream(err, true, Charset.defaultCharset()) {
            @Override
            public void println(@Nullable String line) {
                if (line == null || !line.startsWith("SLF4J")) {
                    err.println(line);
                }
            }
        });
        try {
            LoggerFactory.getILoggerFactory();
        } finally {
            System.setErr(err);
        }
    }
}
