package sctrellis;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              "polar",
              "channel",
              "decoder",
              "radio",
              "link",
              "gnuradio",
              "io",
              "service",
              "web",
              "lab",
              "cli")
          .map(name -> "sctrellis." + name + "..")
          .toList();

  private static final String MESSAGES = "sctrellis.v1";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("sctrellis");

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }

  @Test
  void everyClassLiesInAKnownPackage() {
    classes()
        .that()
        .resideOutsideOfPackages("sctrellis", MESSAGES)
        .should()
        .resideInAnyPackage(layers(0, LAYERS.size()))
        .check(PRODUCT);
  }

  @Test
  void noPackageUsesALaterOne() {
    for (int i = 0; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideOutsideOfPackages(layers(i, LAYERS.size()))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS.get(i))
          .check(PRODUCT);
    }
  }

  @Test
  void theLinkAndAllBelowItHaveNoSocketsThreadsOrMessages() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(0, LAYERS.indexOf("sctrellis.io..")))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(org\\.zeromq|zmq|sctrellis\\.v1)\\..*|java\\..*(Socket(Channel)?|\\.Thread|Executor.*)")
        .check(PRODUCT);
  }
}
