package io.influence.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BenchArchitectureTest {
    private static final String ROOT = "io.influence.bench";
    private static final List<String> LAYERS = Stream.of(
                    ".measuring", ".workloads", ".judges", ".options", ".contestants", ".reporting", ".suites", "")
            .map(layer -> ROOT + layer)
            .toList();
    private static final Pattern TEST_CLASS = Pattern.compile(".*(Test(\\$.*)?|/SmallGraphs)\\.class");
    private static final JavaClasses BENCH = ArchConfiguration.withThreadLocalScope(configuration -> {
        // Only the names of what the benchmark uses matter, and reading Neo4j's classes would take seconds.
        configuration.setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(location -> !location.matches(TEST_CLASS))
                .importUrl(Benchmark.class.getResource(""));
    });

    @Test
    void everyPackageIsALayer() {
        assertThat(BENCH.stream().map(JavaClass::getPackageName)).hasSameElementsAs(LAYERS);
    }

    @Test
    void importsPointOnlyToEarlierLayers() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new))
                    .check(BENCH);
        }
    }

    @Test
    void judgesAndTheirGraphsShareNoCodeWithThePlugin() {
        String[] plain = {ROOT + ".judges", ROOT + ".workloads"};

        noClasses()
                .that()
                .resideInAnyPackage(plain)
                .should()
                .dependOnClassesThat(resideInAPackage("io.influence..").and(resideOutsideOfPackages(plain)))
                .check(BENCH);
    }

    @Test
    void noClassHasTheNameOfOneInThePlugin() throws IOException {
        assertThat(sourceNames("src/bench/java"))
                .contains("Benchmark.java")
                .doesNotContainAnyElementsOf(sourceNames("src/main/java"));
    }

    private static List<String> sourceNames(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".java") && !name.equals("package-info.java"))
                    .toList();
        }
    }
}
