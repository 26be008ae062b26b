package dev.safeform.export;

import dev.safeform.diagnostic.Spelling;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.Range;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A workbook whose formulas come with their values. fastexcel writes the one or the other, so the values are put in afterwards. */
final class Cells {
    private static final Pattern SHEET = Pattern.compile("xl/worksheets/sheet(\\d+)\\.xml");
    private static final Pattern FORMULA = Pattern.compile("<c r=\"(\\w+)\"((?: s=\"\\d+\")?)[^>]*>(<f>[^<]*</f>)");
    /** With no other date in it, a model always gives the same bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final Workbook workbook = new Workbook(written, "safeform", "1.0");
    private final List<Worksheet> sheets = new ArrayList<>();
    private final Map<String, Object> values = new HashMap<>();

    Worksheet sheet(String name) {
        sheets.add(workbook.newWorksheet(name));
        return sheets.get(sheets.size() - 1);
    }

    /** The value is a number, a truth value or a plain word. A number that is not finite is left out. */
    void formula(Worksheet sheet, int row, int column, String formula, Object value) {
        sheet.formula(
                row, column, formula.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
        if (!(value instanceof Double number) || Double.isFinite(number)) {
            values.put((sheets.indexOf(sheet) + 1) + Spelling.column(column) + (row + 1), value);
        }
    }

    /** Names a cell for all sheets. */
    static void name(Worksheet sheet, int row, int column, String name) {
        Range cell = sheet.range(row, column, row, column);
        cell.setFolderScope(true);
        cell.setName(name);
    }

    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            workbook.finish();
            try (ZipFile parts = ZipFile.builder()
                            .setSeekableByteChannel(new SeekableInMemoryByteChannel(written.toByteArray()))
                            .get();
                    ZipOutputStream zip = new ZipOutputStream(out)) {
                for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                    ZipEntry entry = new ZipEntry(part.getName());
                    entry.setTimeLocal(DATE);
                    zip.putNextEntry(entry);
                    zip.write(finished(
                                    part.getName(),
                                    new String(parts.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8))
                            .getBytes(StandardCharsets.UTF_8));
                }
            }
        } catch (IOException inMemory) {
            throw new UncheckedIOException(inMemory);
        }
        return out.toByteArray();
    }

    private String finished(String part, String xml) {
        Matcher sheet = SHEET.matcher(part);
        if (!sheet.matches()) {
            return part.startsWith("docProps/") ? xml.replaceAll("<dcterms:created.*?</dcterms:created>", "") : xml;
        }
        return FORMULA.matcher(xml).replaceAll(cell -> {
            Object value = values.get(sheet.group(1) + cell.group(1));
            String type = value instanceof Boolean ? " t=\"b\"" : value instanceof String ? " t=\"str\"" : "";
            return "<c r=\"$1\"$2" + type + ">$3"
                    + (value == null
                            ? ""
                            : "<v>" + (value instanceof Boolean truth ? (truth ? "1" : "0") : value) + "</v>");
        });
    }
}
