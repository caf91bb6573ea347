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

    /** One weight a row. 1,234 is a fraction only where another weight shows that the comma is the decimal mark. */
    static double[] weights(List<Row> rows, int column) {
        boolean decimalComma = rows.stream()
                .map(row -> row.cell(column))
                .anyMatch(cell ->
                        cell.contains(",") && !MAYBE_THOUSANDS.matcher(cell).matches());
        String groupingMark = decimalComma ? "." : ",";
        return rows.stream()
                .mapToDouble(row -> weight(row, row.cell(column), groupingMark))
                .toArray();
    }

    private static double weight(Row row, String cell, String groupingMark) {
        if (cell.contains(groupingMark) && MAYBE_THOUSANDS.matcher(cell).matches()) {
            throw row.error("the weight '" + cell + "' could be thousands or a fraction."
                    + " Write weights with a decimal point and no thousands mark.");
        }
        double weight = Double.NaN;
        if (isNumber(cell)) {
            BigDecimal number =
                    new BigDecimal(cell.replace(',', '.').replace("%", "").strip());
            weight = number.movePointLeft(cell.endsWith("%") ? 2 : 0).doubleValue();
        }
        if (!Double.isFinite(weight)) {
            throw row.error(
                    (cell.isEmpty() ? row.quoted() + " has no weight" : "the weight '" + cell + "' is not a number")
                            + ". Mend it, or name only source and target, such as -Dcolumns=1,2.");
        }
        return weight;
    }
}
