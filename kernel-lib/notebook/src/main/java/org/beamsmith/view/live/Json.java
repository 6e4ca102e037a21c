package org.beamsmith.view.live;

import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beamsmith.numeric.Text;

/**
 * A piece of JSON. Users' text enters a specification only through here, as a string value and
 * never as part of an expression.
 */
record Json(String text) {
  static final Json NULL = new Json("null");

  private static final Pattern SLOT = Pattern.compile("\"\\$(\\w+)\"");

  /** A template beside this class, with each {@code "$name"} replaced by its value. */
  static Json fill(String template, Map<String, Object> values) {
    try (InputStream in = Objects.requireNonNull(Json.class.getResourceAsStream(template))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return new Json(
          SLOT.matcher(text)
              .replaceAll(
                  slot ->
                      Matcher.quoteReplacement(
                          write(Objects.requireNonNull(values.get(slot.group(1)), slot.group())))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String write(Object value) {
    if (value instanceof Json json) {
      return json.text;
    }
    if (value instanceof Map<?, ?> map) {
      return new TreeMap<Object, Object>(map)
          .entrySet().stream()
              .map(entry -> write(entry.getKey()) + ":" + write(entry.getValue()))
              .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Json::write).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Color c) {
      return Text.format("\"#%06x%02x\"", c.getRGB() & 0xFFFFFF, c.getAlpha());
    }
    return value instanceof String string ? quoted(string) : value.toString();
  }

  private static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        out.append(Text.format("\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  /**
   * Numbers as one string, because a notebook gives each item of a JSON list a line of its own. One
   * that is not finite is left empty.
   */
  static String numbers(double[] values, int decimals) {
    return Arrays.stream(values)
        .mapToObj(
            value ->
                Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                    : "")
        .collect(Collectors.joining(","));
  }

  /** The decimals that resolve a span into at least this many steps. */
  static int decimals(double span, int steps) {
    return (int) Math.ceil(Math.log10(steps / span));
  }
}
