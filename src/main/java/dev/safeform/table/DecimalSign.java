package dev.safeform.table;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write a number. Each takes the other's sign, a space or an apostrophe as its thousands mark. */
enum DecimalSign {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 400;

    private final char sign;
    private final Pattern form;

    DecimalSign(char sign, char other) {
        this.sign = sign;
        String fraction = "(?:[" + sign + "]\\d*+)?";
        String grouped = "[1-9]\\d{0,2}([ '’" + other + "])\\d{3}(?:\\1\\d{3})*+" + fraction;
        String plain = "(?:\\d++" + fraction + "|[" + sign + "]\\d++)(?:[eE][-+−–]?\\d{1,9})?";
        form = Pattern.compile("[-+−–]?(?:" + grouped + "|" + plain + ")(?: ?%)?");
    }

    static boolean spellsNumber(String text) {
        return POINT.reads(text) || COMMA.reads(text);
    }

    /** The sign that a number proves: 0,8 and 1.234.567 prove the comma, but 12, "12." and 1,234 prove nothing. */
    static Optional<DecimalSign> provenBy(String number) {
        boolean point = POINT.reads(number);
        return point == COMMA.reads(number) || number.endsWith(".")
                ? Optional.empty()
                : Optional.of(point ? POINT : COMMA);
    }

    boolean reads(String text) {
        return text.length() <= LONGEST && form.matcher(text).matches();
    }

    /** The value of a text that this sign reads. */
    BigDecimal value(String text) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == sign) {
                plain.append('.');
            } else if ("-−–".indexOf(c) >= 0) {
                plain.append('-');
            } else if (Character.isLetterOrDigit(c)) {
                plain.append(c);
            }
        }
        return new BigDecimal(plain.toString()).scaleByPowerOfTen(text.endsWith("%") ? -2 : 0);
    }
}
