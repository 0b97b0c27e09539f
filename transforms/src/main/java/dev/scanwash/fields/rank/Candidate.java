package dev.scanwash.fields.rank;

/**
 * A value that a field could have. Several candidates may have the same one, and then their chances
 * add up.
 *
 * @param details what its proposer needs to know if it is chosen
 */
public record Candidate<T>(String value, T details, Features features) {}
