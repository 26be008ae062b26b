package dev.safeform.table;

import static dev.safeform.table.Samples.fractions;
import static dev.safeform.table.Samples.refusal;
import static dev.safeform.table.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The spellings of a number. */
class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        0,8 | 4/5
        0,125 | 1/8
        .5 | 1/2
        1234,567 | 1234567/1000
        1,2E-06 | 3/2500000
        1.234e3 | 1234
        −2,5 | -5/2
        +3 | 3
        5% | 1/20
        2,5 % | 1/40
        1 234,5 | 2469/2
        1\u202F234\u00A0567 | 1234567
        1'234.5 | 2469/2
        1.234,5 | 2469/2
        1,234.5 | 2469/2
        1.234.567 | 1234567
        0,0 | 0
        """)
    void readsExactly(String cell, String value) {
        assertThat(table("Part;Rate / Relay;" + cell).column("Rate")).isEqualTo(fractions(value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n/a",
                "-",
                "#REF!",
                "2024-05-01",
                "01.05.2024",
                "1/2",
                "12:30",
                "TRUE",
                "NaN",
                "Infinity",
                "12 FIT",
                "1 2",
                "1,23,4",
                "10³",
                "0x10",
                "1d",
                "<5",
                "(5)",
                "1e999",
                "1e-999999999",
                "1,234",
                "1.234",
                "1.234%"
            })
    void refusesAnythingElse(String cell) {
        assertThat(refusal(() ->
                        table("Part;Qty;Rate / Fuse;1;2 / Relay;3;" + cell).column("Rate")))
                .contains("parts.csv, row 3, column `Rate`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Part;Rate / a;1,234 / b;0,5 | 617/500 1/2
        Part;Rate / a;1.234 / b;0,5 | 1234 1/2
        Part;Rate / a;1,234 / b;0.5 | 1234 1/2
        Part;Mass;Rate / a;0,5;1.234 | 1234
        Part;Mass;Rate / a;0,5;1,234 | 617/500
        Part,Rate / a,1.234 | 617/500
        Part,Rate / a,"1,234" / b,0.5 | 1234 1/2
        """)
    void theTableSettlesItsDecimalSign(String text, String values) {
        assertThat(table(text).column("Rate")).isEqualTo(fractions(values));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Part;Rate / a;1,234 / b;0,5 / c;0.5",
                "Part,Rate / a,\"1,234\"",
                "Part,Rate / a,1.234 / b,\"0,5\"",
                "Pos.;Rate / 1.1;1.234 / 1.2;5",
                "Size;Rate / 2.5;1.234 / big;5",
                "Volt;Rate / 3.3;1,234 / 5;5",
                "Rate / 1,234 / 5"
            })
    void otherwiseItIsInDoubt(String text) {
        assertThat(refusal(() -> table(text).column("Rate")))
                .contains("row 2", "thousands mark", "write `1234` or", "2340`");
    }
}
