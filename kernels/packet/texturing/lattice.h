/// @file
/// POV-Ray's noise, which blends a linear function from each corner of a cube.
#pragma once

#include "kernels/packet/core/vector.h"
#include "scene/shading/noise_tables.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

using Cell = Vec3<int>;

/// Where a packet's points lie in the lattice of whole numbers.
struct Lattice {
  Vector corner, offset;

  HWY_INLINE explicit Lattice(const Vector& point) {
    constexpr float kLastWhole = 0x1p24F;
    Vector bounded{clamp(point.x, -kLastWhole, kLastWhole), clamp(point.y, -kLastWhole, kLastWhole),
                   clamp(point.z, -kLastWhole, kLastWhole)};
    corner = floor(bounded);
    offset = bounded - corner;
  }

  HWY_INLINE Mask in_first_cell(Mask lanes) const {
    Vector first = splat_lane(corner, first_lane(lanes));
    return lanes & hn::Eq(corner.x, first.x) & hn::Eq(corner.y, first.y) & hn::Eq(corner.z, first.z);
  }

  /// Calls `visit(cell, its_lanes)`. A packet lies in few cells, and even for 16 this is quicker than
  /// gathering.
  template <typename Visit>
  HWY_INLINE void for_each_cell(Mask lanes, const Visit& visit) const {
    while (any(lanes)) {
      const Vec3f first = lane_of(corner, first_lane(lanes));
      const Mask same = in_first_cell(lanes);
      visit(Cell{static_cast<int>(first.x), static_cast<int>(first.y), static_cast<int>(first.z)}, same);
      lanes = lanes & ~same;
    }
  }

  /// Blends `at_corner(x, y, z, from_corner)`, which gives a Float or a Vector, smoothly across each cell.
  template <typename Value, typename AtCorner>
  HWY_INLINE Value blend(Mask lanes, Value result, const AtCorner& at_corner) const {
    Vector ease{smooth_step(offset.x), smooth_step(offset.y), smooth_step(offset.z)};
    const std::array from{offset, offset - grey(splat(1.0F))};
    for_each_cell(lanes, [&](Cell cell, Mask same) GLINT_INLINED {
      const auto edge = [&](int x, int y) GLINT_INLINED {
        return mix(at_corner(cell.x + x, cell.y + y, cell.z, Vector{from[x].x, from[y].y, from[0].z}),
                   at_corner(cell.x + x, cell.y + y, cell.z + 1, Vector{from[x].x, from[y].y, from[1].z}),
                   ease.z);
      };
      result =
          select(same, mix(mix(edge(0, 0), edge(0, 1), ease.y), mix(edge(1, 0), edge(1, 1), ease.y), ease.x),
                 result);
    });
    return result;
  }
};

HWY_INLINE Float linear_at(const float* terms, const Vector& p) {
  return fma(splat(terms[1]), p.x,
             fma(splat(terms[2]), p.y, fma(splat(terms[3]), p.z, splat(0.5F * terms[0]))));
}

#if HWY_TARGET != HWY_SCALAR
/// Whether the noise is so much finer than the pixels that each point seems to have a cell of its own.
HWY_INLINE bool is_scattered(Mask lanes, const Lattice& lattice, int fewest) {
  return std::cmp_greater_equal(count(lanes), fewest) && count(lattice.in_first_cell(lanes)) == 1;
}

/// The first `kAxes` of the noise one point at a time, with the four terms of a linear function in the lanes.
template <int kAxes>
HWY_INLINE Vector noise_by_points(Mask lanes, const Lattice& lattice, const NoiseTables& tables) {
  const hn::Full128<float> four;
  Vector ease{smooth_step(lattice.offset.x), smooth_step(lattice.offset.y), smooth_step(lattice.offset.z)};
  const std::array shares{grey(splat(1.0F)) - ease, ease};
  Float weights[8];
  for (int i = 0; i < 8; ++i) weights[i] = shares[i / 4].x * shares[i / 2 % 2].y * shares[i % 2].z;
  // The sums are read once all are stored, which spares the loads a stall.
  alignas(64) std::array<std::array<float, 4 * kLanes>, kAxes> sums{};
  alignas(64) std::array<float, 4 * kLanes> offsets;
  hn::StoreInterleaved4(splat(0.5F), lattice.offset.x, lattice.offset.y, lattice.offset.z, kFloats,
                        offsets.data());
  for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    const Vec3f first = lane_of(lattice.corner, lane);
    const Cell cell{static_cast<int>(first.x), static_cast<int>(first.y), static_cast<int>(first.z)};
    const auto offset = hn::Load(four, offsets.data() + std::ptrdiff_t{4} * lane);
    hn::Vec<decltype(four)> totals[3] = {hn::Zero(four), hn::Zero(four), hn::Zero(four)};
    HWY_UNROLL(8)
    for (int i = 0; i < 8; ++i) {
      const Cell step{i / 4, i / 2 % 2, i % 2};
      const std::array corner{0.0F, static_cast<float>(step.x), static_cast<float>(step.y),
                              static_cast<float>(step.z)};
      const auto from = (offset - hn::LoadU(four, corner.data())) * hn::Set(four, lane_of(weights[i], lane));
      const float* const terms = tables.coefficients_at(cell.x + step.x, cell.y + step.y, cell.z + step.z);
      for (std::ptrdiff_t axis = 0; axis < kAxes; ++axis)
        totals[axis] = hn::MulAdd(hn::LoadU(four, terms + 4 * axis), from, totals[axis]);
    }
    for (int axis = 0; axis < kAxes; ++axis)
      hn::Store(totals[axis], four, sums[axis].data() + std::ptrdiff_t{4} * lane);
  }
  const auto total = [&](int axis) GLINT_INLINED {
    Float terms[4];
    hn::LoadInterleaved4(kFloats, sums[axis].data(), terms[0], terms[1], terms[2], terms[3]);
    return (terms[0] + terms[1]) + (terms[2] + terms[3]);
  };
  return {total(0), total(std::min(1, kAxes - 1)), total(kAxes - 1)};
}
#endif

HWY_INLINE Float lattice_noise(Mask lanes, const Lattice& lattice, const NoiseTables& tables) {
#if HWY_TARGET != HWY_SCALAR
  if (is_scattered(lanes, lattice, 4)) return noise_by_points<1>(lanes, lattice, tables).x;
#endif
  return lattice.blend(lanes, splat(0.0F), [&](int x, int y, int z, const Vector& from) GLINT_INLINED {
    return linear_at(tables.coefficients_at(x, y, z), from);
  });
}

/// From 0 to 1. The first generator is cut off at both ends, and the second is the same, scaled to fit.
HWY_NOINLINE inline Float scalar_noise(Mask lanes, const Vector& point, int generator) {
  const NoiseTables& tables = noise_tables();
  if (generator == 3) {
    // The lattice is shifted by 10,000,000.023157213.
    constexpr int kShift = 10'000'000;
    const Float value =
        Lattice(point + grey(splat(0.023157213F)))
            .blend(lanes, splat(0.0F), [&](int x, int y, int z, const Vector& from) GLINT_INLINED {
              return dot(splat(tables.gradient_at(x + kShift, y + kShift, z + kShift)), from);
            });
    return clamp(0.795F * value + 0.4925F, 0, 1);
  }
  const Float value = lattice_noise(lanes, Lattice(point), tables);
  return clamp(generator == 1 ? value + 0.5F : (value + 1.05242F) * 0.48985582F, 0, 1);
}

HWY_NOINLINE inline Vector vector_noise(Mask lanes, const Vector& point) {
  const NoiseTables& tables = noise_tables();
  const Lattice lattice(point);
#if HWY_TARGET != HWY_SCALAR
  if (is_scattered(lanes, lattice, 3)) return noise_by_points<3>(lanes, lattice, tables);
#endif
  return lattice.blend(lanes, black(), [&](int x, int y, int z, const Vector& from) GLINT_INLINED {
    const float* const terms = tables.coefficients_at(x, y, z);
    return Vector{linear_at(terms, from), linear_at(terms + 4, from), linear_at(terms + 8, from)};
  });
}

/// The weighted sum of `octave(number, point)`. Turbulence::amount plays no part.
template <typename Value, typename Octave>
HWY_INLINE Value sum_of_octaves(const Turbulence& turbulence, const Vector& point, Value total,
                                const Octave& octave) {
  float frequency = 1;
  float weight = 1;
  for (int i = 0; i < turbulence.octaves; ++i, frequency *= turbulence.lambda, weight *= turbulence.omega)
    total = fma(octave(i, point * splat(frequency)), splat(weight), total);
  return total;
}

/// The noise of the later generators, stretched to the range that the first has before it is cut off.
HWY_INLINE Float stretched_noise(Mask lanes, const Vector& point, int generator) {
  const Float noise = scalar_noise(lanes, point, generator);
  return generator == 1 ? noise : 2.0F * noise - 0.5F;
}

HWY_NOINLINE inline Float scalar_turbulence(Mask lanes, const Vector& point, const Turbulence& turbulence,
                                            int generator) {
  return sum_of_octaves(turbulence, point, splat(0.0F), [&](int octave, const Vector& at) GLINT_INLINED {
    const Float noise = stretched_noise(lanes, at, generator);
    return octave == 0 ? clamp(noise, 0, 1) : noise;
  });
}

HWY_NOINLINE inline Vector vector_turbulence(Mask lanes, const Vector& point, const Turbulence& turbulence) {
  return sum_of_octaves(turbulence, point, black(), [&](int /*octave*/, const Vector& at) GLINT_INLINED {
    return vector_noise(lanes, at);
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
