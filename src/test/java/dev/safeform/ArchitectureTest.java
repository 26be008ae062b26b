package dev.safeform;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.safeform");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "org.antlr, syntax export",
        "org.matheclipse, algebra",
        "edu.jas, algebra",
        "org.hipparchus, numeric",
        "org.apache.commons.csv, table",
        "org.apache.commons.compress, table export",
        "org.dhatim, table export",
        "picocli, cli"
    })
    void onlyItsOwnersSeeEachLibrary(String library, String owners) {
        noClasses()
                .that()
                .resideOutsideOfPackages(Stream.of(owners.split(" "))
                        .map(owner -> "dev.safeform." + owner + "..")
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(CLASSES);
    }

    /** Any other thread would not be reused, and would not hear of an interrupt. */
    @Test
    void onlyOnePackageStartsThreads() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.safeform.work", "dev.safeform.cli..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.concurrent\\.(.*Executor.*|ForkJoin.*|CompletableFuture)")
                .orShould()
                .callMethod(Thread.class, "start")
                .check(CLASSES);
    }

    /** It may also have Symja loaded early, which changes no result. */
    @Test
    void theCommandLineUsesOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage("dev.safeform.cli..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.safeform\\.(?!cli\\.|algebra\\.SymjaStart$)[a-z]+\\..*")
                .check(CLASSES);
    }

    @Test
    void theLibraryNeverPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.safeform.cli")
                .and()
                .haveNameNotMatching(".*LoggingNotices.*")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }
}
