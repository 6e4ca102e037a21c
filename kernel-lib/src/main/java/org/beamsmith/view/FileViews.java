package org.beamsmith.view;

import static org.beamsmith.view.Views.pattern;
import static org.beamsmith.view.Views.view;

import java.util.List;
import org.beamsmith.io.PatternData;

/** How the contents of users' files are shown. */
final class FileViews {
  private FileViews() {}

  static void register() {
    view(
        PatternData.class,
        data ->
            List.of(
                Output.of(data.toString()),
                Output.of(Tables.measures(data)),
                Output.of(pattern(data))));
  }
}
