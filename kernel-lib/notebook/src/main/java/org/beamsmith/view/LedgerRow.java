package org.beamsmith.view;

/**
 * One printed number beside the computed one.
 *
 * @param source the publication's folder under {@code printed/}
 * @param item the table, figure or example
 * @param quantity the row and column within it
 * @param printed the number exactly as printed
 * @param computed our value, with enough digits to check the status
 * @param tolerance how far apart they may be: for a match, one unit of the last printed digit
 * @param status {@code match}, {@code close}, {@code met}, {@code erratum}, {@code differs} or
 *     {@code fail}
 * @param note the reason or the evidence, for any status but a match; it begins with "Fitted:" if
 *     our inputs were fitted to this same print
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
