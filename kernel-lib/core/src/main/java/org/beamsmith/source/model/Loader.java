package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;
import org.jspecify.annotations.Nullable;

/** Builds an array from the entries that {@link Saver} wrote, taking them in order. */
public abstract class Loader {
  private final List<VectorField> patterns = new ArrayList<>();

  /** The next entry, which must have this key, as words. */
  protected abstract String text(String key);

  /** The same, as numbers. */
  protected abstract double[] numbers(String key);

  /** The same, as a region. */
  protected abstract Region region(String key);

  /** Reads an array. */
  public <T> T array(BiFunction<Manifold, Beamformer, T> maker) {
    String name = text("name");
    OptionalDouble hertz = frequency();
    Origin origin = new Origin(name, null, hertz, flag("upright"), axes("polarisation_axes"));
    Frame pose = frame("array_axes");
    boolean ground = flag("ground");
    Points ports = new Points(numbers("x"), numbers("y"), numbers("z"));
    String model = text("model");
    Manifold array =
        model.equals("elements")
            ? new Manifold(ports, elements(ports, pose), null, network(), origin)
            : (model.equals("wires") ? wires() : embedded(ports.size()))
                .placed(pose, ports, origin);
    return maker.apply(ground ? array.overGround() : array, beamformer());
  }

  private Radiators elements(Points ports, Frame pose) {
    Element[] all = new Element[ports.size()];
    for (int kinds = count("kinds"); kinds > 0; kinds--) {
      Element element = new Element(pattern(), frame("element_axes"));
      Arrays.stream(numbers("elements")).forEach(n -> all[(int) n] = element);
    }
    return Radiators.of(ports, n -> all[n], pose);
  }

  private Manifold wires() {
    double[] x = numbers("wire_x");
    double[] y = numbers("wire_y");
    List<Wire> wires =
        repeat(x.length, () -> numbers("length_radius_modes")).stream()
            .map(w -> new Wire(w[0], w[1], (int) w[2]))
            .toList();
    return new Generators(new Wires(x, y, wires), number("generator_ohms"), numbers("load_ohms"))
        .manifold();
  }

  private Manifold embedded(int ports) {
    int count = count("frequencies");
    int present = count("present");
    Supplier<Embedded.Snapshot> snapshot =
        () -> {
          OptionalDouble hertz = frequency();
          List<FieldGrid> grids = repeat(ports, this::grid);
          return new Embedded.Snapshot(hertz, () -> grids, Optional.ofNullable(network()));
        };
    return Embedded.of(repeat(count, snapshot), present);
  }

  private VectorField pattern() {
    String kind = text("pattern");
    return switch (kind) {
      case "repeat" -> patterns.get(count("of"));
      case "subarray" -> kept(array(Subarray::new));
      case "grid" -> kept(grid());
      case "sampled" -> {
        numbers("error_over_peak");
        yield kept(SampledElement.field(grid(), flag("round_x"), number("width"), number("peak")));
      }
      default -> Elements.named(kind);
    };
  }

  private VectorField kept(VectorField field) {
    patterns.add(field);
    return field;
  }

  private FieldGrid grid() {
    return FieldGrid.of(
        new FieldGrid.Samples(
            numbers("theta_deg"),
            numbers("phi_deg"),
            repeat(count("parts"), () -> numbers("part")).toArray(double[][]::new),
            numbers("phase_centre")));
  }

  private @Nullable Network network() {
    double[] ohms = numbers("port_ohms");
    Phasors[] rows = repeat(ohms.length, () -> phasors("s_row")).toArray(Phasors[]::new);
    return ohms.length == 0 ? null : new Network(rows, ohms);
  }

  private Beamformer beamformer() {
    Beamformer b = Beamformer.of(phasors("given_weights"));
    double[] taper = numbers("taper");
    b.taper = taper.length == 0 ? null : taper;
    Phasors shift = phasors("steering");
    b.shift = shift.size() == 0 ? null : shift;
    b.home = pointing("given");
    b.stated = flag("given_aim_stated");
    Pointing steering = pointing("steered");
    b.steering = steering.toward() == null ? null : steering;
    b.timeDelay = flag("time_delay");
    b.delay = number("delay");
    b.trust = Trust.valueOf(text("aim").toUpperCase(Locale.ROOT));
    if (flag("main_beam_named")) {
      b.named = new Named(region("main_beam"), repeat(count("moves"), this::move));
    }
    return b;
  }

  private Named.Move move() {
    Layout layout = new Layout(count("dimensions"), frame("layout_axes"));
    return new Named.Move(
        layout, frame("turned_to"), number("frequency_ratio"), numbers("steered_by"));
  }

  private Pointing pointing(String key) {
    double[] d = numbers(key + "_towards");
    return new Pointing(
        d.length == 0 ? null : direction(d, 0),
        number(key + "_at_ratio"),
        flag(key + "_over_ground"));
  }

  private @Nullable Frame axes(String key) {
    double[] a = numbers(key);
    return a.length == 0 ? null : new Frame(direction(a, 0), direction(a, 3), direction(a, 6));
  }

  private Frame frame(String key) {
    return Objects.requireNonNull(axes(key), key);
  }

  private static Direction direction(double[] values, int from) {
    return Direction.of(values[from], values[from + 1], values[from + 2]);
  }

  private OptionalDouble frequency() {
    return Arrays.stream(numbers("frequency_hz")).findFirst();
  }

  private Phasors phasors(String key) {
    return new Phasors(numbers(key + "_re"), numbers(key + "_im"));
  }

  private boolean flag(String key) {
    return text(key).equals("yes");
  }

  private double number(String key) {
    return numbers(key)[0];
  }

  private int count(String key) {
    return Check.count(key, (long) number(key), 0, Integer.MAX_VALUE);
  }

  private static <T> List<T> repeat(int times, Supplier<T> next) {
    return Stream.generate(next).limit(times).toList();
  }
}
