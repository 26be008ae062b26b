package dev.safeform.algebra;

import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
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
            startLog4j();
        }
        if (lacks("/org/slf4j/impl/StaticLoggerBinder.class")
                && lacks("/META-INF/services/org.slf4j.spi.SLF4JServiceProvider")) {
            startSlf4j();
        }
    }

    private static boolean lacks(String resource) {
        return LoggingNotices.class.getResource(resource) == null;
    }

    /** Log4j reads its properties once, as it starts, so they are set for that moment only. */
    private static void startLog4j() {
        Map<String, String> quiet = Map.of(
                LOG4J_FACTORY,
                "org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
                "log4j2.simplelogLevel",
                "OFF");
        List<String> unset = quiet.keySet().stream()
                .filter(key -> System.getProperty(key) == null)
                .toList();
        unset.forEach(key -> System.setProperty(key, quiet.get(key)));
        try {
            LogManager.getContext(false);
        } finally {
            unset.forEach(System::clearProperty);
        }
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
