package org.beamsmith.io.text;

import java.util.List;

/**
 * What the user said about a file. Zero, a space or nothing stands for "not said".
 *
 * @param spacing wavelengths between elements that have no positions
 * @param headings the header of a table that has none
 * @param ignored the headings of columns to leave out
 * @param block which of several patterns at one frequency, from 1
 * @param watts the incident power that far fields in volts are for
 * @param efficiency the radiated share of the accepted power
 * @param origins x, y and z in metres of each embedded pattern's phase origin
 */
public record Hints(
    double frequencyHz,
    char decimalMark,
    String column,
    double spacing,
    List<String> headings,
    List<String> ignored,
    int block,
    double watts,
    double efficiency,
    List<double[]> origins) {}
