/// @file
/// Soft shadows from a ShadowGrid.
#pragma once

#include "kernels/packet/lighting/direct_light.h"
#include "kernels/packet/lights/grid_places.h"
#include "kernels/packet/shadows/restrictions.h"
#include "kernels/packet/shadows/transmittance.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// One packet's view of the grid.
template <Goal kGoal>
class GridView {
 public:
  HWY_INLINE GridView(Workspace& work, BatchSearch<kGoal>& batch, const Light& source, const ShadowGrid& grid,
                      std::size_t at)
      : places_(grid, load(work.light.direction, at)),
        work_(work),
        batch_(batch),
        source_(source),
        grid_(grid),
        at_(at) {
    std::ranges::fill(work.grid_lanes, 0);
  }

  HWY_INLINE Vector transmittance(Mask lanes) {
    arriving_ = faded(source_, sample_sharp(*work_.geometry->scene, source_, load(work_.surfaces.point, at_),
                                            {*work_.rays, at_}));
    return mean_of({0, grid_.count1 - 1}, {0, grid_.count2 - 1}, 0, lanes);
  }

  /// Toward one random place on the light. A path's many samples stand in for the grid.
  HWY_INLINE Vector transmittance_at(Mask lanes, const Sample2D& random) {
    return trace(places_.shift_by(grid_.count1 > 1 ? random.x - 0.5F : splat(0.0F),
                                  grid_.count2 > 1 ? random.y - 0.5F : splat(0.0F)),
                 lanes);
  }

 private:
  /// Of points along one side, with both ends.
  struct Span {
    int first, last;

    [[nodiscard]] Span half(bool is_later) const {
      return is_later ? Span{(first + last + 1) / 2, last} : Span{first, (first + last) / 2};
    }
  };

  HWY_NOINLINE Vector mean_of(Span across, Span along, int halvings, Mask lanes) {
    const bool can_halve = across.last - across.first > 1 || along.last - along.first > 1;
    const bool must_halve = can_halve && halvings < grid_.least_halvings;
    Vector total = black();
    if (!must_halve) {
      const std::array corners{
          sample(across.first, along.first, lanes), sample(across.last, along.first, lanes),
          sample(across.last, along.last, lanes), sample(across.first, along.last, lanes)};
      constexpr float kLeastContrast = 0.1F * kWhiteLevel;
      Mask differs = no_lanes();
      for (std::size_t i = 0; i < corners.size(); ++i) {
        total = total + corners[i];
        differs = differs | (sum(abs((corners[i] - corners[(i + 1) % 4]) * arriving_)) > kLeastContrast);
      }
      lanes = can_halve ? lanes & differs : no_lanes();
    }
    if (any(lanes)) {
      Vector finer = black();
      for (int part = 0; part < 4; ++part)
        finer = finer + mean_of(across.half(part % 2 == 1), along.half(part >= 2), halvings + 1, lanes);
      total = select(lanes, finer, total);
    }
    return total * splat(0.25F);
  }

  HWY_NOINLINE Vector trace(const Vector& shift, Mask lanes) {
    const Float t_max = load(work_.light.distance, at_);
    Vector path = fma(load(work_.light.direction, at_),
                      grid_.parallel_from ? splat(*grid_.parallel_from) : t_max, shift);
    const Float distance = length(path);
    Vector direction = path * (1.0F / distance);
    Ray ray{load(work_.surfaces.point, at_) - facing(load(work_.surfaces.offset, at_), direction), direction};
    const Float reach = select(lanes, grid_.parallel_from ? t_max : distance, splat(kFinished));
    if (!source_.window) return trace_shadow_rays(work_, batch_, at_, ray, reach);
    const Float to_window = distance_to_window(work_, at_, *source_.window, ray, reach);
    return zero_unless(to_window > 0, trace_shadow_rays(work_, batch_, at_, ray, to_window));
  }

  /// Each point is traced once for a lane, though several parts share it.
  HWY_NOINLINE Vector sample(int column, int row, Mask lanes) {
    const std::size_t index = static_cast<std::size_t>(row) * grid_.count1 + column;
    auto& [red, green, blue] = work_.grid_samples[index];
    Vector known{hn::LoadU(kFloats, red.data()), hn::LoadU(kFloats, green.data()),
                 hn::LoadU(kFloats, blue.data())};
    lanes = lanes & ~mask_of(work_.grid_lanes[index]);
    if (none(lanes)) return known;
    known = select(
        lanes, trace(places_.shift_to(column, row, load(work_.surfaces.point, at_), work_.rules.seed), lanes),
        known);
    hn::StoreU(known.x, kFloats, red.data());
    hn::StoreU(known.y, kFloats, green.data());
    hn::StoreU(known.z, kFloats, blue.data());
    work_.grid_lanes[index] |= bits(lanes);
    return known;
  }

  GridPlaces places_;
  /// From the whole light, if nothing is in its way. Corners are compared by their shares of it.
  Vector arriving_;
  Workspace& work_;
  BatchSearch<kGoal>& batch_;
  const Light& source_;
  const ShadowGrid& grid_;
  std::size_t at_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
