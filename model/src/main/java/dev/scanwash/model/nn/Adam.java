package dev.scanwash.model.nn;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Adam, by default with gradient clipping. Unlike DJL's, its moments can be saved, so that a run
 * can resume.
 */
public final class Adam implements AutoCloseable {
  private static final double SECOND_DECAY = 0.999;
  private static final double EPSILON = 1e-8;

  private final Weights weights;
  private final Weights moments;
  private final double firstDecay;
  private final NDArray updates;
  private final NDArray typicalNorm;
  private ToDoubleFunction<String> pace = name -> 1;
  private boolean clips = true;

  public Adam(Weights weights, double firstDecay) {
    this.weights = weights;
    this.firstDecay = firstDecay;
    moments = new Weights(weights.arrays().getDevice(), 0);
    updates = moments.declare("updates", 0, 0, 1);
    typicalNorm = moments.declare("norm", 0, 0, 1);
    weights
        .parameters()
        .forEach(
            (name, tensor) -> {
              moments.declare(name + ".mean", 0, 0, tensor.getShape().getShape());
              moments.declare(name + ".square", 0, 0, tensor.getShape().getShape());
            });
  }

  public Weights moments() {
    return moments;
  }

  /** Gives each tensor, by its name, a factor on the learning rate. */
  public void setPace(ToDoubleFunction<String> factor) {
    pace = factor;
  }

  /** Takes every gradient as it comes, as Kingma's Adam does. */
  public void stopClipping() {
    clips = false;
  }

  /** Starts to record gradients. Outside {@code watch} and {@code update}, weights are frozen. */
  public void watch() {
    weights.setLearning(true);
  }

  /** Applies the recorded gradients, and clears them. */
  public void update(double rate) {
    Map<String, NDArray> gradients = new LinkedHashMap<>();
    weights.parameters().forEach((name, tensor) -> gradients.put(name, tensor.getGradient()));
    weights.setLearning(false);
    double clip = clips ? clipping(gradients.values()) : 1;
    double count = Tensors.scalar(updates.addi(1));
    double step =
        rate * Math.sqrt(1 - Math.pow(SECOND_DECAY, count)) / (1 - Math.pow(firstDecay, count));
    gradients.forEach(
        (name, gradient) -> {
          gradient.muli(clip);
          NDArray mean =
              tensor(moments, name + ".mean").muli(firstDecay).addi(gradient.mul(1 - firstDecay));
          NDArray square =
              tensor(moments, name + ".square")
                  .muli(SECOND_DECAY)
                  .addi(gradient.square().muli(1 - SECOND_DECAY));
          tensor(weights, name)
              .subi(mean.div(square.sqrt().addi(EPSILON)).muli(step * pace.applyAsDouble(name)));
          gradient.muli(0);
        });
  }

  /** Cuts a gradient to twice the running norm: gradients that cross an LSTM have wild outliers. */
  private double clipping(Collection<NDArray> gradients) {
    double norm =
        Math.sqrt(gradients.stream().mapToDouble(g -> Tensors.scalar(g.square().sum())).sum());
    double before = Tensors.scalar(typicalNorm);
    double typical = before > 0 ? before : norm;
    double allowed = Math.min(norm, 2 * typical);
    typicalNorm.muli(0).addi(0.95 * typical + 0.05 * allowed);
    return norm > 0 ? allowed / norm : 1;
  }

  private static NDArray tensor(Weights owner, String name) {
    return requireNonNull(owner.tensors().get(name));
  }

  @Override
  public void close() {
    moments.close();
  }
}
