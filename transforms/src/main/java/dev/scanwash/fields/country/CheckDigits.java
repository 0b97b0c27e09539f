package dev.scanwash.fields.country;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.validator.routines.checkdigit.CheckDigit;
import org.apache.commons.validator.routines.checkdigit.LuhnCheckDigit;
import org.apache.commons.validator.routines.checkdigit.ModulusTenCheckDigit;

/** Checks the tax numbers whose check digit Commons Validator can compute. */
public final class CheckDigits {
  /**
   * A routine, and a pattern for a number's digits whose group is those that the routine covers.
   */
  private record Rule(String digits, CheckDigit routine) {}

  private static final CheckDigit LUHN = LuhnCheckDigit.LUHN_CHECK_DIGIT;

  private static final Map<String, Rule> RULES =
      Map.of(
          "IT", new Rule("(\\d{11})", LUHN),
          "SE", new Rule("(\\d{10})(?:01)?", LUHN),
          "FR", new Rule("(?:\\d{0,2}(?=\\d{9}$))?(\\d{9})(?:\\d{5})?", LUHN),
          "CA", new Rule("(\\d{9})\\d{4}", LUHN),
          "ZA", new Rule("(\\d{10})", LUHN),
          "ID", new Rule("(?:0(?=\\d{15})|(?=\\d{15}$))(\\d{9})\\d{6}", LUHN),
          "EE", new Rule("(\\d{9})", new ModulusTenCheckDigit(new int[] {3, 7, 1})),
          "HU", new Rule("(\\d{8})(?:\\d{3})?", new ModulusTenCheckDigit(new int[] {9, 7, 3, 1})));

  private CheckDigits() {}

  /** Whether a number cannot be right. One that cannot be checked may be. */
  public static boolean fail(String number, Country country) {
    Rule rule = RULES.get(country.code());
    if (rule == null) {
      return false;
    }
    Matcher covered = Pattern.compile(rule.digits).matcher(StringUtils.getDigits(number));
    return covered.matches() && !rule.routine.isValid(covered.group(1));
  }
}
