package dev.scanwash.training.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.training.synthetic.SyntheticReceipt;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TeacherTest {
  private static final GreyImage PAGE = SyntheticReceipt.of("Fresh bread", "Total 7.25").image();
  private static final Reading NOTHING = new Reading(List.of());

  @Test
  void looksAgainOnlyWhereItHasSeenLessThanTheModel() throws IOException {
    try (var teacher = new Teacher("eng")) {
      Reading whole = teacher.read(PAGE, PAGE, NOTHING, Teacher.Cache.NONE);
      Teacher.Cache blinded = unused -> NOTHING;

      assertThat(teacher.read(PAGE, PAGE, whole, blinded).text()).contains("bread", "7.25");
      assertThat(teacher.read(PAGE, PAGE, NOTHING, blinded).words()).isEmpty();
    }
  }
}
