package org.beamsmith.io.text;

import java.util.List;
import java.util.Locale;

/** A title or a comment, in lower case, and its line. */
public record Comment(int line, String text) {
  private static final int MOST = 1000;
  private static final int LONGEST = 500;

  /** Adds a line to a file's comments, within limits that keep the searches through them quick. */
  public static void keep(List<Comment> comments, int line, String text) {
    if (comments.size() < MOST) {
      String start = text.substring(0, Math.min(text.length(), LONGEST));
      comments.add(new Comment(line, start.toLowerCase(Locale.ROOT)));
    }
  }
}
