package io.influence.demo.edgelist;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A total, a gap or an id that a spreadsheet has reformatted, which would load as a node of its own. */
record StrayId(Row row, String id) {
    private static final Set<String> MISSING = Set.of("NA", "N/A", "n/a", "#N/A", "NULL", "null", "NaN", "nan", "\\N");

    /** The share of ids that are whole numbers in a file of numbered nodes. Numbered users with named items have half. */
    private static final double NUMBERED_SHARE = 0.75;

    static Optional<StrayId> first(List<Row> rows, Columns columns) {
        long integers =
                rows.stream().flatMap(columns::ends).filter(Numbers::isInteger).count();
        boolean numbered = integers >= NUMBERED_SHARE * 2 * rows.size();
        for (Row row : rows) {
            for (String id : columns.ends(row).toList()) {
                boolean odd = !Numbers.isInteger(id) && (numbered || (integers > 0 && Numbers.isNumber(id)));
                if (odd || MISSING.contains(id)) {
                    return Optional.of(new StrayId(row, id));
                }
            }
        }
        return Optional.empty();
    }

    EdgeListException question(Columns columns) {
        return row.error("'%s' does not look like the other ids. Mend it; or, if it is one, add %s."
                .formatted(id, columns.option()));
    }

    String remark() {
        return ".\nOn line %d, '%s' does not look like the other ids, and is a node of its own"
                .formatted(row.line(), id);
    }
}
