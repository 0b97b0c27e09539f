package dev.scanwash.it;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.net.CompactGenerator;
import dev.scanwash.model.net.Crnn;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.Layers;
import dev.scanwash.model.nn.Operations;
import dev.scanwash.model.nn.RowBatch;
import dev.scanwash.model.nn.RowOperations;
import dev.scanwash.model.nn.TorchOperations;
import dev.scanwash.model.nn.TorchRowOperations;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.recipe.Adaptation;
import dev.scanwash.model.recipe.RecipeSpec;
import dev.scanwash.model.recipe.papers.CycleGan;
import dev.scanwash.model.recipe.papers.CycleGanOptions;
import dev.scanwash.model.recipe.papers.TextureBinarizer;
import dev.scanwash.model.recipe.registry.Recipes;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The seams around networks, recipes and the papers' code. */
class ModelSeamsTest {
  /** These rules need only the names of libraries' classes, and opening them takes seconds. */
  private static final JavaClasses CLASSES =
      ArchConfiguration.withThreadLocalScope(
          configuration -> {
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.scanwash");
          });

  @Test
  void aNetworkThatIsDescribedWithOperationsKnowsNeitherBackEnd() {
    noClasses()
        .that(
            belongToAnyOf(
                CompactGenerator.class,
                FinderNetwork.class,
                Operations.class,
                Crnn.class,
                RowOperations.class))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("ai.djl..", "..model.onnx..")
                .or(
                    belongToAnyOf(
                        TorchOperations.class,
                        TorchRowOperations.class,
                        RowBatch.class,
                        Weights.class,
                        Layer.class,
                        Layers.class)))
        .check(CLASSES);
  }

  @Test
  void aGraphIsWrittenOnlyByTheBackEndWhichKnowsNoNetwork() {
    classes()
        .that()
        .haveNameMatching(".*\\.onnx\\.(Graph|Message)")
        .should()
        .onlyHaveDependentClassesThat()
        .haveNameMatching(".*\\.onnx\\.(Graph|Message|\\w+Operations(\\$.*)?)")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..model.onnx..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..model.net..", "..model.bundle..")
        .check(CLASSES);
  }

  @Test
  void aRecipesOptionsAreARecordThatNoOtherRecipeKnows() {
    classes().that().implement(RecipeSpec.class).should().beRecords().check(CLASSES);
    Map.<Class<?>, Class<?>>of(
            Adaptation.Options.class, Adaptation.class,
            TextureBinarizer.Options.class, TextureBinarizer.class,
            CycleGanOptions.class, CycleGan.class)
        .forEach(
            (options, recipe) ->
                noClasses()
                    .that()
                    .resideInAPackage("..model..")
                    .and(not(belongToAnyOf(options, recipe, Recipes.class)))
                    .should()
                    .dependOnClassesThat(belongToAnyOf(options))
                    .check(CLASSES));
  }

  @Test
  void aRecipesNameLeadsToItsOwnRecipe() {
    assertThat(Recipes.names().stream().map(name -> Recipes.named(name).describe()))
        .containsExactly(
            "adaptation",
            "autoencoder",
            "bilstm-cyclegan",
            "cyclegan",
            "finder",
            "moe-cyclegan",
            "ocr-approximator",
            "ocr-sfe",
            "synthetic-pairs",
            "texture-binarizer",
            "unet-cyclegan");
  }

  @Test
  void aScanReachesThePapersOnlyThroughARegistry() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..papers..", "..cli..", "..evaluate..", "dev.scanwash.train..")
        .and(not(belongToAnyOf(Architecture.class, Recipes.class)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..papers..")
        .check(CLASSES);
  }
}
