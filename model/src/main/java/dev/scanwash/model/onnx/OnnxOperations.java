package dev.scanwash.model.onnx;

import static dev.scanwash.model.onnx.Graph.attribute;
import static dev.scanwash.model.onnx.Graph.list;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Operations;
import dev.scanwash.model.nn.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Adds each operation to an ONNX graph, with stored weights as its constants. */
public final class OnnxOperations implements Operations<String> {
  private static final double HALF_RANGE = GreyImage.WHITE / 2.0;
  private static final Message HALVES = attribute("blocksize", 2);

  private final Graph graph;
  private final Map<String, float[]> weights;

  public OnnxOperations(Map<String, float[]> weights) {
    this(new Graph(1, 0), weights);
  }

  OnnxOperations(Graph graph, Map<String, float[]> weights) {
    this.graph = graph;
    this.weights = weights;
  }

  /** The content of an ONNX file from greys to greys, for a network that works from -1 to 1. */
  public byte[] fileOf(UnaryOperator<String> network) {
    String output = network.apply(input());
    String cleaned = linear(output, HALF_RANGE, HALF_RANGE + 0.5); // A cast rounds down.
    return graph.endingAt(
        graph.apply("Cast", List.of(cleaned), attribute("to", Graph.UINT8)), Graph.UINT8);
  }

  /** The graph's greys, from -1 to 1. */
  String input() {
    String greys = graph.apply("Cast", List.of(Graph.INPUT), attribute("to", Graph.FLOAT));
    return linear(greys, 1 / HALF_RANGE, -1);
  }

  @Override
  public UnaryOperator<String> conv(String name, Conv conv) {
    String weight = tensor(name + ".weight", conv.out(), conv.in(), conv.kernel(), conv.kernel());
    String bias = tensor(name + ".bias", conv.out());
    return x ->
        graph.apply(
            "Conv",
            List.of(x, weight, bias),
            list("strides", conv.stride(), conv.stride()),
            list("dilations", conv.dilation(), conv.dilation()),
            list("pads", conv.padding(), conv.padding(), conv.padding(), conv.padding()));
  }

  @Override
  public UnaryOperator<String> shuffledConv(String name, Conv conv) {
    UnaryOperator<String> layer = conv(name, conv);
    return x ->
        graph.apply("DepthToSpace", List.of(layer.apply(x)), HALVES, attribute("mode", "CRD"));
  }

  @Override
  public String unshuffle(String x) {
    return graph.apply("SpaceToDepth", List.of(x), HALVES);
  }

  @Override
  public String add(String a, String b) {
    return graph.apply("Add", a, b);
  }

  @Override
  public String oneMinus(String x) {
    return linear(x, -1, 1);
  }

  @Override
  public String relu(String x) {
    return graph.apply("Relu", x);
  }

  @Override
  public String tanh(String x) {
    return graph.apply("Tanh", x);
  }

  /** As a logarithm, for the runtime's own Atanh takes its values one at a time. */
  @Override
  public String atanh(String x) {
    String odds = graph.apply("Div", linear(x, INSIDE, 1), linear(x, -INSIDE, 1));
    return graph.apply("Mul", graph.apply("Log", odds), graph.constant(0.5));
  }

  String tensor(String name, int... shape) {
    return graph.constant(stored(name, shape), shape);
  }

  float[] stored(String name, int... shape) {
    float[] values = weights.get(name);
    if (values == null || values.length != Arrays.stream(shape).reduce(1, Math::multiplyExact)) {
      throw Weights.misfit();
    }
    return values;
  }

  private String linear(String x, double factor, double offset) {
    return add(graph.apply("Mul", x, graph.constant(factor)), graph.constant(offset));
  }
}
