package io.influence.demo.edgelist;

import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The trimmed cells of one record, without empty ones at its end. */
record Row(long line, List<String> cells) {
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int width() {
        return cells.size();
    }

    EdgeListException error(String message) {
        return new EdgeListException(line, message);
    }

    String quoted() {
        return "'" + StringUtils.abbreviate(StringUtils.normalizeSpace(String.join(" | ", cells)), 80) + "'";
    }
}
