package io.influence.demo.edgelist;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What separates the cells of a line. */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    private static final int SAMPLE_LINES = 200;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?[\\d.]+,\\d+ ?%?");

    /**
     * A cell that still holds another delimiter was probably split at the wrong one. A comma before a space does not
     * count, since names such as "Paris, Texas" have one.
     */
    private static final Pattern OTHER_DELIMITER = Pattern.compile("[\t;|]|,(?! )|^[\\d.]+ [\\d. ]+$");

    private final char character;

    Delimiter(char character) {
        this.character = character;
    }

    /** The delimiter with this name or character. */
    public static Optional<Delimiter> named(String name) {
        return Arrays.stream(values())
                .filter(d -> d.name().equalsIgnoreCase(name) || name.equals(String.valueOf(d.character)))
                .findFirst();
    }

    /** The delimiter that splits most lines; among equals, the only one that leaves sensible cells. */
    static Delimiter detect(List<String> lines) {
        List<String> sample = QUOTED.matcher(String.join(
                        "\n",
                        lines.stream()
                                .filter(line -> !line.isBlank())
                                .limit(SAMPLE_LINES)
                                .toList()))
                .replaceAll("text")
                .lines()
                .toList();
        Comparator<Delimiter> bySplitLines = Comparator.comparingLong(d -> d.splitLines(sample));
        Delimiter best = Arrays.stream(values()).max(bySplitLines).orElseThrow();
        // A delimiter may split one line fewer than the best: a title has spaces, but none of the real delimiter.
        long needed = Math.max(1, best.splitLines(sample) - (sample.size() > 2 ? 1 : 0));
        List<Delimiter> fitting = Arrays.stream(values())
                .filter(d -> d.splitLines(sample) >= needed)
                .toList();
        if (fitting.size() <= 1) {
            return best;
        }
        List<Delimiter> clean = fitting.stream()
                .filter(d ->
                        d.splitLines(sample.stream().filter(d::leavesCleanCells).toList()) >= needed)
                .toList();
        List<Delimiter> rivals = clean.isEmpty() ? fitting : clean;
        if (rivals.size() == 1 || rivals.equals(List.of(TAB, SPACE))) {
            return rivals.get(0);
        }
        int line = 0;
        while (lines.get(line).isBlank()) {
            line++;
        }
        throw new EdgeListException(
                line + 1L,
                "the cells from here on could be separated by %s or by %s. Say which, such as -Ddelimiter=%s."
                        .formatted(rivals.get(0), rivals.get(1), rivals.get(0)));
    }

    private long splitLines(List<String> sample) {
        return sample.stream().filter(line -> roughCells(line).size() > 1).count();
    }

    private boolean leavesCleanCells(String line) {
        return roughCells(line).stream()
                .allMatch(cell -> DECIMAL_COMMA.matcher(cell).matches()
                        || !OTHER_DELIMITER.matcher(cell).find());
    }

    private List<String> roughCells(String line) {
        return Pattern.compile(Pattern.quote(String.valueOf(character)))
                .splitAsStream(unify(line))
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private String unify(String line) {
        return this == SPACE ? line.strip().replace('\t', ' ') : line;
    }

    /** The records that hold anything, numbered from 1 by the line on which they start. */
    List<Row> split(List<String> lines) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        String text = String.join("\n", lines.stream().map(this::unify).toList()) + "\n";
        List<Row> rows = new ArrayList<>();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                if (!cells.isEmpty()) {
                    rows.add(new Row(line, cells));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new EdgeListException(
                    line, "a quote does not enclose a whole cell. Close it, and double any quote inside the cell.");
        }
        return rows;
    }

    private List<String> cells(CSVRecord record) {
        List<String> cells = record.stream()
                .map(String::strip)
                .filter(cell -> this != SPACE || !cell.isEmpty())
                .toList();
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return List.copyOf(cells.subList(0, width));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
