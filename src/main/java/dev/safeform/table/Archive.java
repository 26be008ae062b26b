package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * What a workbook's zip holds. It is unpacked once for this, since the sizes that it states may be false.
 *
 * @param awaitsCalculation whether its writer asks a spreadsheet to compute the formulas on opening it
 */
record Archive(boolean hasStyles, boolean awaitsCalculation) {
    private static final Pattern CALCULATE = Pattern.compile("fullCalcOnLoad=[\"'](?:1|true)");

    static Archive inspect(String file, byte[] bytes) throws IOException {
        boolean hasStyles = false;
        boolean awaitsCalculation = false;
        long unpacked = 0;
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            if (zip.getEntry("content.xml") != null) {
                throw new Refusal(file + " is an OpenDocument file", Formats.SAVE_AGAIN);
            }
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                Interruption.check();
                byte[] content;
                try (InputStream in = zip.getInputStream(entry)) {
                    content = in.readNBytes((int) (Limit.TABLE_BYTES.most() - unpacked + 1));
                }
                unpacked += content.length;
                Limit.TABLE_BYTES.check(unpacked, "keep only the parts list in " + file + ", or save it as CSV");
                // The library does not check this, and a changed digit is still valid XML.
                CRC32 sum = new CRC32();
                sum.update(content);
                if (sum.getValue() != entry.getCrc()) {
                    throw Formats.damaged(file);
                }
                if (entry.getName().equals("[Content_Types].xml")) {
                    hasStyles = new String(content, StandardCharsets.UTF_8).contains("spreadsheetml.styles+xml");
                } else if (entry.getName().endsWith("workbook.xml")) {
                    awaitsCalculation = CALCULATE
                            .matcher(new String(content, StandardCharsets.UTF_8))
                            .find();
                }
            }
        }
        return new Archive(hasStyles, awaitsCalculation);
    }
}
