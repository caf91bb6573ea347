package io.influence.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A header and rows of text, as Markdown, an example's comment and cypher-shell all draw them between bars. */
record TextTable(List<List<String>> lines) {
    private static final Pattern RULE = Pattern.compile("[-+|: ]*-[-+|: ]*");
    private static final Pattern NUMBER = Pattern.compile("(~?)(-?\\d[\\d,]*(?:\\.\\d+)?)");
    private static final double ROUGHLY = 0.05;

    /** Every run of lines that start with a bar. Rules between them are skipped. */
    static List<TextTable> allIn(List<String> text) {
        List<TextTable> tables = new ArrayList<>();
        boolean inTable = false;
        for (String line : text) {
            if (RULE.matcher(line).matches()) {
                continue;
            }
            if (line.startsWith("|")) {
                if (!inTable) {
                    tables.add(new TextTable(new ArrayList<>()));
                }
                tables.get(tables.size() - 1)
                        .lines
                        .add(Arrays.asList(line.strip().substring(1).split("\\|")));
            }
            inTable = line.startsWith("|");
        }
        return tables;
    }

    /** Numbers must agree to the last digit printed here, or within 5% after a tilde. Quotes do not count. */
    void assertDescribes(TextTable actual) {
        String both = "expected " + lines + " but got " + actual.lines;
        assertThat(actual.lines).as("%s", both).hasSameSizeAs(lines);
        for (int row = 0; row < lines.size(); row++) {
            assertThat(actual.lines.get(row)).as("%s", both).hasSameSizeAs(lines.get(row));
            for (int column = 0; column < lines.get(row).size(); column++) {
                assertCell(cell(row, column), actual.cell(row, column), both);
            }
        }
    }

    private String cell(int row, int column) {
        return lines.get(row).get(column).replaceAll("[\"'`]", "").strip();
    }

    private static void assertCell(String expected, String actual, String context) {
        Matcher number = NUMBER.matcher(expected);
        if (!number.matches()) {
            // cypher-shell prints TRUE, FALSE and NULL in capitals.
            assertThat(actual).as("%s", context).isIn(expected, keyword(expected));
            return;
        }
        BigDecimal printed = new BigDecimal(number.group(2).replace(",", ""));
        double tolerance = number.group(1).isEmpty()
                ? printed.ulp().doubleValue() / 2 * (1 + 1e-9)
                : printed.abs().doubleValue() * ROUGHLY;
        assertThat(Double.parseDouble(actual)).as("%s", context).isCloseTo(printed.doubleValue(), within(tolerance));
    }

    private static String keyword(String cell) {
        return cell.matches("true|false|null") ? cell.toUpperCase(Locale.ROOT) : cell;
    }
}
