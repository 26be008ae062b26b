package dev.safeform.table;

import static dev.safeform.table.Samples.fractions;
import static dev.safeform.table.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.expr.Rational;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks from four writers. */
class WorkbookTest {
    private final Tables samples = Tables.in(Samples.FOLDER);

    @ParameterizedTest
    @ValueSource(strings = {"libreoffice.xlsx", "openpyxl.xlsx", "xlsxwriter.xlsx"})
    void readsWhatOtherToolsWrite(String file) {
        PartsList list = samples.read(file, null);
        assertThat(list.column("failure rate (fit)")).isEqualTo(fractions("25/2 4/5 250"));
        assertThat(list.name(3)).isEqualTo("Regulator");
        assertThat(samples.read(file, "PARTS").rows()).isEqualTo(3);
        assertThat(refusal(() -> list.column("Checked"))).contains(file, "row 4, column `Checked`", "date");
        assertThat(refusal(() -> samples.read(file, "Prats"))).contains("did you mean `Parts`?");
    }

    @Test
    void aFormulaGivesItsSavedValue() {
        PartsList list = samples.read("libreoffice.xlsx", null);
        assertThat(list.column("Product")).isEqualTo(fractions("50 96 250"));
        assertThat(refusal(() -> list.column("Ratio"))).contains("row 4", "`#DIV/0!` is not a number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"openpyxl.xlsx", "xlsxwriter.xlsx"})
    void aFormulaThatWasNeverComputedIsNotZero(String file) {
        assertThat(refusal(() -> samples.read(file, null).column("Product"))).contains("row 4", "no saved value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"libreoffice.xlsx", "openpyxl.xlsx"})
    void aSumFormulaIsNoPart(String file) {
        assertThat(refusal(() -> samples.read(file, "Summed"))).contains("sheet `Summed`, row 4", "total");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        B2+B3 | total of other rows
        SUM(B2,B3) | total of other rows
        1/($B$2+$B$3) | total of other rows
        B2*2 | no saved value
        Other!B2+Other!B3 | no saved value
        """)
    void aFormulaOfSeveralPartsIsNoPart(String formula, String message) throws IOException {
        byte[] book = book(sheet -> {
            sheet.value(1, 1, 5);
            sheet.value(2, 0, "Fuse");
            sheet.value(2, 1, 7);
            sheet.value(3, 0, "Board");
            sheet.formula(3, 1, formula);
        });
        assertThat(refusal(() -> rates(book))).contains("row 4", message);
    }

    @ParameterizedTest
    @CsvSource({
        "7.0000000000000007E-2, 7/100",
        "0.30000000000000004, 7500000000000001/25000000000000000",
        "1.9999999999999998E+23, 200000000000000000000000",
        "1.234, 617/500"
    })
    void aNumberIsItsShortestDecimal(BigDecimal saved, String value) throws IOException {
        assertThat(rates(book(sheet -> sheet.value(1, 1, saved)))).isEqualTo(fractions(value));
    }

    @Test
    void readsNumbersStoredAsTextAndWithUnitsInTheirFormat() throws IOException {
        assertThat(rates(book(sheet -> sheet.value(1, 1, " 0,8")))).isEqualTo(fractions("4/5"));
        assertThat(rates(book(sheet -> {
                    sheet.value(1, 1, 5);
                    sheet.style(1, 1).format("[Red]0.0\\h").set();
                    sheet.value(3, 5, "a remark beside the table");
                })))
                .isEqualTo(fractions("5"));
    }

    @Test
    void refusesOtherCells() throws IOException {
        List<Consumer<Worksheet>> fillings = List.of(
                sheet -> sheet.value(1, 1, true),
                sheet -> sheet.value(1, 1, "1,234"),
                sheet -> sheet.formula(1, 1, "1+1"),
                sheet -> sheet.style(1, 1).bold().set(),
                sheet -> {
                    sheet.value(1, 1, LocalDate.of(2024, 5, 12));
                    sheet.style(1, 1).format("d-mmm").set();
                });
        for (Consumer<Worksheet> filling : fillings) {
            byte[] book = book(filling);
            assertThat(refusal(() -> rates(book))).contains("sheet `Parts`, row 2, column `Rate`");
        }
    }

    @Test
    void refusesOtherFiles() throws IOException {
        byte[] book = book(sheet -> sheet.value(1, 1, 5));
        assertThat(refusal(() -> rates(Arrays.copyOf(book, book.length / 2)))).contains("damaged");
        assertThat(refusal(() -> rates(new byte[0]))).contains("damaged");
        assertThat(refusal(() -> rates(HexFormat.of().parseHex("d0cf11e0a1b11ae1"))))
                .contains("old .xls");
        byte[] open = zip(Map.of("content.xml", "<a/>"));
        assertThat(refusal(() -> rates(open))).contains("OpenDocument");
        byte[] large = zip(Map.of("xl/workbook.xml", " ".repeat(50_000_001)));
        assertThat(refusal(() -> rates(large))).contains("50,000,000 bytes");
    }

    @Test
    void leavesExternalEntitiesAlone(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "777");
        byte[] book = edited(
                book(sheet -> sheet.value(1, 1, 555)),
                xml -> xml.replace("<v>555", "<v>&x;")
                        .replace(
                                "<worksheet",
                                "<!DOCTYPE worksheet [<!ENTITY x SYSTEM \"" + other.toUri() + "\">]><worksheet"));
        assertThat(refusal(() -> rates(book))).doesNotContain("777");
    }

    private static List<Rational> rates(byte[] book) {
        return PartsList.of(Formats.read("parts.xlsx", book, null)).column("Rate");
    }

    /** The sheet to fill comes after a hidden one. */
    private static byte[] book(Consumer<Worksheet> filling) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            book.newWorksheet("Settings").setVisibilityState(VisibilityState.HIDDEN);
            Worksheet sheet = book.newWorksheet("Parts");
            sheet.value(0, 0, "Part");
            sheet.value(0, 1, "Rate");
            sheet.value(1, 0, "Relay");
            filling.accept(sheet);
        }
        return out.toByteArray();
    }

    private static byte[] edited(byte[] book, UnaryOperator<String> edit) throws IOException {
        Map<String, String> entries = new HashMap<>();
        try (ZipFile zip = ZipFile.builder().setByteArray(book).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                entries.put(
                        entry.getName(),
                        edit.apply(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)));
            }
        }
        return zip(entries);
    }

    private static byte[] zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return out.toByteArray();
    }
}
