/// @file
/// The patterns that divide space into tiles.
#pragma once

#include "kernels/packet/patterns/query.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float value_of(const Checks& /*kind*/, const Query& query) {
  return 2.0F * fraction(0.5F * sum(floor(query.raised_point())));
}

HWY_INLINE Float value_of(const CellNoise& /*kind*/, const Query& query) {
  Float value = splat(0.0F);
  Lattice(query.raised_point()).for_each_cell(query.lanes, [&](Cell cell, Mask same) GLINT_INLINED {
    value = select(same, splat(noise_tables().fractions_at(cell.x, cell.y, cell.z).x), value);
  });
  return value;
}

/// Each course is shifted by half a brick from the one below it.
HWY_INLINE Float value_of(const Brick& brick, const Query& query) {
  // A joint lies below each multiple of the size, so a floor or a wall through the origin shows bricks.
  constexpr float kRounding = 1e-6F;
  Vector per_brick = reciprocal(splat(brick.size));
  Vector place = query.raised_point() * per_brick + grey(splat(kRounding));
  Vector joint = per_brick * splat(brick.mortar);
  const Float shift = zero_unless(fraction(0.5F * place.y) >= 0.5F, splat(0.5F));
  const Mask in_mortar = (fraction(place.y) + joint.y >= 1) | (fraction(place.x + shift) + joint.x >= 1) |
                         (fraction(place.z + 0.5F - shift) + joint.z >= 1);
  return zero_unless(~in_mortar, splat(1.0F));
}

/// 0, 1 or 2, by the nearest of the hexagons' centres. Those lie on two rectangular grids.
HWY_INLINE Float value_of(const Hexagon& /*kind*/, const Query& query) {
  constexpr float kApothem = 0.866025404F;
  const Float x = query.point.x * (1 / 3.0F);
  const Float z = query.point.z * (0.5F / kApothem);
  const auto gap = [&](float shift) GLINT_INLINED {
    return 9.0F * square(x - shift - hn::Round(x - shift)) + 3.0F * square(z - shift - hn::Round(z - shift));
  };
  const Float row = select(gap(0) < gap(0.5F), hn::Round(z), hn::Round(z - 0.5F) + 2.0F);
  return row - 3.0F * floor((row + 0.5F) * (1 / 3.0F));
}

HWY_INLINE Float value_of(const Pyramids& /*kind*/, const Query& query) {
  const Vector& p = query.point;
  const Float reach = largest(abs(p));
  Float value = splat(5.0F);
  float half = 5;
  for (const Float along : {-p.y, -p.x, p.z, p.y, p.x}) value = select(along >= reach, splat(--half), value);
  return value;
}

/// Four colours go round each corner.
HWY_INLINE Float value_of(const Squares& /*kind*/, const Query& query) {
  Vector p = query.raised_point();
  const Float row = zero_unless(fraction(0.5F * p.z) >= 0.5F, splat(1.0F));
  return select(fraction(0.5F * p.x) >= 0.5F, 3.0F - row, row);
}

/// Six colours go round the middle of each hexagon.
HWY_INLINE Float value_of(const Triangles& /*kind*/, const Query& query) {
  constexpr float kHeight = std::numbers::sqrt3_v<float> / 2;
  Vector p = query.raised_point();
  const auto from_middle = [&](float shift) GLINT_INLINED {
    return Vector{p.x - 3.0F * (hn::Round(p.x * (1 / 3.0F) - shift) + shift), splat(0.0F),
                  p.z - 2 * kHeight * (hn::Round(p.z * (0.5F / kHeight) - shift) + shift)};
  };
  Vector one = from_middle(0);
  Vector other = from_middle(0.5F);
  Vector way = select(dot(one, one) < dot(other, other), one, other);
  return min(floor(6.0F * turn_of(way.x, way.z)), splat(5.0F));
}

/// The distances to the three nearest seeds, each raised to the metric, and the nearest seed.
struct NearestSeeds {
  Vector distances, seed;

  HWY_INLINE void offer(Mask lanes, const Vector& candidate, const Vector& point, float metric) {
    Vector way = abs(candidate - point);
    const Float raised =
        metric == 2 ? dot(way, way) : power(way.x, metric) + power(way.y, metric) + power(way.z, metric);
    const Float distance = select(lanes, raised, splat(kInfinity));
    seed = select(distance < distances.x, candidate, seed);
    distances = min(distances, {distance, max(distance, distances.x), max(distance, distances.y)});
  }
};

/// Each cell of the lattice holds one seed. Only the first `wanted` distances are sure.
HWY_NOINLINE inline NearestSeeds nearest_seeds(const Lattice& lattice, Mask lanes, float metric, int wanted) {
  const NoiseTables& tables = noise_tables();
  NearestSeeds nearest{grey(splat(kInfinity)), black()};
  lattice.for_each_cell(lanes, [&](Cell cell, Mask same) GLINT_INLINED {
    const auto offer = [&](Cell step) GLINT_INLINED {
      const Vec3f corner{static_cast<float>(step.x), static_cast<float>(step.y), static_cast<float>(step.z)};
      nearest.offer(same,
                    splat(corner + tables.fractions_at(cell.x + step.x, cell.y + step.y, cell.z + step.z)),
                    lattice.offset, metric);
    };
    for (int x = -1; x <= 1; ++x) {
      for (int y = -1; y <= 1; ++y) {
        for (int z = -1; z <= 1; ++z) offer({x, y, z});
      }
    }
    // The cells beyond those that touch this one are at least 1 away.
    const Vector& found = nearest.distances;
    if (metric > 0 && none(same & ((wanted == 1 ? found.x : (wanted == 2 ? found.y : found.z)) > 1))) return;
    for (int i = 0; i < 125; ++i) {
      const Cell step{i / 25 - 2, i / 5 % 5 - 2, i % 5 - 2};
      if (dot(step, step) > 3 && dot(step, step) <= 6) offer(step);
    }
  });
  return nearest;
}

/// Readers allow it only as a bump.
HWY_INLINE Float value_of(const Facets& /*kind*/, const Query& /*query*/) { return splat(0.0F); }

HWY_NOINLINE inline Float value_of(const Crackle& crackle, const Query& query) {
  const Lattice lattice(query.point);
  NearestSeeds nearest = nearest_seeds(lattice, query.lanes, crackle.metric,
                                       crackle.is_solid ? 1 : (crackle.form.z == 0 ? 2 : 3));
  if (crackle.is_solid) return query.noise(lattice.corner + nearest.seed);
  const float offset = crackle.offset == 0 ? 0 : std::pow(crackle.offset, crackle.metric);
  const auto root = [&](Float raised) GLINT_INLINED {
    return crackle.metric == 2 ? sqrt(raised + offset) : power(raised + offset, 1 / crackle.metric);
  };
  return clamp(dot(splat(crackle.form),
                   {root(nearest.distances.x), root(nearest.distances.y), root(nearest.distances.z)}),
               0, 1);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
