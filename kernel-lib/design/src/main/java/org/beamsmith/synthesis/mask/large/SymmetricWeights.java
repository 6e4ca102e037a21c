package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/**
 * The real unknowns that are left once every symmetry of the problem is used. The problem is
 * convex, so the mean of an optimum's images is an optimum too, and nothing is lost.
 *
 * <p>Let M be one of the eight mirrors and turns of a square that maps the layout onto itself. If M
 * leaves the mask alone, matching elements take equal weights. If -M does, they take conjugate
 * ones. So a layout that is symmetric about its centre always has a real pattern, and a broadside
 * beam in a round hole has real weights on any layout. The basis is orthonormal.
 */
final class SymmetricWeights {
  /** The elements, listed so that those that match are together and their unknowns ascend. */
  final int[] order;

  /**
   * The unknown behind each weight's real part, and its coefficient, which is 0 if there is none.
   */
  final int[] realIndex;

  final double[] realShare;
  final int[] imaginaryIndex;
  final double[] imaginaryShare;

  /** Where in {@link #order} each set of matching elements starts, and then the end. */
  final int[] starts;

  final boolean hasRealPattern;
  private int count;

  /** Where each element goes, and whether its weight is conjugated on the way. */
  private record Symmetry(IntUnaryOperator image, boolean conjugates) {}

  /** The test says whether the mask and the element look the same after a change of direction. */
  SymmetricWeights(LikeElements layout, Predicate<UnaryOperator<Uv>> keepsMask) {
    int n = layout.size();
    List<Symmetry> group = group(layout, keepsMask);
    hasRealPattern = images(layout, move(3)).isPresent();
    order = new int[n];
    realIndex = new int[n];
    realShare = new double[n];
    imaginaryIndex = new int[n];
    imaginaryShare = new double[n];
    int[] firsts = new int[n + 1];
    int sets = 0;
    for (int element = 0; element < n; element++) {
      if (realShare[element] == 0) {
        int[] matching = assign(element, group);
        System.arraycopy(matching, 0, order, firsts[sets], matching.length);
        firsts[sets + 1] = firsts[sets] + matching.length;
        sets++;
      }
    }
    starts = Arrays.copyOf(firsts, sets + 1);
  }

  private int[] assign(int element, List<Symmetry> group) {
    int[] matching =
        group.stream().mapToInt(s -> s.image().applyAsInt(element)).distinct().toArray();
    boolean isReal =
        group.stream().anyMatch(s -> s.conjugates() && s.image().applyAsInt(element) == element);
    double share = 1 / Math.sqrt(matching.length);
    for (Symmetry symmetry : group) {
      int image = symmetry.image().applyAsInt(element);
      realIndex[image] = count;
      realShare[image] = share;
      imaginaryIndex[image] = isReal ? count : count + 1;
      imaginaryShare[image] = isReal ? 0 : symmetry.conjugates() ? -share : share;
    }
    count += isReal ? 1 : 2;
    return matching;
  }

  private static List<Symmetry> group(LikeElements layout, Predicate<UnaryOperator<Uv>> keepsMask) {
    List<Symmetry> group = new ArrayList<>();
    for (int code = 0; code < (layout.isLine ? 4 : 8); code++) {
      Optional<IntUnaryOperator> image = images(layout, move(code));
      if (image.isPresent() && (code == 0 || keepsMask.test(move(code)))) {
        group.add(new Symmetry(image.get(), false));
      }
      if (image.isPresent() && (code == 3 || keepsMask.test(move(code ^ 3)))) {
        group.add(new Symmetry(image.get(), true));
      }
    }
    return group;
  }

  /** Bit 0 reverses the first axis, bit 1 the second, and bit 2 then exchanges them. */
  private static UnaryOperator<Uv> move(int code) {
    return d -> {
      double first = (code & 1) == 0 ? d.u() : -d.u();
      double second = (code & 2) == 0 ? d.v() : -d.v();
      return (code & 4) == 0 ? new Uv(first, second) : new Uv(second, first);
    };
  }

  /** The element that each one is moved onto, if the move takes the layout onto itself. */
  private static Optional<IntUnaryOperator> images(LikeElements layout, UnaryOperator<Uv> move) {
    Map<Long, List<Integer>> free = new HashMap<>();
    for (int n = 0; n < layout.size(); n++) {
      free.computeIfAbsent(rounded(place(layout, n)), key -> new ArrayList<>()).add(n);
    }
    int[] image = new int[layout.size()];
    for (int n = 0; n < image.length; n++) {
      Uv moved = move.apply(place(layout, n));
      List<Integer> there = free.get(rounded(moved));
      if (there == null || there.isEmpty()) {
        return Optional.empty();
      }
      image[n] = there.remove(0);
      if (place(layout, image[n]).distanceTo(moved) > 256 * Math.ulp(layout.width)) {
        return Optional.empty();
      }
    }
    return Optional.of(n -> image[n]);
  }

  private static Uv place(LikeElements layout, int n) {
    return new Uv(layout.x[n], layout.y[n]);
  }

  /** One number for a place, to a millionth of a wavelength. */
  private static long rounded(Uv place) {
    return Math.round(place.u() * 1e6) * 400_000_009 + Math.round(place.v() * 1e6);
  }

  int count() {
    return count;
  }

  /** The weights for these unknowns. Any values past {@link #count} are ignored. */
  Phasors weights(double[] values) {
    Phasors weights = new Phasors(order.length);
    for (int n = 0; n < order.length; n++) {
      weights.re[n] = realShare[n] * values[realIndex[n]];
      weights.im[n] = imaginaryShare[n] * values[imaginaryIndex[n]];
    }
    return weights;
  }

  /** The gradient of the real part of the sum of row[n] times weight[n]. */
  double[] gradient(Phasors row) {
    double[] gradient = new double[count];
    for (int n = 0; n < order.length; n++) {
      gradient[realIndex[n]] += realShare[n] * row.re[n];
      gradient[imaginaryIndex[n]] -= imaginaryShare[n] * row.im[n];
    }
    return gradient;
  }
}
