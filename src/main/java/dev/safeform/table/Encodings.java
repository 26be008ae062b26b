package dev.safeform.table;

import dev.safeform.syntax.Decoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Decodes a table. A file does not say which legacy code page it is in, so its bytes past ASCII are kept as private
 * characters: numbers need none of them, and a header is tried in each page.
 */
final class Encodings {
    private static final int KEPT = 0xF700;
    private static final Pattern KEPT_BYTE = Pattern.compile("[\\uF780-\\uF7FF]");
    private static final List<String> PAGES = List.of(
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1257",
            "ISO-8859-2",
            "IBM850",
            "IBM852",
            "x-MacRoman",
            "Shift_JIS",
            "GBK",
            "UTF-8");

    private Encodings() {}

    static String decode(byte[] bytes) {
        Charset charset = Decoder.charset(bytes, null);
        String text = new String(bytes, charset);
        if (text.startsWith("\uFEFF")) {
            return text.substring(1);
        }
        if (!charset.equals(StandardCharsets.UTF_8) || Arrays.equals(text.getBytes(charset), bytes)) {
            return text;
        }
        StringBuilder kept = new StringBuilder(bytes.length);
        for (byte b : bytes) {
            int code = Byte.toUnsignedInt(b);
            // The no-break space marks thousands, and every Windows page has it at 0xA0.
            kept.append((char) (code < 0x80 || code == 0xA0 ? code : KEPT + code));
        }
        return kept.toString();
    }

    /** All that the text may say. */
    static List<String> readings(String text) {
        if (!KEPT_BYTE.matcher(text).find()) {
            return List.of(text);
        }
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) text.charAt(i);
        }
        return PAGES.stream()
                .filter(Charset::isSupported)
                .map(page -> new String(bytes, Charset.forName(page)))
                .toList();
    }

    /** The text with a replacement character for each letter that is not known. */
    static String shown(String text) {
        return KEPT_BYTE.matcher(text).replaceAll("\uFFFD");
    }
}
