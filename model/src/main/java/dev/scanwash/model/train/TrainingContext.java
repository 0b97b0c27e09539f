package dev.scanwash.model.train;

import static java.util.Objects.requireNonNull;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.infer.TorchScript;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.model.net.Size;
import dev.scanwash.model.nn.Adam;
import dev.scanwash.model.nn.Layer;
import dev.scanwash.model.nn.RangeOperations;
import dev.scanwash.model.nn.Tensors;
import dev.scanwash.model.nn.TorchOperations;
import dev.scanwash.model.nn.Weights;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Owns the networks of one training run, and fills them from the bundle that it starts from. */
public final class TrainingContext implements AutoCloseable {
  private static final String MOMENTS = "moments.";

  private final Architecture architecture;
  private final @Nullable Bundle start;
  private final Device device;
  private final long seed;
  private final Map<String, TrainableNetwork> trainables = new LinkedHashMap<>();

  /** The networks that go into the bundle. */
  private final Map<String, Bundle.Network> described = new TreeMap<>();

  private final List<TorchScript> scripts = new ArrayList<>();

  private @Nullable Bundle earlier;

  /** Starts from a bundle, or from noise in the given architecture if there is none. */
  public TrainingContext(@Nullable Bundle start, Architecture fresh, Device device, long seed) {
    this.architecture = start == null ? fresh : start.architecture();
    this.start = start;
    this.device = device;
    this.seed = seed;
  }

  Architecture architecture() {
    return architecture;
  }

  public Size size() {
    return architecture.size();
  }

  /** Whether the starting bundle holds the named network. */
  public boolean inherits(String name) {
    return start != null && !start.network(name).isEmpty();
  }

  /** Adds a network with the generator's architecture. */
  public TrainableNetwork generator(String name, double momentum) {
    TrainableNetwork generator = add(name, momentum, architecture::build);
    described.put(name, new Bundle.Network(architecture.id(), generator.weights().shapes(), null));
    return generator;
  }

  /** Adds the line finder, which gives its odds. */
  public TrainableNetwork finder(double momentum) {
    TrainableNetwork finder =
        add(
            Bundle.FINDER,
            momentum,
            weights -> new FinderNetwork<>(new TorchOperations(weights))::odds);
    described.put(
        Bundle.FINDER, new Bundle.Network(FinderNetwork.LAYOUT, finder.weights().shapes(), null));
    return finder;
  }

  public TrainableNetwork add(String name, double momentum, Function<Weights, Layer> build) {
    var weights = new Weights(device, seed + name.hashCode());
    var trainable =
        new TrainableNetwork(weights, build.apply(weights), new Adam(weights, momentum));
    trainables.put(name, trainable);
    described.put(name, new Bundle.Network(name, weights.shapes(), null));
    if (start != null && inherits(name)) {
      weights.restore(start.network(name));
    }
    return trainable;
  }

  /** Names the bundle of an earlier run, whether or not that went live, for {@link #recall}. */
  public void follow(Bundle run) {
    earlier = run;
  }

  /**
   * Lets a network that only serves training go on from where the earlier run left it, and says
   * whether that run had it.
   */
  public boolean recall(TrainableNetwork network) {
    for (var named : trainables.entrySet()) {
      if (earlier != null
          && named.getValue().equals(network)
          && network.weights().fits(earlier.network(named.getKey()))) {
        network.weights().restore(earlier.network(named.getKey()));
        return true;
      }
    }
    return false;
  }

  /** The starting bundle's reader, if it has one. */
  public Optional<ReaderWeights> inheritedReader() {
    return Optional.ofNullable(start).flatMap(Bundle::reader);
  }

  /** Adds the bundle's reader. A tensor that its start lacks begins as noise. */
  public TrainableNetwork tune(
      ReaderWeights from, double momentum, Function<Weights, Layer> build) {
    TrainableNetwork reader = add(from.layout().network(), momentum, build);
    Map<String, float[]> values = reader.weights().snapshot();
    values.putAll(from.tensors());
    reader.weights().restore(values);
    described.put(
        from.layout().network(),
        new Bundle.Network(
            from.layout().id(), reader.weights().shapes(), from.alphabet().symbols()));
    return reader;
  }

  /** Adds a network that starts from someone else's weights, and so stays out of the bundle. */
  public TrainableNetwork borrow(
      String name, double momentum, Function<Weights, Layer> build, Map<String, float[]> values) {
    TrainableNetwork trainable = add(name, momentum, build);
    trainable.weights().restore(values);
    described.remove(name);
    return trainable;
  }

  /** Loads a user's network, which is not trained and stays out of the bundle. */
  public TorchScript load(Path file) {
    var script = new TorchScript(file, device);
    scripts.add(script);
    return script;
  }

  /** Puts images on the device. */
  public NDArray tensor(List<GreyImage> images) {
    return Tensors.of(trainables.values().iterator().next().weights().arrays(), images);
  }

  public NDArray patches(PatchSource source, RandomGenerator random, int count) {
    return tensor(source.batch(random, size().patchSide(), count));
  }

  public NDArray surroundings(List<LineSource.Line> lines) {
    return tensor(lines.stream().map(LineSource.Line::surroundings).toList());
  }

  public Pairs pairs(PairSource source, RandomGenerator random, int count) {
    return pairs(Collections.nCopies(count, source), random);
  }

  /** One pair from each source. */
  public Pairs pairs(List<PairSource> sources, RandomGenerator random) {
    List<PairSource.Pair> batch =
        sources.stream().map(source -> source.sample(random, size().patchSide())).toList();
    return new Pairs(
        tensor(batch.stream().map(PairSource.Pair::noisy).toList()),
        tensor(batch.stream().map(PairSource.Pair::clean).toList()));
  }

  /** A batch of pairs on the device. */
  public record Pairs(NDArray noisy, NDArray clean) {}

  /** Empty if the run leaves the generator as it is. */
  Optional<TrainableNetwork> generator() {
    return Optional.ofNullable(trainables.get(Bundle.GENERATOR));
  }

  @Nullable String parent() {
    return start == null ? null : start.id();
  }

  /**
   * The stages behind a bundle that a recipe makes here. A recipe that goes on from itself counts
   * once.
   */
  String stages(String recipe) {
    if (start == null) {
      return recipe;
    }
    String before = start.card().stages();
    return (" + " + before).endsWith(" + " + recipe) ? before : before + " + " + recipe;
  }

  /**
   * The networks as they stand, with those of the starting bundle that this run does not use.
   *
   * @param sample inputs of the generator, or else of the finder, which tell its ranges
   */
  Bundle bundle(Bundle.Card card, List<GreyImage> sample) {
    Map<String, float[]> tensors = new TreeMap<>(start == null ? Map.of() : start.tensors());
    trainables.forEach(
        (name, trainable) -> {
          if (described.containsKey(name)) {
            put(tensors, name, trainable.weights().snapshot());
          }
        });
    if (generator().isPresent()) {
      put(tensors, Bundle.RANGES, ranges(Bundle.GENERATOR, architecture::describe, sample));
    } else {
      put(
          tensors,
          Bundle.FINDER_RANGES,
          ranges(Bundle.FINDER, ops -> Optional.of(new FinderNetwork<>(ops)), sample));
    }
    Map<String, Bundle.Network> networks =
        new TreeMap<>(start == null ? Map.of() : start.networks());
    networks.putAll(described);
    return new Bundle(architecture, tensors, networks, card);
  }

  private Map<String, float[]> ranges(
      String name, RangeOperations.Description network, List<GreyImage> sample) {
    return RangeOperations.measure(network, requireNonNull(trainables.get(name)).weights(), sample);
  }

  /** A bundle that also holds the optimisers' state. */
  Bundle checkpoint(Bundle.Card card) {
    Map<String, float[]> tensors = new TreeMap<>();
    trainables.forEach(
        (name, trainable) -> {
          put(tensors, name, trainable.weights().snapshot());
          put(tensors, MOMENTS + name, trainable.optimiser().moments().snapshot());
        });
    return new Bundle(architecture, tensors, Map.of(), card);
  }

  void resume(Bundle checkpoint) {
    trainables.forEach(
        (name, trainable) -> {
          trainable.weights().restore(checkpoint.network(name));
          trainable.optimiser().moments().restore(checkpoint.network(MOMENTS + name));
        });
  }

  private static void put(Map<String, float[]> tensors, String network, Map<String, float[]> own) {
    own.forEach((name, values) -> tensors.put(network + "/" + name, values));
  }

  @Override
  public void close() {
    scripts.forEach(TorchScript::close);
    for (TrainableNetwork trainable : trainables.values()) {
      trainable.optimiser().close();
      trainable.weights().close();
    }
  }
}
