package dev.scanwash.it;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Json;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Resampling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/**
 * Through {@code serve}: how well shops are learnt, and how well duplicates are found. Its
 * arguments are {@code shops} or {@code duplicates}, an empty folder, and folders of labelled JPEG
 * receipts.
 */
public final class ReviewBenchmark {
  private static final int SHOPS = 20;
  private static final int COPIES = 50;

  private ReviewBenchmark() {}

  public static void main(String[] args) throws Exception {
    List<Path> scans = new ArrayList<>();
    for (String folder : Arrays.copyOfRange(args, 2, args.length)) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".jpg")).sorted().forEach(scans::add);
      }
    }
    try (var server =
        Launch.asAUser(
            Files.createDirectories(Path.of(args[1])), "serve --out out --port 0 --no-corpus")) {
      if (args[0].equals("shops")) {
        shops(Client.of(server), scans);
      } else {
        duplicates(Client.of(server), scans);
      }
    }
  }

  private static String idOf(Path scan) {
    return scan.subpath(scan.getNameCount() - 3, scan.getNameCount()).toString();
  }

  private static Client.Answer read(Client client, Path scan) throws Exception {
    return client.read(idOf(scan), Files.readAllBytes(scan));
  }

  private static String shopOf(Path scan) {
    Path labels = Path.of(scan.toString().replace(".jpg", ".fields.json"));
    return Uncheck.get(() -> Json.read(Files.readAllBytes(labels), JsonNode.class))
        .at("/merchant/0")
        .asText()
        .replaceAll("\\W", "");
  }

  /** The shops with the most receipts get a new name on their first. */
  private static void shops(Client client, List<Path> scans) throws Exception {
    Map<String, List<Path>> byShop =
        scans.stream()
            .collect(
                Collectors.groupingBy(ReviewBenchmark::shopOf, TreeMap::new, Collectors.toList()));
    List<String> named =
        byShop.keySet().stream()
            .sorted(comparingInt(shop -> -byShop.get(shop).size()))
            .limit(SHOPS)
            .toList();
    List<Path> rest = new ArrayList<>(scans);
    for (String shop : named) {
      Path first = byShop.get(shop).get(0);
      rest.remove(first);
      read(client, first);
      client
          .correct(idOf(first), "{'merchant': 'Account " + named.indexOf(shop) + "'}")
          .expect(200);
    }
    int[] right = new int[2];
    int[] all = new int[2];
    for (Path scan : rest) {
      int account = named.indexOf(shopOf(scan));
      String name = read(client, scan).at("/fields/merchant/value");
      boolean isRight =
          account < 0 ? !name.startsWith("Account ") : name.equals("Account " + account);
      all[account < 0 ? 1 : 0]++;
      right[account < 0 ? 1 : 0] += isRight ? 1 : 0;
      if (!isRight) {
        System.out.println(
            idOf(scan)
                + " of "
                + shopOf(scan)
                + " has the name "
                + name
                + (name.startsWith("Account ")
                    ? ", " + named.get(Integer.parseInt(name.substring(8)))
                    : ""));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d of those shops' %d other receipts have the new name; %d of the other shops' %d have changed%n",
        right[0],
        all[0],
        all[1] - right[1],
        all[1]);
  }

  /** A copy is turned by a quarter and up to three degrees, and saved again. */
  private static void duplicates(Client client, List<Path> scans) throws Exception {
    for (Path scan : scans) {
      String first = read(client, scan).at("/duplicateOf");
      if (!first.isEmpty()) {
        System.out.println(idOf(scan) + " is called a duplicate of " + first);
      }
    }
    Collections.shuffle(scans, new Random(1));
    var random = new SplittableRandom(1);
    int found = 0;
    for (Path scan : scans.subList(0, COPIES)) {
      GreyImage image = Codecs.decode(Files.readAllBytes(scan));
      Homography turn =
          Homography.rotation(Math.toRadians(90 * random.nextInt(1, 4) + random.nextDouble(-3, 3)));
      Box frame = turn.apply(Box.covering(image));
      GreyImage copy =
          Resampling.warp(
              image,
              turn.then(Homography.shift(-frame.x(), -frame.y())),
              frame.width(),
              frame.height(),
              GreyImage.WHITE);
      boolean isFound =
          client
              .read("copy/" + idOf(scan), Codecs.jpeg(copy, 80))
              .at("/duplicateOf")
              .equals(idOf(scan));
      found += isFound ? 1 : 0;
      if (!isFound) {
        System.out.println("the copy of " + idOf(scan) + " is not found");
      }
    }
    System.out.printf(
        Locale.ROOT, "%d of %d copies are found, among %d receipts%n", found, COPIES, scans.size());
  }
}
