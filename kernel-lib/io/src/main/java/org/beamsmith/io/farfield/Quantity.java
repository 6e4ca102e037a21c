package org.beamsmith.io.farfield;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.table.Header;
import org.jspecify.annotations.Nullable;

/**
 * What a column of a pattern table holds, from a heading such as {@code Abs(Theta)}, {@code
 * re(rEPhi)}, {@code dB(GainTotal)} or {@code E_theta_phase}.
 *
 * @param part amplitude, phase, real or imaginary
 * @param kind gain, dir, realizedgain, e, re or p; empty if the heading does not say
 * @param component total, theta, phi and so on
 */
record Quantity(String part, String kind, String component) {
  static final String TOTAL = "total";

  private static final String PARTS =
      "abs|magnitude|mag|amplitude|amp|phase|c?ang(?:le|deg|rad)?|arg|real|imag|im";
  private static final Pattern NAME =
      Pattern.compile(
          "("
              + PARTS
              + "|re(?=r?e))?(reali[sz]edgain|grlz|gain|directivity|dir|re|e|p|pattern|desired|measured)?"
              + "(total|theta|phi|copol|co|crosspol|cross|xpol|cx|left|right|lhcp|rhcp|l3x|l3y|horiz|verti|x|y|z)?("
              + PARTS
              + "|re|ph)?");
  private static final Map<String, String> WORDS =
      Header.spellings(
          "realizedgain realisedgain grlz",
          "dir directivity",
          "co copol",
          "cross crosspol xpol cx",
          "left lhcp",
          "right rhcp",
          "phase ang angle angdeg angrad cang cangle cangdeg cangrad");

  /** The quantity that a heading names, or null. */
  static @Nullable Quantity of(Header header) {
    String plain = FieldColumns.ROLES.get(header.name());
    if (plain != null) {
      return new Quantity(plain, "", TOTAL);
    }
    // HFSS's rETheta is r times E-theta, and Re(Theta) is a real part.
    boolean real = header.text().matches("(?is)\\s*re[\\s(_].*") && header.name().startsWith("re");
    Matcher name = NAME.matcher(real ? "real" + header.name().substring(2) : header.name());
    if (!name.matches()) {
      // A square or a logarithm must not pass for the magnitude itself.
      return header.name().matches("(abs|mag)(?!.*(db|log|sq|pow|²)).+")
              && !header.text().matches("(?s).*(\\^|\\*\\*).*")
          ? new Quantity("amplitude", "", header.name())
          : null;
    }
    String part = word(name.group(1) != null ? name.group(1) : name.group(4));
    String kind = word(name.group(2));
    String component = word(name.group(3));
    if (part.isEmpty() && kind.matches("|p") && !component.matches("co|cross|left|right")) {
      return null;
    }
    return new Quantity(
        part.equals("phase") ? part : FieldColumns.ROLES.getOrDefault(part, "amplitude"),
        kind,
        component.isEmpty() ? TOTAL : component);
  }

  private static String word(@Nullable String found) {
    String word = Objects.toString(found, "");
    return WORDS.getOrDefault(word, word);
  }

  boolean isPower() {
    return measure().isGain() || kind.equals("p");
  }

  Measure measure() {
    return kind.matches("r?e") ? Measure.VOLTS : Measure.named(kind);
  }
}
