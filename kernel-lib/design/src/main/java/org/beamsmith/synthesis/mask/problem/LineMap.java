package org.beamsmith.synthesis.mask.problem;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Field;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.model.Element;
import org.jspecify.annotations.Nullable;

/** The fast path for equal elements on a line, and the one map whose elements can move. */
public final class LineMap implements ArrayMap {
  /** The positions, ascending. */
  public final double[] z;

  /** The u that the weights are steered to. */
  public final double aim;

  private final ElementPattern element;
  private final boolean isotropic;

  /** The element's mean power round the cone of each u, kept for every line of one design. */
  private final Map<Double, Double> conePowers;

  /** The last power rows of any line of one design: each round asks for the same ones again. */
  private final AtomicReference<@Nullable Power> lastPower;

  private record Power(LineMap line, Condition condition, List<Row> rows) {}

  /** Elements at ascending positions, steered to a u. */
  public LineMap(double[] z, ElementPattern element, double aim) {
    this(z, element, aim, new ConcurrentHashMap<>(), new AtomicReference<>());
  }

  private LineMap(
      double[] z,
      ElementPattern element,
      double aim,
      Map<Double, Double> conePowers,
      AtomicReference<@Nullable Power> lastPower) {
    this.z = z;
    this.element = element;
    this.isotropic = element.equals(ElementPattern.isotropic());
    this.aim = aim;
    this.conePowers = conePowers;
    this.lastPower = lastPower;
  }

  /** The same elements at other positions. */
  public LineMap at(double[] positions) {
    return new LineMap(positions, element, aim, conePowers, lastPower);
  }

  /** The distance between the end elements. */
  public double length() {
    return z[z.length - 1] - z[0];
  }

  /** Whether the gaps are equal. */
  public boolean isGrid() {
    double[] gaps = Vectors.of(z.length - 1, n -> z[n + 1] - z[n]);
    return gaps.length > 0 && Vectors.max(gaps) - Vectors.min(gaps) < 1e-9;
  }

  /** The element's field at u. */
  public double element(double u) {
    return isotropic ? 1 : element.at(Math.max(-1, Math.min(1, u)));
  }

  @Override
  public int size() {
    return z.length;
  }

  private double rate(Condition condition, double u) {
    return condition.frequency() * u - aim - condition.du();
  }

  private Row row(double rate, double gain) {
    Phasors wave = new Phasors(z.length);
    Turns.fill(rate, z, wave);
    wave.multiply(gain, 0);
    return new Row(wave, rate);
  }

  @Override
  public List<Row> rows(Condition condition, Bound bound, Direction d) {
    return List.of(row(rate(condition, d.z()), element(d.z())));
  }

  /** The nodes of a quadrature over u, so that the power follows the elements as they move. */
  @Override
  public List<Row> powerRows(Condition condition) {
    Power power = lastPower.get();
    if (power == null
        || !power.line().equals(this)
        || !Objects.equals(power.condition(), condition)) {
      power = new Power(this, condition, quadrature(condition));
      lastPower.set(power);
    }
    return power.rows();
  }

  private List<Row> quadrature(Condition condition) {
    Quadrature rule = Quadrature.over(4 * Math.ceil(extent(condition).width() / 4) + 6, -1, 1);
    return IntStream.range(0, rule.nodes.length)
        .mapToObj(
            i -> {
              double power =
                  isotropic ? 1 : conePowers.computeIfAbsent(rule.nodes[i], this::conePower);
              return row(rate(condition, rule.nodes[i]), Math.sqrt(rule.weights[i] * power / 2));
            })
        .toList();
  }

  private double conePower(double u) {
    Element one =
        AntennaArray.of(LinearArray.at(0).withElement(element))
            .manifold()
            .commonElement()
            .orElseThrow();
    double sine = Math.sqrt((1 - u) * (1 + u));
    return Quadrature.over(4 + 6 * one.field().width(), -0.25, 0, 0.25, 0.75)
        .integrate(
            t ->
                Math.pow(
                    one.magnitude(Direction.of(sine * Turns.cos(t), sine * Turns.sin(t), u)), 2));
  }

  @Override
  public List<Row> reflectionRows(Condition condition) {
    return List.of();
  }

  @Override
  public Field field(Phasors weights, Condition condition) {
    ExpSum factor = new ExpSum(z, weights);
    DoubleUnaryOperator fast = factor.magnitudeOn(rate(condition, -1), rate(condition, 1));
    return new Field(
        d -> fast.applyAsDouble(rate(condition, d.z())) * Math.abs(element(d.z())),
        d -> new Complex[] {factor.at(rate(condition, d.z())).multiply(element(d.z()))},
        extent(condition));
  }

  @Override
  public double strongestElement(Condition condition, Direction d) {
    return Math.abs(element(d.z()));
  }

  @Override
  public Extent extent(Condition condition) {
    return Extent.of(length() * condition.frequency());
  }

  @Override
  public Phasors steering() {
    return row(-aim, 1).values;
  }

  @Override
  public ArrayMap only(int[] kept) {
    return at(Vectors.of(kept.length, k -> z[kept[k]]));
  }

  @Override
  public boolean isMirrored() {
    return IntStream.range(0, z.length).allMatch(n -> Math.abs(z[n] + z[z.length - 1 - n]) < 1e-12);
  }

  @Override
  public boolean steersRigidly() {
    return isotropic;
  }

  @Override
  public boolean isCrowded() {
    return length() < 0.499 * (z.length - 1);
  }

  @Override
  public Optional<Direction> image(Direction d) {
    return aim == 0 ? Optional.of(Direction.of(d.x(), d.y(), -d.z())) : Optional.empty();
  }

  @Override
  public boolean inKeptHalf(Direction d) {
    return d.z() >= -1e-9;
  }

  @Override
  public double[] defocus() {
    return Vectors.of(z.length, n -> Math.pow(2.0 * n / Math.max(1, z.length - 1) - 1, 2));
  }

  /** The array that some weights make, as it is at a frequency and scan position. */
  public LinearArray array(Phasors weights, Condition condition) {
    Phasors steered = weights.turned(z, -aim - condition.du());
    double beam = Math.max(-1, Math.min(1, (aim + condition.du()) / condition.frequency()));
    double[] places = Vectors.times(z, condition.frequency());
    boolean nominal = condition.frequency() == 1 && condition.du() == 0;
    return LinearArray.of(places, (nominal ? weights : steered.turned(places, beam)).toArray())
        .steeredTo(beam)
        .withElement(element);
  }
}
