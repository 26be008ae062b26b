package dev.safeform.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Rational;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Tables from text, in which a slash with spaces around it ends a line. */
final class Samples {
    static final Path FOLDER = Path.of("test-data/tables");

    private Samples() {}

    static PartsList table(String lines) {
        return table(lines.replace(" / ", "\n").replace("<tab>", "\t").getBytes(StandardCharsets.UTF_8));
    }

    static PartsList table(byte[] bytes) {
        return PartsList.of(Formats.read("parts.csv", bytes, null));
    }

    /** Fractions such as "25/2 4/5 250". */
    static List<Rational> fractions(String text) {
        return Arrays.stream(text.split(" "))
                .map(fraction -> (fraction + "/1").split("/"))
                .map(terms -> Rational.of(new BigInteger(terms[0]), new BigInteger(terms[1])))
                .toList();
    }

    /** The message with its advice. */
    static String refusal(Runnable work) {
        Refusal refusal = catchThrowableOfType(Refusal.class, work::run);
        assertThat(refusal).as("a refusal").isNotNull();
        assertThat(refusal.messages().get(0).span()).isNull();
        return refusal.messages().get(0).render();
    }
}
