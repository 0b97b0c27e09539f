package dev.scanwash.cli;

import picocli.CommandLine;

/** Accepts a finite number above zero. */
final class Positive implements CommandLine.ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    if (!text.matches("\\d*\\.?\\d+(e\\d+)?") || Double.parseDouble(text) <= 0) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a number above zero");
    }
    return Double.valueOf(text);
  }
}
