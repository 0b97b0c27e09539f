package dev.scanwash.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.fields.find.FieldExtractor;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.Vote;
import dev.scanwash.output.Sink;
import dev.scanwash.output.WaitingFiles;
import dev.scanwash.page.codes.CodeFinder;
import dev.scanwash.read.Steps;
import dev.scanwash.score.Tally;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import org.junit.jupiter.api.Test;

/** The seams along which the reading of a scan can be changed. */
class SeamsTest {
  private static final JavaClasses CLASSES = ModulesTest.CLASSES;

  @Test
  void theValuesThatFlowKnowNothingThatMakesThem() {
    String[] values = {
      "dev.scanwash.scan", "dev.scanwash.fields", "dev.scanwash.codes", "dev.scanwash.ocr"
    };
    classes()
        .that()
        .resideInAnyPackage(values)
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(values)
                .or(JavaClass.Predicates.resideInAPackage("dev.scanwash.model.core"))
                .or(
                    JavaClass.Predicates.belongToAnyOf(
                        Box.class, Point.class, Homography.class, Tally.class))
                .or(JavaClass.Predicates.resideOutsideOfPackage("dev.scanwash..")))
        .check(CLASSES);
  }

  @Test
  void sideEffectsCodesAndFieldsEachHaveOnePlace() {
    noClasses()
        .that()
        .haveSimpleNameEndingWith("Step")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Steps.class, Corpus.class, Sink.class, WaitingFiles.class)
        .check(CLASSES);
    onlyUsedBy(CodeFinder.class, "CodesStep");
    onlyUsedBy(FieldExtractor.class, "FieldsStep");
    onlyUsedBy(Sink.class, "Steps");
  }

  @Test
  void onlyAnEngineVotesAndNobodyAsksWhichEngineItIs() {
    noClasses()
        .that()
        .doNotHaveSimpleName("BothEngines")
        .and()
        .doNotHaveSimpleName("CrnnEngine")
        .should()
        .callMethod(Vote.class, "between", Reading.class, Reading.class)
        .check(CLASSES);
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .map(InstanceofCheck::getRawType))
        .isNotEmpty()
        .noneMatch(asked -> asked.isAssignableTo(OcrEngine.class));
  }

  @Test
  void findersAndRecognisersKnowNoEngine() {
    noClasses()
        .that()
        .resideInAnyPackage("..ocr.line", "..ocr.tesseract", "..ocr.paddle")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..ocr.engine")
        .check(CLASSES);
  }

  private static void onlyUsedBy(Class<?> type, String user) {
    noClasses()
        .that()
        .resideOutsideOfPackage(type.getPackageName())
        .and()
        .doNotHaveSimpleName(user)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(type)
        .check(CLASSES);
  }
}
