package io.influence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final long MOST_ENGINE_LINES = 19_650;
    private static final int MOST_TUNING_CONSTANTS = 60;
    /** Each may import those before it. */
    private static final List<String> LAYERS = Stream.of(
                    "runtime.tuning",
                    "runtime",
                    "runtime.math",
                    "graph.column",
                    "graph",
                    "graph.shape",
                    "model.lanes",
                    "model",
                    "oracle..",
                    "greedy.objective",
                    "greedy.limit",
                    "greedy.search",
                    "greedy.coverage",
                    "greedy.sample",
                    "greedy.fresh",
                    "greedy.score",
                    "greedy.spread",
                    "greedy.pick",
                    "greedy.audit",
                    "greedy.certify",
                    "greedy.refine",
                    "greedy",
                    "block.problem",
                    "block.cascade",
                    "block.cut",
                    "block.search",
                    "block.pieces",
                    "block",
                    "projection..",
                    "config..",
                    "procedure..",
                    "schedule..")
            .map(layer -> "io.influence." + layer)
            .toList();

    private static final int ENGINE_LAYERS = LAYERS.indexOf("io.influence.block") + 1;
    private static final JavaClasses PLUGIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.influence");

    private static String[] layers(int from, int to) {
        return LAYERS.subList(from, to).toArray(String[]::new);
    }

    @Test
    void importsPointOnlyToEarlierLayers() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers(layer + 1, LAYERS.size()))
                    .check(PLUGIN);
        }
    }

    /** The package itself holds the interfaces that its rooms implement, and two faces that lead into them. */
    @Test
    void theRoomsOfTheOracleImportOneWay() {
        noClasses()
                .that()
                .resideInAnyPackage("..oracle", "..oracle.search")
                .and()
                .haveNameNotMatching(".*\\.(Oracles|RankSketches)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..oracle.rank", "..oracle.utility")
                .check(PLUGIN);
        noClasses()
                .that()
                .resideInAPackage("..oracle.rank")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..oracle.utility")
                .check(PLUGIN);
    }

    /** The released types that say what to read lie under the rooms that read it, and two faces lie over them. */
    @Test
    void importsInProjectionPointOneWay() {
        List<String> order = List.of(
                "time", "spec", "values", "source", "store", "query", "gds", "nodes", "warnings", "reading", "faces");
        for (JavaClass type : PLUGIN) {
            roomOf(type).ifPresent(room -> {
                assertThat(order).contains(room);
                assertThat(type.getDirectDependenciesFromSelf().stream()
                                .flatMap(use -> roomOf(use.getTargetClass()).stream()))
                        .as("what %s uses", type.getName())
                        .isSubsetOf(order.subList(0, order.indexOf(room) + 1));
            });
        }
    }

    private static Optional<String> roomOf(JavaClass type) {
        String top = "io.influence.projection";
        if (type.getPackageName().equals(top)) {
            return Optional.of(type.getName().matches(".*\\.(Database|Projector)\\b.*") ? "faces" : "spec");
        }
        return Optional.of(type.getPackageName())
                .filter(name -> name.startsWith(top))
                .map(name -> name.substring(top.length() + 1));
    }

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(PLUGIN);
    }

    @Test
    void everyPackageSaysWhatItHoldsAndNewOnesAreInternal() throws IOException {
        Path root = Path.of("src/main/java/io/influence");
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path folder : paths.filter(Files::isDirectory).skip(1).toList()) {
                String text = Files.readString(folder.resolve("package-info.java"));
                boolean released = folder.getParent().equals(root);
                assertThat(released || text.toLowerCase(Locale.ROOT).contains("internal"))
                        .as("%s is internal", folder)
                        .isTrue();
            }
        }
    }

    /** Every line is one that a newcomer must read. A new mechanism has to earn its place, or replace another. */
    @Test
    void theEngineDoesNotGrow() throws IOException {
        long lines = 0;
        for (String part : List.of("runtime", "graph", "model", "oracle", "greedy")) {
            try (Stream<Path> paths = Files.walk(Path.of("src/main/java/io/influence", part))) {
                for (Path file : paths.filter(Files::isRegularFile).toList()) {
                    lines += Files.readAllLines(file).size();
                }
            }
        }
        assertThat(lines).isBetween(1L, MOST_ENGINE_LINES);
    }

    @Test
    void theEngineHasFewTuningConstants() {
        assertThat(Stream.of(Tuned.class, Speed.class, Budgets.class, Threshold.class)
                        .flatMap(type -> Stream.of(type.getFields())))
                .hasSizeBetween(1, MOST_TUNING_CONSTANTS);
    }

    @Test
    void theEngineKnowsNothingOfNeo4j() {
        noClasses()
                .that()
                .resideInAnyPackage(layers(0, ENGINE_LAYERS))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.neo4j..")
                .check(PLUGIN);
    }

    @Test
    void oneClassCallsGds() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.GdsSource(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.neo4j.gds..")
                .check(PLUGIN);
    }

    @Test
    void noCursorSkipsTheCallersRights() {
        assertThat(accesses().map(JavaAccess::getName))
                .contains("allocateNodeCursor")
                .noneMatch(name -> name.startsWith("allocateFullAccess"));
    }

    /** The shipped GDS jar relocates its libraries and the Maven artifacts do not, so no other test would notice. */
    @Test
    void noGdsSignatureThatWeUseMentionsARelocatedLibrary() {
        assertThat(accesses()
                        .filter(access ->
                                access.getTargetOwner().getPackageName().startsWith("org.neo4j.gds"))
                        .flatMap(access ->
                                access.getTarget().resolveMember().orElseThrow().getAllInvolvedRawTypes().stream())
                        .filter(type -> !type.isPrimitive())
                        .map(JavaClass::getName))
                .contains("org.neo4j.gds.api.GraphStore")
                .allMatch(name -> name.startsWith("java.") || name.startsWith("org.neo4j."));
    }

    private static Stream<JavaAccess<?>> accesses() {
        return PLUGIN.stream().flatMap(type -> type.getAccessesFromSelf().stream());
    }
}
