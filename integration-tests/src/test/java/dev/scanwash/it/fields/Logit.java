package dev.scanwash.it.fields;

import static java.util.Comparator.comparing;

import dev.scanwash.fields.feature.Feature;
import dev.scanwash.fields.rank.Features;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;

/** Fits the weights under which the right options of some choices are likeliest. */
final class Logit {
  private static final int MOST_STEPS = 150;

  private final List<Feature> names;
  private final Map<Feature, Integer> places = new HashMap<>();
  private final List<Packed> choices;
  private final double penalty;

  /** Some options, of which one at least is right. */
  record Choice(List<Features> options, List<Boolean> right, double weight) {}

  private record Option(int[] features, double[] values, double logPrior, boolean right) {}

  private record Packed(List<Option> options, double weight) {}

  private Logit(List<Choice> given, double penalty) {
    this.penalty = penalty;
    names =
        given.stream()
            .flatMap(choice -> choice.options.stream())
            .flatMap(option -> option.values().keySet().stream())
            .distinct()
            .sorted(comparing(Feature::key))
            .toList();
    IntStream.range(0, names.size()).forEach(i -> places.put(names.get(i), i));
    choices = given.stream().map(this::pack).toList();
  }

  private Packed pack(Choice choice) {
    return new Packed(
        IntStream.range(0, choice.options.size())
            .mapToObj(
                i -> {
                  Features option = choice.options.get(i);
                  return new Option(
                      option.values().keySet().stream().mapToInt(places::get).toArray(),
                      option.values().values().stream().mapToDouble(value -> value).toArray(),
                      option.logPrior(),
                      choice.right.get(i));
                })
            .toList(),
        choice.weight);
  }

  /** The penalty is on the squares of the weights. */
  static Map<Feature, Double> fit(List<Choice> choices, double penalty) {
    var logit = new Logit(choices, penalty);
    int size = logit.names.size();
    double[] best =
        new NonLinearConjugateGradientOptimizer(
                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                new SimpleValueChecker(1e-6, 1e-9, MOST_STEPS),
                1e-2,
                1e-6,
                1e-2)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new InitialGuess(new double[size]),
                new ObjectiveFunction(weights -> logit.loss(weights, null)),
                new ObjectiveFunctionGradient(
                    weights -> {
                      double[] gradient = new double[size];
                      logit.loss(weights, gradient);
                      return gradient;
                    }))
            .getPoint();
    Map<Feature, Double> weights = new HashMap<>();
    IntStream.range(0, size)
        .forEach(i -> weights.put(logit.names.get(i), Math.round(100 * best[i]) / 100.0));
    return weights;
  }

  /** Adds its gradient to an array, if it is given one. */
  private double loss(double[] weights, double[] gradient) {
    double loss = 0;
    for (int i = 0; i < weights.length; i++) {
      loss += penalty * weights[i] * weights[i] / 2;
      if (gradient != null) {
        gradient[i] += penalty * weights[i];
      }
    }
    for (Packed choice : choices) {
      double[] odds = odds(choice.options, weights);
      double all = Arrays.stream(odds).sum();
      double right = Double.MIN_NORMAL;
      for (int i = 0; i < odds.length; i++) {
        right += choice.options.get(i).right ? odds[i] : 0;
      }
      loss += choice.weight * Math.log(all / right);
      for (int i = 0; gradient != null && i < odds.length; i++) {
        Option option = choice.options.get(i);
        double push = choice.weight * (odds[i] / all - (option.right ? odds[i] / right : 0));
        for (int j = 0; j < option.features.length; j++) {
          gradient[option.features[j]] += push * option.values[j];
        }
      }
    }
    return loss;
  }

  private static double[] odds(List<Option> options, double[] weights) {
    double[] scores = new double[options.size()];
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < scores.length; i++) {
      Option option = options.get(i);
      scores[i] = option.logPrior;
      for (int j = 0; j < option.features.length; j++) {
        scores[i] += weights[option.features[j]] * option.values[j];
      }
      highest = Math.max(highest, scores[i]);
    }
    for (int i = 0; i < scores.length; i++) {
      scores[i] = Math.exp(scores[i] - highest);
    }
    return scores;
  }
}
