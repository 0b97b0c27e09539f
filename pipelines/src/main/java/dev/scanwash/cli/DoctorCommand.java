package dev.scanwash.cli;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.doctor.Checks;
import dev.scanwash.model.infer.Devices;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.report.Terminal;
import dev.scanwash.scan.Limits;
import dev.scanwash.storage.BeamFolder;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scanwash doctor}. */
@Command(
    name = "doctor",
    description =
        "Check the natives, devices, languages, broker, folders and catalog, and time a tile.")
final class DoctorCommand implements Callable<Integer> {
  @Option(names = "--out", paramLabel = "DIR", description = "A folder for results, to check.")
  @Nullable BeamFolder out;

  @Mixin EngineOptions engines;
  @Mixin KafkaOptions kafka;
  @Mixin StateOptions state;
  @Mixin CatalogOption catalog;

  private boolean hasFailed;

  @Override
  public Integer call() {
    check("glibc", Checks::glibc);
    check("natives", Checks::natives);
    if (check("device", () -> Checks.device(engines.device))) {
      Devices.here()
          .all()
          .forEach(
              device ->
                  check(
                      device.isGpu() ? "gpu:" + device.getDeviceId() : "cpu",
                      () -> Checks.tile(state.opened().models().live(), device)));
    }
    check(
        engines.kind().toString(),
        () -> Checks.engine(engines.factory(Limits.DEFAULT), engines.lang));
    if (engines.kind() == EngineOptions.Kind.CRNN) { // It gives the second opinions.
      check(
          TesseractEngine.NAME,
          () -> Checks.tesseractBesideCrnn(engines.languages(), engines.lang));
    }
    if (kafka.address != null) {
      String address = kafka.address;
      check("broker", () -> Checks.broker(kafka.brokers(address)));
    }
    Stream.of(state.folder, out, kafka.blobRoot)
        .filter(Objects::nonNull)
        .forEach(folder -> check("folder", () -> Checks.folder(folder)));
    if (out != null || catalog.location != null) {
      check(
          "catalog",
          () ->
              Checks.catalog(
                  catalog.address(requireNonNullElse(out, BeamFolder.at("out")), state), out));
    }
    return hasFailed ? Main.FAILURE : ExitCode.OK;
  }

  private boolean check(String subject, Callable<String> check) {
    try {
      System.out.printf("ok      %-10s %s%n", subject, Terminal.safe(check.call()));
      return true;
    } catch (Exception | LinkageError e) {
      System.out.printf("FAILED  %-10s %s%n", subject, Terminal.safe(Main.explain(e)));
      hasFailed = true;
      return false;
    }
  }
}
