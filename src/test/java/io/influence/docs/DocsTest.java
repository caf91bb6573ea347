package io.influence.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the Cypher blocks of each page, in order, on a database that starts empty. A table directly below a block is
 * the expected result of its last statement; see {@link TextTable#assertDescribes}.
 */
class DocsTest {
    @RegisterExtension
    static final ReadersDatabase DATABASE = new ReadersDatabase();

    static List<Path> pagesWithCypher() throws IOException {
        List<Path> pages = new ArrayList<>();
        try (Stream<Path> files = Stream.concat(Files.list(Path.of("")), Files.list(Path.of("docs")))) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().endsWith(".md") && !CypherBlock.allIn(file).isEmpty()) {
                    pages.add(file);
                }
            }
        }
        return pages;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pagesWithCypher")
    void pageShowsWhatItsCypherReturns(Path page) throws IOException {
        List<CypherBlock> blocks = CypherBlock.allIn(page);
        for (CypherBlock block : blocks) {
            try {
                List<TextTable> results =
                        block.statements().stream().map(DATABASE::run).toList();
                block.expected().ifPresent(table -> table.assertDescribes(results.get(results.size() - 1)));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(page + ":" + block.line() + ": " + e.getMessage(), e);
            }
        }
        assertThat(blocks)
                .as("%s needs a table of results directly below one of its Cypher blocks", page)
                .anyMatch(block -> block.expected().isPresent());
    }
}
