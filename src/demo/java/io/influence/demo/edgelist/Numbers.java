package io.influence.demo.edgelist;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them: with a decimal point or comma, an exponent or a percent sign. */
final class Numbers {
    private static final Pattern INTEGER = Pattern.compile("-?\\d+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})? ?%?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numbers() {}

    static boolean isInteger(String cell) {
        return INTEGER.matcher(cell).matches();
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** Tools that hold every column as floats write 12 as 12.0 or 1.2e+01. */
    static boolean isWhole(String cell) {
        return !Double.isNaN(wholeOrNan(cell));
    }

    static double wholeOrNan(String cell) {
        double value = isNumber(cell) && !cell.endsWith("%") ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
        return value == Math.rint(value) ? value : Double.NaN;
    }

    static double[] weights(List<Row> rows, int column) {
        return read(rows, column, "weight");
    }

    /**
     * One number a row. 1,234 is a fraction only where another number shows that the comma is the decimal mark.
     *
     * @param what the numbers are, for an error
     */
    static double[] read(List<Row> rows, int column, String what) {
        boolean decimalComma = rows.stream()
                .map(row -> row.cell(column))
                .anyMatch(cell ->
                        cell.contains(",") && !MAYBE_THOUSANDS.matcher(cell).matches());
        String groupingMark = decimalComma ? "." : ",";
        return rows.stream()
                .mapToDouble(row -> number(row, row.cell(column), groupingMark, what))
                .toArray();
    }

    private static double number(Row row, String cell, String groupingMark, String what) {
        if (cell.contains(groupingMark) && MAYBE_THOUSANDS.matcher(cell).matches()) {
            throw row.error("the " + what + " '" + cell + "' could be thousands or a fraction." + " Write " + what
                    + "s with a decimal point and no thousands mark.");
        }
        double value = Double.NaN;
        if (isNumber(cell)) {
            BigDecimal number =
                    new BigDecimal(cell.replace(',', '.').replace("%", "").strip());
            value = number.movePointLeft(cell.endsWith("%") ? 2 : 0).doubleValue();
        }
        if (!Double.isFinite(value)) {
            throw row.error((cell.isEmpty()
                            ? row.quoted() + " has no " + what
                            : "the " + what + " '" + cell + "' is not a number")
                    + ". Mend it, or name only source and target, such as -Dcolumns=1,2.");
        }
        return value;
    }
}
