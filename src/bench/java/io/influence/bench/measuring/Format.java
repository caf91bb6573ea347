package io.influence.bench.measuring;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the report prints them. What is not finite is a blank. */
public final class Format {
    private Format() {}

    public static String seconds(double seconds) {
        return seconds < 1 ? rounded(seconds * 1e3, " ms") : rounded(seconds, " s");
    }

    public static String megabytes(double bytes) {
        return rounded(bytes / (1 << 20), " MB");
    }

    public static String times(double ratio) {
        return rounded(ratio, "×");
    }

    public static String percent(double ratio) {
        return finite("%.2f%%", 100 * ratio);
    }

    public static String amount(double amount) {
        return finite(amount < 10 ? "%.3f" : amount < 1000 ? "%.1f" : "%,.0f", amount);
    }

    public static String count(double count) {
        return finite("%,.0f", count);
    }

    public static String rounded(double value, String unit) {
        return rounded(value, unit, 3);
    }

    public static String rounded(double value, String unit, int significantDigits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                                .round(new MathContext(significantDigits))
                                .stripTrailingZeros()
                                .toPlainString()
                        + unit
                : "";
    }

    private static String finite(String pattern, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : "";
    }
}
