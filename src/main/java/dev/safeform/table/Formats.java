package dev.safeform.table;

import dev.safeform.diagnostic.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the kind of a file by its content, since programs also save plain text as .xls. */
final class Formats {
    static final String SAVE_AGAIN = "open it in a spreadsheet, and save it as .xlsx or CSV";

    private Formats() {}

    static Grid read(String file, byte[] bytes, @Nullable String sheet) {
        String start = new String(bytes, 0, Math.min(16, bytes.length), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4")) {
            return Workbook.read(file, bytes, sheet);
        }
        if (start.startsWith("\320\317\021\340")) {
            throw new Refusal(file + " is an old .xls workbook, or has a password", SAVE_AGAIN + ", with no password");
        }
        if (file.toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            throw damaged(file);
        }
        String text = Encodings.decode(bytes);
        if (text.indexOf('\0') >= 0
                || Pattern.compile("(?i)\\s*+(?:%PDF|<(?:\\?xml|!doctype|html|table))")
                        .matcher(text)
                        .lookingAt()) {
            throw new Refusal(file + " is not CSV, tab-separated text or .xlsx", SAVE_AGAIN);
        }
        if (sheet != null) {
            throw new Refusal(file + " is text, and has no sheets", "leave out `sheet`");
        }
        return DelimitedText.read(file, text);
    }

    static Refusal damaged(String file) {
        return new Refusal(file + " is damaged, or is not an ordinary .xlsx workbook", SAVE_AGAIN);
    }
}
