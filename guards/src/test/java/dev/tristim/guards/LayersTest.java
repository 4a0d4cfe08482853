package dev.tristim.guards;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.tristim.guards.Project.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the compiled classes to the layers of docs/internals/architecture.md. */
class LayersTest {
  /** The modules that each may use. Tests may use any, through their public packages. */
  private static final Map<String, Set<String>> BELOW =
      Map.of(
          "proto", Set.of(),
          "engine", Set.of(),
          "job", Set.of("engine"),
          "measure", Set.of("engine", "job"),
          "press", Set.of("engine", "job", "measure"),
          "files", Set.of("engine", "job", "measure", "press"),
          "server", Set.of("proto", "engine", "job", "measure", "press", "files"),
          "client", Set.of("proto"),
          "cli", Set.of("proto", "engine", "job", "measure", "press", "files", "server", "client"),
          "loadtest",
              Set.of(
                  "proto", "engine", "job", "measure", "press", "files", "server", "client",
                  "cli"));

  private static final Map<Path, JavaClasses> imported = new HashMap<>();

  static Stream<String> modulesWithSources() {
    return Project.modules().stream()
        .filter(module -> Files.exists(ROOT.resolve(module, "src/main")));
  }

  static Stream<String> modulesButLoadtest() {
    return Project.modules().stream().filter(module -> !module.equals("loadtest"));
  }

  /** The modules form no cycle, so a cycle of packages would lie within one. */
  @ParameterizedTest
  @MethodSource("modulesWithSources")
  void noPackagesFormACycle(String module) {
    slices().matching("(**)").should().beFreeOfCycles().check(main(module));
  }

  @ParameterizedTest
  @MethodSource("modulesWithSources")
  void aModuleKeepsToItsOwnPackagesAndUsesOnlyModulesBelowIt(String module) {
    assertThat(BELOW).containsKey(module);
    classes().should().resideInAPackage(packages(module)).check(main(module));

    List<String> allowed = new ArrayList<>(List.of(packages(module)));
    BELOW.get(module).forEach(lower -> allowed.add(packages(lower)));
    noClasses()
        .should()
        .dependOnClassesThat(inPackages("dev.tristim..", allowed.toArray(String[]::new)))
        .check(main(module));
  }

  @ParameterizedTest
  @MethodSource("modulesButLoadtest")
  void noModuleUsesAnothersInternalPackages(String module) {
    for (JavaClasses classes : everything(module)) {
      noClasses()
          .should()
          .dependOnClassesThat(inPackages("dev.tristim..internal..", packages(module)))
          .check(classes);
    }
  }

  @Test
  void theEngineNeedsOnlyTheJdk() {
    classes()
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(packages("engine"), "org.jspecify..")
                .or(describe("are in the JDK", LayersTest::isInTheJdk)))
        .check(main("engine"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"job", "measure", "press", "files"})
  void aJobKnowsNoTransportTerminalFileNameOrHeapSize(String module) {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "picocli..",
                    "io.grpc..",
                    "com.google.protobuf..",
                    packages("proto"),
                    packages("client"))
                .or(belongToAnyOf(Path.class, Files.class, File.class)))
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .accessTargetWhere(
            describe(
                "the target is Runtime.maxMemory",
                access -> access.getTarget().getFullName().equals("java.lang.Runtime.maxMemory()")))
        .check(main(module));
  }

  @Test
  void theServersCoreKnowsNoTransport() {
    noClasses()
        .that()
        .resideInAPackage("dev.tristim.server.internal.core..")
        .should()
        .dependOnClassesThat(resideInAnyPackage("io.grpc..", "io.netty..", "org.eclipse.jetty.."))
        .check(main("server"));
  }

  @Test
  void theLinkerKnowsNoFileFormat() {
    noClasses()
        .that()
        .resideInAPackage("dev.tristim.engine.internal.link..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                "dev.tristim.engine.internal.icc..", "dev.tristim.engine.internal.lut.."))
        .check(main("engine"));
  }

  /** gRPC brings Guava along, so the compiler does not notice. */
  @ParameterizedTest
  @MethodSource("modulesWithoutGuava")
  void onlyAModuleThatDeclaresGuavaUsesIt(String module) {
    for (JavaClasses classes : everything(module)) {
      noClasses()
          .should()
          .dependOnClassesThat(resideInAPackage("com.google.common.."))
          .check(classes);
    }
  }

  /** The stubs in proto are generated, and have Guava's futures in their signatures. */
  static Stream<String> modulesWithoutGuava() {
    return Project.modules().stream()
        .filter(module -> !module.equals("proto"))
        .filter(module -> !Project.read(ROOT.resolve(module, "pom.xml")).contains(">guava<"));
  }

  private static String packages(String module) {
    return "dev.tristim." + (module.equals("proto") ? "v1" : module) + "..";
  }

  private static DescribedPredicate<JavaClass> inPackages(String packages, String... except) {
    return resideInAPackage(packages).and(DescribedPredicate.not(resideInAnyPackage(except)));
  }

  private static boolean isInTheJdk(JavaClass type) {
    JavaClass element = type.getBaseComponentType();
    return element.isPrimitive()
        || ModuleLayer.boot().modules().stream()
            .anyMatch(module -> module.getPackages().contains(element.getPackageName()));
  }

  private static JavaClasses main(String module) {
    return read(ROOT.resolve(module, "target/classes"));
  }

  /** Returns the module's classes and those of its tests, as far as it has either. */
  private static List<JavaClasses> everything(String module) {
    List<JavaClasses> classes = new ArrayList<>();
    if (Files.exists(ROOT.resolve(module, "src/main"))) {
      classes.add(main(module));
    }
    if (Files.exists(ROOT.resolve(module, "src/test/java"))) {
      classes.add(read(ROOT.resolve(module, "target/test-classes")));
    }
    return classes;
  }

  private static synchronized JavaClasses read(Path folder) {
    assertThat(folder).as("compiled classes").isNotEmptyDirectory();
    return imported.computeIfAbsent(folder, new ClassFileImporter()::importPath);
  }
}
