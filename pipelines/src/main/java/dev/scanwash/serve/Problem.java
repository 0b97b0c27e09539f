package dev.scanwash.serve;

/** A request that cannot be met. Its message is a sentence for the client. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Problem(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  static Problem noScan(String id) {
    return new Problem(404, "There is no scan with the id '" + id + "'.");
  }

  int status() {
    return status;
  }
}
