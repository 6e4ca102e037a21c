package org.beamsmith.view;

/**
 * One printed number beside the computed one.
 *
 * @param source the publication's folder under {@code printed/}
 * @param item the table, figure or example
 * @param quantity the row and column within it
 * @param printed the number exactly as printed
 * @param computed our value, to two more decimals than the tolerance needs
 * @param tolerance how far apart they may be
 * @param status {@code match}, {@code erratum}, {@code differs} or {@code fail}
 * @param note the evidence, for any status but a match
 */
public record LedgerRow(
    String source,
    String item,
    String quantity,
    String printed,
    String computed,
    String tolerance,
    String status,
    String note) {}
