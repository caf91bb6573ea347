package io.influence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = Stream.of(
                    "runtime", "graph", "model", "oracle", "greedy", "projection", "config", "procedure", "schedule")
            .map(layer -> "io.influence." + layer + "..")
            .toList();
    private static final int ENGINE_LAYERS = 5;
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
