package io.influence.projection;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.influence.projection.gds.GdsSource;
import io.influence.projection.store.KernelSource;
import org.junit.jupiter.api.Test;

/** Keeps the package's use of Neo4j's internals where its package-info says, so that a new release has few places to break. */
class InternalApisTest {
    /** The supported API, and the internal types for property values and error codes, which are used throughout. */
    private static final String ANYWHERE =
            "org\\.neo4j\\.(graphdb|logging|values|kernel\\.api\\.exceptions\\.Status).*";

    @Test
    void onlyTheKernelAndGdsClassesUseThem() {
        assertThat(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackagesOf(Projector.class))
                .filteredOn(InternalApisTest::usesInternals)
                .extracting(JavaClass::getName)
                .contains(KernelSource.class.getName(), GdsSource.class.getName())
                .allMatch(name -> name.matches(".*\\.(Kernel|Gds)[\\w$]+"));
    }

    private static boolean usesInternals(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .map(dependency -> dependency.getTargetClass().getName())
                .anyMatch(name -> name.startsWith("org.neo4j.") && !name.matches(ANYWHERE));
    }
}
