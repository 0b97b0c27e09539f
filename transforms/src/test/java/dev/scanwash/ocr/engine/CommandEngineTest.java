package dev.scanwash.ocr.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.scan.MachineFault;
import dev.scanwash.scan.RejectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandEngineTest {
  private static final GreyImage PAGE = GreyImage.filled(40, 30, 200);

  private static Reading read(double seconds, String... words) {
    try (OcrEngine engine = new CommandEngine.Program(List.of(words), seconds).open("deu")) {
      return engine.read(PAGE, PAGE, List.of());
    }
  }

  @Test
  void theProgramGetsThePageAndItsOutputBecomesRows() {
    assertThat(
            read(60, "sh", "-c", "head -c 4 \"$0\" | tail -c 3; printf '  ok\\r\\n\\n2.50\\f'")
                .text())
        .isEqualTo("PNG ok\n2.50\n");
  }

  @Test
  void argumentsReachTheProgramUntouchedByAShell() {
    assertThat(read(60, "printf", "%s|%s|%s%.0s", "$(id);*", "a", "{lang}", "{image}").text())
        .isEqualTo("$(id);*|a|deu\n");
  }

  @Test
  void aFailureIsRejectedWithTheProgramsOwnLastLine() {
    assertThatThrownBy(() -> read(60, "sh", "-c", "echo first >&2; echo no licence >&2; exit 4"))
        .isInstanceOf(RejectException.class)
        .hasMessageContaining("status 4 (no licence)");
    assertThatThrownBy(() -> read(60, "/no/such/program"))
        .isInstanceOf(MachineFault.class)
        .hasMessageContaining("cannot be started");
    assertThatThrownBy(() -> read(60, "yes")).hasMessageContaining("printed more than");
  }

  @Test
  void aProgramThatHangsIsStoppedWithItsChildren(@TempDir Path folder) throws Exception {
    Path pid = folder.resolve("pid");
    assertThatThrownBy(
            () -> read(2, "sh", "-c", "sleep 600 & echo $! >\"$0\"; wait", pid.toString()))
        .isInstanceOfSatisfying(
            RejectException.class,
            e -> assertThat(e.code()).isEqualTo(RejectException.Code.TIMEOUT));
    // An orphan may stay in the table until it is reaped, but it no longer has a command.
    ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
        .ifPresent(
            child ->
                assertThat(
                        child
                            .onExit()
                            .completeOnTimeout(child, 2, TimeUnit.SECONDS)
                            .join()
                            .info()
                            .command())
                    .isEmpty());
  }
}
