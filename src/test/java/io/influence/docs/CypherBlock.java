package io.influence.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4j.shell.parser.ShellStatementParser;
import org.neo4j.shell.parser.StatementParser.ParsedStatement;

/** A fenced Cypher block of a Markdown page, with the table directly below it: the rows of its last statement. */
public record CypherBlock(int line, List<String> statements, Optional<TextTable> expected) {
    public static List<CypherBlock> allIn(Path page) throws IOException {
        List<String> lines =
                Files.readAllLines(page).stream().map(String::strip).toList();
        List<CypherBlock> blocks = new ArrayList<>();
        for (int start = 0; start < lines.size(); start++) {
            if (lines.get(start).equalsIgnoreCase("```cypher")) {
                List<String> rest = lines.subList(start + 1, lines.size());
                int end = rest.indexOf("```");
                List<String> table = rest.stream()
                        .skip(end + 1)
                        .dropWhile(String::isEmpty)
                        .takeWhile(line -> line.startsWith("|"))
                        .toList();
                blocks.add(new CypherBlock(
                        start + 1,
                        split(String.join("\n", rest.subList(0, end))),
                        TextTable.allIn(table).stream().findFirst()));
            }
        }
        return blocks;
    }

    private static List<String> split(String script) throws IOException {
        return new ShellStatementParser()
                .parse(script).statements().stream()
                        .map(ParsedStatement::statement)
                        .toList();
    }
}
