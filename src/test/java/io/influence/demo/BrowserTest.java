package io.influence.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.influence.docs.CypherBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the demo's printed instructions in the real Neo4j Browser, and saves the drawings in target. */
@EnabledIfSystemProperty(named = "browser", matches = "true", disabledReason = "needs Chromium; run with -Dbrowser")
class BrowserTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String FRAME = "[data-testid=frame]";

    private static final String STYLE = """
            :style node {diameter: 64px; border-width: 2px; font-size: 14px;}
            relationship {color: #7C8794; shaft-width: 2px; font-size: 8px; padding: 0px; caption: " ";}
            node.Person {color: #C5DDF2; border-color: #6FA3CF; text-color-internal: #1A2B3C; caption: "{name}";}
            node.Seed {color: #F79767; border-color: #D95F1E; diameter: 100px; font-size: 24px;}""";

    @TempDir
    static Path scratch;

    private static JavaProcess demo;
    private static Chromium browser;

    @BeforeAll
    static void connect() throws IOException {
        demo = new JavaProcess(scratch, Demo.class.getName(), "serve=true");
        browser = new Chromium(scratch);
        browser.open(demo.awaitOutput("Browser: (http\\S+)\\R"));
        String port = demo.awaitOutput("Bolt: +\\S+:(\\d+)");
        await().atMost(PATIENCE)
                .until(() -> browser.script("return document.querySelector('[data-testid=boltaddress]')?.value")
                        .asText()
                        .endsWith(":" + port));
        browser.click("[data-testid=connect]");
        await().atMost(PATIENCE)
                .until(() -> browser.texts("[data-testid=activeEditor]").get(0).contains("neo4j$"));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        demo.close();
    }

    @Test
    void listsTheSeedsThatTheDemoPrinted() throws IOException {
        run(demo.awaitOutput("(?s)(CALL influence.skim.*?);"));

        assertThat(browser.awaitTexts(FRAME + " tbody tr"))
                .hasSize(10)
                .first()
                .asString()
                .contains('"' + demo.awaitOutput("(?m)^ +1  (\\S+)") + '"');
    }

    @Test
    void drawsSeedsAndWhomTheyReach() throws IOException {
        run(STYLE);
        run(demo.awaitOutput("(?s)paste this into Browser:\\s+(.*?);"));

        assertThat(browser.awaitTexts(FRAME + " g.node")).hasSize(5 * 12);
        assertThat(browser.awaitTexts(FRAME + " g.relationship")).hasSizeGreaterThanOrEqualTo(5 * 11);
        assertThat(browser.texts("[data-testid=property-details-overview-node-label-Seed]"))
                .containsExactly("Seed (5)");

        savePicture("browser.png");
    }

    @Test
    void drawsTheMeetingsThatPassedAnInfectionOn() throws IOException {
        String[] statements =
                Files.readString(Path.of("cypher-examples", "21-spread.cypher")).split(";\\R");
        run(statements[0]);
        await().atMost(PATIENCE).until(() -> browser.texts(FRAME).toString().matches("(?is).*completed after.*"));
        run(":config autoComplete: false");
        try {
            run(statements[statements.length - 1]);

            assertThat(browser.awaitTexts(FRAME + " g.node"))
                    .map(String::strip)
                    .containsExactlyInAnyOrder("Ann", "Bo", "Cy", "Di", "Ed");
            stillPicture();
            assertThat(browser.texts(FRAME + " g.relationship")).hasSize(4);
            savePicture("spread.png");
        } finally {
            run(":config autoComplete: true");
        }
    }

    @Test
    void drawsAttackPathsAndWhereToCutThem() throws IOException {
        String[] statements = Files.readString(Path.of("cypher-examples", "24-attack-paths.cypher"))
                .split(";\\R");
        for (String write : new String[] {statements[0], statements[2]}) {
            run(write);
            await().atMost(PATIENCE).until(() -> browser.texts(FRAME).toString().matches("(?is).*completed after.*"));
        }
        run(statements[3]);

        assertThat(browser.awaitTexts(FRAME + " g.node")).hasSize(8);
        await().atMost(PATIENCE)
                .until(() -> browser.texts(FRAME + " g.relationship").size() == 8 + 2);
        assertThat(browser.texts("[data-testid=property-details-overview-relationship-type-REVOKE]"))
                .containsExactly("REVOKE (2)");
        savePicture("attack-paths.png");
    }

    @Test
    void drawsTheTutorialsSpread() throws IOException {
        List<CypherBlock> blocks = CypherBlock.allIn(Path.of("docs", "tutorial.md"));
        for (CypherBlock block : blocks) {
            for (String statement : block.statements()) {
                run(statement);
                if (statement.contains("influence.trace")) {
                    assertThat(browser.awaitTexts(FRAME + " g.node")).hasSize(11 + 8);
                    assertThat(browser.awaitTexts(FRAME + " g.relationship")).hasSize(10 + 7);
                    savePicture("tutorial.png");
                } else {
                    await(statement)
                            .atMost(PATIENCE)
                            .until(() -> browser.texts(FRAME).toString().matches("(?is).*completed after.*"));
                }
            }
        }
    }

    private static void savePicture(String name) throws IOException {
        browser.click(FRAME + " [title^=Collapse][title*=properties]");
        browser.click(FRAME + " [title=Fullscreen]");
        browser.click("[data-testid=frameCommand]");
        stillPicture();
        browser.click("[aria-label=zoom-to-fit]");
        Files.write(Path.of("target", name), stillPicture());
        browser.click(FRAME + " [title=Close]");
    }

    private static byte[] stillPicture() {
        AtomicReference<byte[]> picture = new AtomicReference<>();
        await("a still layout")
                .atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Arrays.equals(picture.getAndSet(browser.screenshot(FRAME)), picture.get()));
        return picture.get();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("io.influence.docs.ExamplesTest#examples")
    void runsAPastedExample(Path example) throws IOException {
        String script = Files.readString(example);
        long statements = script.lines()
                .filter(line -> line.endsWith(";") && !line.startsWith("//"))
                .count();

        run(script);

        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(browser.texts("[data-testid=multi-statement-list-icon][title$=success]"))
                                .hasSize((int) statements));
    }

    private static void run(String cypher) throws IOException {
        submit(":clear");
        await().atMost(PATIENCE).until(() -> browser.texts(FRAME).isEmpty());
        submit(cypher);
    }

    private static void submit(String text) throws IOException {
        browser.paste("#monaco-main-editor textarea", text);
        browser.click("[data-testid=editor-Run]");
    }
}
