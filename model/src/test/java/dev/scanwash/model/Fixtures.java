package dev.scanwash.model;

import ai.djl.Device;
import dev.scanwash.model.bundle.Architecture;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.DamageKind;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.net.Preprocessing;
import dev.scanwash.model.net.ReaderWeights;
import dev.scanwash.model.nn.Weights;
import dev.scanwash.model.train.DamageSource;
import dev.scanwash.model.train.LineMapSource;
import dev.scanwash.model.train.LineSource;
import dev.scanwash.model.train.PairSource;
import dev.scanwash.model.train.PatchSource;
import dev.scanwash.model.train.PrintSource;
import dev.scanwash.model.train.RowSource;
import dev.scanwash.model.train.TargetEngine;
import dev.scanwash.model.train.TrainingData;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.random.RandomGenerator;

/**
 * Small stand-ins for real data: faded bars on paper with some grain.
 *
 * @param largestSide caps the side of patches, which most networks take at any size
 */
public record Fixtures(
    Preprocessing preprocessing, TargetEngine engine, double grain, int largestSide)
    implements TrainingData {
  public Fixtures() {
    this(Preprocessing.FLATTENED, line -> "ab", 8, Integer.MAX_VALUE);
  }

  public Fixtures as(Preprocessing other) {
    return new Fixtures(other, engine, grain, largestSide);
  }

  public Fixtures withPatchesOf(int side) {
    return new Fixtures(preprocessing, engine, grain, side);
  }

  public static Bundle untrained(long seed) {
    try (var weights = new Weights(Device.cpu(), seed)) {
      Architecture.COMPACT_1.build(weights);
      Map<String, float[]> tensors = new TreeMap<>();
      weights.snapshot().forEach((name, values) -> tensors.put("generator/" + name, values));
      return new Bundle(
          Architecture.COMPACT_1,
          tensors,
          Map.of(),
          new Bundle.Card("none", null, "2026-01-01T00:00:00Z", "", Map.of(), Map.of()));
    }
  }

  @Override
  public PairSource pairs() {
    return (random, asked) -> {
      int side = Math.min(asked, largestSide);
      int pitch = random.nextInt(9, 20);
      GreyImage clean =
          GreyImage.draw(side, side, (x, y) -> x % pitch < 3 && y % 32 < 20 ? 0 : 255);
      return new PairSource.Pair(
          GreyImage.draw(
              side,
              preprocessing == Preprocessing.STACKED ? 4 * side : side,
              (x, y) -> 70 + 0.4 * clean.at(x, y % side) + grain * random.nextGaussian()),
          clean);
    };
  }

  @Override
  public PatchSource noisy() {
    return (random, side) -> pairs().sample(random, side).noisy();
  }

  @Override
  public PatchSource clean() {
    return (random, side) -> pairs().sample(random, side).clean();
  }

  @Override
  public PairSource damagedPairs(DamageKind kind) {
    return (random, side) -> {
      PairSource.Pair pair = pairs().sample(random, side);
      return new PairSource.Pair(
          pair.noisy().map(grey -> grey + 30 * (kind.ordinal() - 1)), pair.clean());
    };
  }

  @Override
  public PatchSource damaged(DamageKind kind) {
    return damagedPairs(kind).noisy();
  }

  @Override
  public Optional<PairSource> matched() {
    return Optional.empty();
  }

  @Override
  public PairSource supervised() {
    return pairs();
  }

  @Override
  public Optional<RowSource> rows() {
    return Optional.empty();
  }

  @Override
  public Optional<DamageSource> damage() {
    return Optional.empty();
  }

  @Override
  public Optional<PairSource> printGuides() {
    return Optional.empty();
  }

  @Override
  public LineSource lines() {
    return (random, count) ->
        noisy().batch(random, 64, count).stream()
            .map(patch -> new LineSource.Line(patch, 2, 2, 56, 30, "ab"))
            .toList();
  }

  @Override
  public LineMapSource lineMaps() {
    return (random, side) -> {
      int channels = FinderNetwork.Channel.COUNT;
      int half = side / FinderNetwork.STRIDE;
      float[] targets = new float[half * half * channels];
      float[] known = new float[targets.length];
      for (int i = 0; i < half * half; i++) {
        targets[i * channels] = Math.abs(i / half % 16 - 5) < 3 ? 1 : -1;
        known[i * channels] = 1;
        int height = i * channels + FinderNetwork.Channel.HEIGHT.index();
        targets[height] = (float) FinderNetwork.encodeHeight(20);
        known[height] = targets[i * channels] > 0 ? 1 : 0;
      }
      return new LineMapSource.Example(
          as(Preprocessing.RAW).withPatchesOf(side).noisy().sample(random, side), targets, known);
    };
  }

  @Override
  public PrintSource print() {
    return new PrintSource() {
      @Override
      public Print fill(RandomGenerator random, LineSource.Line frame) {
        GreyImage ideal = plain(random, frame).ideal();
        return new Print(frame.with(ideal.map(grey -> 70 + 0.6 * grey), "ab"), ideal);
      }

      @Override
      public Print plain(RandomGenerator random, LineSource.Line frame) {
        GreyImage ideal = bars(frame.surroundings().width(), random);
        return new Print(frame.with(ideal, "ab"), ideal);
      }
    };
  }

  /** A row of bars, like those of the made-up lines. */
  public static GreyImage bars(int width, RandomGenerator random) {
    int pitch = random.nextInt(9, 20);
    int shift = random.nextInt(pitch);
    return GreyImage.draw(
        width, RowSource.HEIGHT, (x, y) -> (x + shift) % pitch < 3 && y >= 14 && y < 34 ? 0 : 255);
  }

  @Override
  public ReaderWeights stockReader() {
    return Bundle.shipped().reader().orElseThrow().trunk();
  }

  @Override
  public String description() {
    return "bars";
  }

  /** A folder in memory. */
  public record Memory(Map<String, byte[]> files) implements Folder {
    public Memory() {
      this(new ConcurrentSkipListMap<>());
    }

    @Override
    public Optional<byte[]> read(String name) {
      return Optional.ofNullable(files.get(name));
    }

    @Override
    public void write(String name, byte[] content) {
      files.put(name, content);
    }

    @Override
    public List<String> list() {
      return List.copyOf(files.keySet());
    }

    @Override
    public void delete(String name) {
      files.remove(name);
    }

    @Override
    public void update(String name, Edit edit) throws IOException {
      synchronized (files) {
        write(name, edit.of(read(name)));
      }
    }

    @Override
    public Folder child(String name) {
      throw new UnsupportedOperationException();
    }
  }
}
