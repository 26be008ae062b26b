package dev.safeform.table;

import static dev.safeform.table.Samples.fractions;
import static dev.safeform.table.Samples.refusal;
import static dev.safeform.table.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.diagnostic.Interruption;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files, their paths and their encodings. */
class TablesTest {
    private static final String POLISH = "Część;Ilość\r\nPrzekaźnik;1\u00A0200\r\nRezystor;0,5\r\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"parts.csv, Relay", "parts-as-saved.csv, Przekaźnik"})
    void readsTheSamples(String file, String name) {
        PartsList list = Tables.in(Samples.FOLDER).read(file, null);
        assertThat(list.column("Failure rate (FIT)")).isEqualTo(fractions("25/2 4/5 250"));
        assertThat(list.column("quantity")).isEqualTo(fractions("4 120 1"));
        assertThat(list.name(1)).isEqualTo(name);
    }

    @Test
    void aGapSpoilsOnlyItsColumn() {
        PartsList list = Tables.in(Samples.FOLDER).read("parts-with-gap.csv", null);
        assertThat(list.column("Quantity")).isEqualTo(fractions("4 120"));
        assertThat(refusal(() -> list.column("Failure rate (FIT)")))
                .contains("parts-with-gap.csv, row 3, column `Failure rate (FIT)`: the cell is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsUnicodeWithAndWithoutAMark(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            PartsList list = table((mark + POLISH).getBytes(Charset.forName(encoding)));
            assertThat(list.column("ILOŚĆ")).isEqualTo(fractions("1200 1/2"));
            assertThat(list.name(1)).isEqualTo("Przekaźnik");
        }
    }

    @Test
    void readsALegacyCodePageWithoutGuessingNames() {
        PartsList list = table(POLISH.getBytes(Charset.forName("windows-1250")));
        assertThat(list.column("ilość")).isEqualTo(fractions("1200 1/2"));
        assertThat(list.name(1)).isEqualTo("Przeka\uFFFDnik");
    }

    @Test
    void readsAFileOnce() throws IOException {
        Path file =
                Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("a.csv"), "Rate\n1");
        Tables tables = Tables.in(folder);
        PartsList first = tables.read("data\\a.csv", null);
        Files.writeString(file, "Rate\n2");
        assertThat(tables.read("./data/../data/a.csv", null)).isSameAs(first);
        assertThat(tables.files()).containsExactly(file.toRealPath());
    }

    @Test
    void staysInTheFolder() throws IOException {
        Path outside = Files.writeString(folder.resolve("a.csv"), "Rate\n1");
        Path home = Files.createDirectory(folder.resolve("home"));
        Files.createSymbolicLink(home.resolve("link.csv"), outside);
        Files.createSymbolicLink(home.resolve("up"), folder);
        Tables tables = Tables.in(home);
        for (String path : List.of("../a.csv", "..\\a.csv", "x/../../a.csv", "link.csv", "up/a.csv", "up/none.csv")) {
            assertThat(refusal(() -> tables.read(path, null))).contains("leaves the model's folder");
        }
        for (String path : List.of(outside.toString(), "C:\\a.csv", "\\a.csv")) {
            assertThat(refusal(() -> tables.read(path, null))).contains("absolute");
        }
        assertThat(tables.files()).isEmpty();
    }

    @Test
    void explainsWhatCannotBeRead() throws IOException {
        Tables tables = Tables.in(Samples.FOLDER);
        assertThat(refusal(() -> Tables.none().read("parts.csv", null))).contains("standard input");
        assertThat(refusal(() -> tables.read("prats.csv", null))).contains("did you mean `parts.csv`?");
        assertThat(refusal(() -> tables.read("", null))).contains("is not a file");
        assertThat(refusal(() -> tables.read("a\0", null))).contains("not a valid path");
        assertThat(refusal(() -> tables.read("parts.csv", "A"))).contains("has no sheets");
        try (RandomAccessFile large =
                new RandomAccessFile(folder.resolve("large.csv").toFile(), "rw")) {
            large.setLength(50_000_001);
        }
        assertThat(refusal(() -> Tables.in(folder).read("large.csv", null))).contains("50,000,000 bytes");
    }

    @Test
    void hearsAnInterrupt() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> table("Rate / 1")).isInstanceOf(Interruption.class);
        } finally {
            Thread.interrupted();
        }
    }
}
