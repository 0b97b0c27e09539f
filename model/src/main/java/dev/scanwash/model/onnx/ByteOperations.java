package dev.scanwash.model.onnx;

import static dev.scanwash.model.onnx.Graph.attribute;
import static dev.scanwash.model.onnx.Graph.list;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.nn.Conv;
import dev.scanwash.model.nn.Operations;
import dev.scanwash.model.nn.RangeOperations;
import dev.scanwash.model.nn.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds each operation of a network to an ONNX graph of 8 bits. The page itself stays in floats.
 * Feature maps are bytes of [height, width, channels], in which a pixel shuffle moves whole pixels.
 */
public final class ByteOperations implements Operations<ByteOperations.Value> {
  /**
   * The ranges of what is unshuffled: a page's greys for the finder, its darkness for a generator.
   */
  private static final Levels GREYS = Levels.between(-1, 1);

  private static final Levels DARKNESS = Levels.between(0, 2);

  /** Beyond this, a tanh is within a sixtieth of its end. */
  private static final Levels BEFORE_TANH = Levels.between(-2.4f, 2.4f);

  /** The runtime's quick kernel takes no fewer, so some outputs are worked out again. */
  private static final int FEWEST_OUTPUTS = 16;

  private static final Message CHANNELS_LAST = attribute("channels_last", 1);

  private final Graph graph = new Graph(1, 0);
  private final OnnxOperations floats;
  private final Map<String, float[]> ranges;
  private int sums;

  /** A byte stands for its distance from the zero, times the scale. */
  private record Levels(float scale, int zero) {
    static Levels between(float least, float greatest) {
      float low = Math.min(0, least);
      float scale = Math.max(1e-6f, Math.max(0, greatest) - low) / GreyImage.WHITE;
      return new Levels(scale, Math.round(-low / scale));
    }
  }

  /** A page, or a feature map. */
  public sealed interface Value {}

  private record Page(String floats, Levels levels) implements Value {
    Page(String floats) {
      this(floats, GREYS);
    }
  }

  /** A map is added to the graph when it is first used, so that a ReLU can narrow its levels. */
  private static final class Features implements Value {
    private final int channels;
    private final Levels levels;
    private final Function<Levels, String> maker;
    private @Nullable String made;

    Features(int channels, Levels levels, Function<Levels, String> maker) {
      this.channels = channels;
      this.levels = levels;
      this.maker = maker;
    }

    String bytes() {
      if (made == null) {
        made = maker.apply(levels);
      }
      return made;
    }
  }

  /** Takes the ranges that {@link RangeOperations} noted. */
  public ByteOperations(Map<String, float[]> weights, Map<String, float[]> ranges) {
    floats = new OnnxOperations(graph, weights);
    this.ranges = ranges;
  }

  /** The content of an ONNX file from greys to greys, for a network that works from -1 to 1. */
  public byte[] fileOf(UnaryOperator<Value> network) {
    return floats.fileOf(input -> floats(network.apply(new Page(input))));
  }

  @Override
  public UnaryOperator<Value> conv(String name, Conv conv) {
    return x ->
        new Features(
            conv.out(), levels(name), to -> convolve((Features) x, name, conv, row -> row, to));
  }

  @Override
  public UnaryOperator<Value> shuffledConv(String name, Conv conv) {
    int channels = conv.out() / 4;
    return x ->
        new Features(
            channels,
            levels(name),
            to -> {
              String byCorner =
                  convolve(
                      (Features) x, name, conv, row -> row % channels * 4 + row / channels, to);
              String blocks = reshape(byCorner, 0, 0, 0, 2, 2L * channels);
              String rows = graph.apply("Transpose", List.of(blocks), list("perm", 0, 1, 3, 2, 4));
              // [1, height, 2, 2 * width, channels], whose first three axes then become two.
              String pixels = reshape(rows, 0, 0, 0, -1, channels);
              String rest =
                  graph.apply("Gather", graph.apply("Shape", pixels), graph.integers(3, 4));
              return graph.apply(
                  "Reshape",
                  pixels,
                  graph.apply(
                      "Concat", List.of(graph.integers(1, -1), rest), attribute("axis", 0)));
            });
  }

  /** The order says which stored output each output of the graph is. */
  private String convolve(Features x, String name, Conv conv, IntUnaryOperator order, Levels to) {
    int taps = conv.in() * conv.kernel() * conv.kernel();
    float[] weight = floats.stored(name + ".weight", conv.out(), taps);
    float[] bias = floats.stored(name + ".bias", conv.out());
    int out = Math.max(FEWEST_OUTPUTS, conv.out());
    IntUnaryOperator stored = row -> order.applyAsInt(row % conv.out());
    var matrix =
        QuantisedMatrix.of(out, taps, (row, i) -> weight[stored.applyAsInt(row) * taps + i]);
    int[] offsets = new int[out];
    Arrays.setAll(
        offsets,
        row -> Math.round(bias[stored.applyAsInt(row)] / x.levels.scale / matrix.scales()[row]));
    List<String> inputs = new ArrayList<>(operand(x));
    inputs.add(graph.constant(matrix.values(), out, conv.in(), conv.kernel(), conv.kernel()));
    inputs.add(graph.constant(matrix.scales(), out));
    inputs.add(graph.constant(new byte[out], out));
    inputs.addAll(constants(to));
    inputs.add(graph.constant(offsets));
    int pad = conv.padding();
    String y =
        graph.applyRuntime(
            "QLinearConv",
            0,
            inputs,
            CHANNELS_LAST,
            list("strides", conv.stride(), conv.stride()),
            list("dilations", conv.dilation(), conv.dilation()),
            list("pads", pad, pad, pad, pad));
    return out == conv.out()
        ? y
        : graph.apply("Slice", y, graph.integers(0), graph.integers(conv.out()), graph.integers(3));
  }

  @Override
  public Value unshuffle(Value x) {
    return new Features(
        4,
        ((Page) x).levels,
        to -> {
          String bytes =
              graph.apply(
                  "QuantizeLinear",
                  floats.unshuffle(floats(x)),
                  graph.constant(to.scale),
                  graph.level(to.zero));
          return graph.apply("Transpose", List.of(bytes), list("perm", 0, 2, 3, 1));
        });
  }

  @Override
  public Value add(Value a, Value b) {
    Levels levels = levels(RangeOperations.sum(sums++));
    if (a instanceof Features one && b instanceof Features other) {
      return new Features(
          one.channels,
          levels,
          to ->
              graph.applyRuntime(
                  "QLinearAdd",
                  0,
                  Stream.of(operand(one), operand(other), constants(to))
                      .flatMap(List::stream)
                      .toList()));
    }
    return new Page(floats.add(floats(a), floats(b)));
  }

  /** A byte has no level below zero, so nothing is left to do. */
  @Override
  public Value relu(Value x) {
    var map = (Features) x;
    return new Features(
        map.channels,
        Levels.between(0, map.levels.scale * (GreyImage.WHITE - map.levels.zero)),
        map.maker);
  }

  @Override
  public Value oneMinus(Value x) {
    return new Page(floats.oneMinus(floats(x)), DARKNESS);
  }

  @Override
  public Value tanh(Value x) {
    Value narrowed =
        x instanceof Features map ? new Features(map.channels, BEFORE_TANH, map.maker) : x;
    return new Page(floats.tanh(floats(narrowed)));
  }

  @Override
  public Value atanh(Value x) {
    return new Page(floats.atanh(floats(x)));
  }

  /** A page or a map, as [1, channels, height, width]. */
  private String floats(Value x) {
    if (x instanceof Features map) {
      return graph.apply(
          "Transpose",
          List.of(graph.apply("DequantizeLinear", operand(map))),
          list("perm", 0, 3, 1, 2));
    }
    return ((Page) x).floats;
  }

  private List<String> operand(Features map) {
    return Stream.concat(Stream.of(map.bytes()), constants(map.levels).stream()).toList();
  }

  private List<String> constants(Levels levels) {
    return List.of(graph.constant(levels.scale), graph.level(levels.zero));
  }

  private Levels levels(String operation) {
    float[] range = ranges.get(operation);
    if (range == null || range.length != 2) {
      throw Weights.misfit();
    }
    return Levels.between(range[0], range[1]);
  }

  /** A size of 0 stays as it is, and one of -1 takes the rest. */
  private String reshape(String x, long... shape) {
    return graph.apply("Reshape", x, graph.integers(shape));
  }
}
