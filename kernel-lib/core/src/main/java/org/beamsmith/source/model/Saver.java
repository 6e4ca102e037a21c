package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.FormulaField;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;
import org.jspecify.annotations.Nullable;

/**
 * Lists all that an array is made of, as named entries. {@link Loader} reads them in the same
 * order. An entry with no numbers stands for something that the array does not have.
 */
public abstract class Saver {
  private final Map<VectorField, Integer> patterns = new HashMap<>();

  /** For each element that was sampled, the largest error as a share of its peak. */
  public final List<Double> errors = new ArrayList<>();

  /** Writes an entry of words. */
  protected abstract void text(String key, String text);

  /** Writes an entry of numbers. */
  protected abstract void numbers(String key, double... values);

  /** Writes an entry that is a region. */
  protected abstract void region(String key, Region region);

  /** Writes an array. */
  public void array(Manifold whole, Beamformer weights) {
    Manifold array = whole.free == null ? whole : whole.free;
    Origin origin = array.origin();
    text("name", origin.name());
    numbers("frequency_hz", origin.frequencyHz().stream().toArray());
    flag("upright", origin.upright());
    frame("polarisation_axes", origin.polarisation());
    frame("array_axes", array.radiators.pose);
    flag("ground", whole.isOverGround());
    numbers("x", array.places().x);
    numbers("y", array.places().y);
    numbers("z", array.places().z);
    if (origin.model() instanceof Generators generators) {
      text("model", "wires");
      wires(generators);
    } else if (origin.model() instanceof Embedded embedded) {
      text("model", "embedded");
      embedded(embedded);
    } else {
      text("model", "elements");
      numbers("kinds", array.radiators.groups.size());
      for (Radiators.Group group : array.radiators.groups) {
        pattern(group.element.field());
        frame("element_axes", group.element.axes());
        numbers("elements", Arrays.stream(group.members).asDoubleStream().toArray());
      }
      network(array.network().orElse(null));
    }
    beamformer(weights);
  }

  private void wires(Generators generators) {
    List<Wire> wires = generators.solved().wires;
    numbers("wire_x", generators.solved().feeds.x);
    numbers("wire_y", generators.solved().feeds.y);
    wires.forEach(
        wire -> numbers("length_radius_modes", wire.length(), wire.radius(), wire.modes()));
    numbers("generator_ohms", generators.ohms());
    numbers("load_ohms", generators.loads());
  }

  private void embedded(Embedded embedded) {
    numbers("frequencies", embedded.snapshots.size());
    numbers("present", embedded.chosen);
    for (Embedded.Snapshot snapshot : embedded.snapshots) {
      OptionalDouble hertz = snapshot.frequencyHz();
      numbers("frequency_hz", hertz.stream().toArray());
      snapshot.patterns().get().forEach(this::grid);
      network(snapshot.network().orElse(null));
    }
  }

  private void pattern(VectorField field) {
    if (field instanceof FormulaField formula && !formula.name().isEmpty()) {
      text("pattern", formula.name());
      return;
    }
    if (patterns.containsKey(field)) {
      text("pattern", "repeat");
      numbers("of", patterns.get(field));
      return;
    }
    if (field instanceof Subarray subarray) {
      text("pattern", "subarray");
      array(subarray.manifold, subarray.beamformer);
    } else if (field instanceof FieldGrid grid) {
      text("pattern", "grid");
      grid(grid);
    } else {
      SampledElement sampling = SampledElement.of(field);
      errors.add(sampling.error());
      text("pattern", "sampled");
      numbers("error_over_peak", sampling.error());
      grid(sampling.grid());
      flag("round_x", sampling.round());
      numbers("width", field.width());
      numbers("peak", field.scale());
    }
    patterns.put(field, patterns.size());
  }

  private void grid(FieldGrid grid) {
    FieldGrid.Samples samples = grid.samples();
    numbers("theta_deg", samples.thetaDeg());
    numbers("phi_deg", samples.phiDeg());
    numbers("parts", samples.parts().length);
    Stream.of(samples.parts()).forEach(part -> numbers("part", part));
    numbers("phase_centre", samples.centre());
  }

  private void network(@Nullable Network network) {
    numbers("port_ohms", network == null ? new double[0] : network.ohms);
    Stream.of(network == null ? new Phasors[0] : network.scattering)
        .forEach(row -> phasors("s_row", row));
  }

  private void beamformer(Beamformer b) {
    phasors("given_weights", b.base);
    numbers("taper", b.taper == null ? new double[0] : b.taper);
    phasors("steering", b.shift == null ? new Phasors(0) : b.shift);
    pointing("given", b.home);
    flag("given_aim_stated", b.stated);
    pointing("steered", b.steering == null ? Pointing.NONE : b.steering);
    flag("time_delay", b.timeDelay);
    numbers("delay", b.delay);
    text("aim", b.trust.name().toLowerCase(Locale.ROOT));
    Named beam = b.named;
    flag("main_beam_named", beam != null);
    if (beam != null) {
      region("main_beam", beam.region());
      numbers("moves", beam.moves().size());
      for (Named.Move move : beam.moves()) {
        numbers("dimensions", move.layout().dimensions());
        frame("layout_axes", move.layout().frame());
        frame("turned_to", move.turn());
        numbers("frequency_ratio", move.ratio());
        numbers("steered_by", move.by());
      }
    }
  }

  private void pointing(String key, Pointing pointing) {
    Direction d = pointing.toward();
    numbers(key + "_towards", d == null ? new double[0] : Layout.components(d));
    numbers(key + "_at_ratio", pointing.ratio());
    flag(key + "_over_ground", pointing.ground());
  }

  private void frame(String key, @Nullable Frame axes) {
    Stream<Direction> each = axes == null ? Stream.of() : Stream.of(axes.x(), axes.y(), axes.z());
    numbers(key, each.map(Layout::components).flatMapToDouble(Arrays::stream).toArray());
  }

  private void phasors(String key, Phasors values) {
    numbers(key + "_re", values.re);
    numbers(key + "_im", values.im);
  }

  private void flag(String key, boolean value) {
    text(key, value ? "yes" : "no");
  }

  /** What a table of positions and weights cannot hold of an array, in words. */
  public static List<String> beyondTable(Manifold array, Beamformer weights) {
    List<Element> kinds = array.radiators.groups.stream().map(group -> group.element).toList();
    return Stream.of(
            kinds.stream().allMatch(e -> e.axes().equals(Frame.GLOBAL)) ? "" : "orientations",
            kinds.stream().allMatch(Element::isIsotropic) ? "" : "element patterns",
            array.radiators.areSubarrays() ? "sub-arrays" : "",
            array.network().isPresent() ? "S-matrix" : "",
            array.isOverGround() ? "ground" : "",
            weights.timeDelay ? "time delays" : "")
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
