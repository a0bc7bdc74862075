/// @file
/// Ray marching, with single scattering.
///
/// A batch takes each step together. Its sample points stand in for surfaces, so their shadow rays go as
/// those of surfaces do.
#pragma once

#include "kernels/packet/lighting/direct_light.h"
#include "kernels/packet/shadows/shadows.h"
#include "kernels/packet/volumes/lit_stretches.h"
#include "kernels/packet/volumes/phase.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

class Marcher {
 public:
  HWY_INLINE Marcher(Workspace& work, const RayBatch& rays, const MixedMedia& media)
      : work_(work), rays_(rays), media_(media), quadrature_(media.quadrature) {}

  /// What the media send toward each ray's origin, and their optical depth.
  VectorColumn light{}, depth{};

  /// A ray whose length is 0 is left out.
  HWY_NOINLINE void run(const Column<float>& lengths) {
    find_lit_stretches(work_, rays_, lengths);
    Column<float> from{};
    LitStretch lit;
    for (bool goes_on = true; goes_on;) {
      goes_on = false;
      for (std::size_t at = 0; at < rays_.count; at += kLanes) {
        auto [entry, exit] = next_lit_stretch(work_, at, load(from, at), load(lengths, at));
        store(lit.entry, at, entry);
        store(lit.exit, at, exit);
        goes_on = goes_on || any(exit < load(lengths, at));
      }
      march(from, lit.entry, false);
      march(lit.entry, lit.exit, true);
      from = lit.exit;
    }
  }

 private:
  /// The coefficients at a point, times the width of its interval.
  struct Sample {
    VectorColumn light, depth;
  };

  /// Calls `visit(at, lanes)` for the packets that have rays with a positive value in `among`.
  template <typename Visit>
  HWY_INLINE void for_each(const Column<float>& among, const Visit& visit) const {
    for (std::size_t at = 0; at < rays_.count; at += kLanes) {
      if (const Mask lanes = load(among, at) > 0; any(lanes)) visit(at, lanes);
    }
  }

  HWY_NOINLINE void march(const Column<float>& from, const Column<float>& to, bool is_lit) {
    is_lit_ = is_lit && media_.scatters;
    const bool is_plain = media_.is_even && !is_lit_ && !media_.emits;
    const int intervals = is_plain || (media_.is_even && !is_lit) ? 1 : quadrature_.intervals;
    for (interval_ = 0; interval_ < intervals; ++interval_) {
      Mask left = no_lanes();
      for (std::size_t at = 0; at < rays_.count; at += kLanes) {
        // A light's sharp edge lies on the ends, and rounding must not decide whether they are lit.
        constexpr float kInset = 0x1p-14F;
        const Float whole = load(to, at) - load(from, at);
        const Float width = whole * ((is_lit_ ? 1 - 2 * kInset : 1) / static_cast<float>(intervals));
        store(start_, at,
              fma(width, splat(static_cast<float>(interval_)),
                  fma(whole, splat(is_lit_ ? kInset : 0), load(from, at))));
        store(width_, at, zero_unless(is_visible(at), width));
        left = left | (load(width_, at) > 0);
      }
      if (none(left)) return;
      if (is_plain) {
        for_each(width_, [&](std::size_t at, Mask lanes) GLINT_INLINED {
          store(depth, at, lanes,
                fma(media_.at(lanes, black(), true).extinction, load(width_, at), load(depth, at)));
        });
      } else {
        quadrature_.halvings ? add_steps() : add_strata();
      }
    }
  }

  /// Behind so deep a medium, not even a bright light makes a level.
  HWY_INLINE Mask is_visible(std::size_t at) const {
    constexpr float kOpaque = 20;
    return smallest(load(depth, at)) < kOpaque;
  }

  /// Each sample is dimmed as if its interval were even.
  HWY_NOINLINE void add_strata() {
    const float step = 1 / static_cast<float>(quadrature_.samples);
    Sample one;
    total_ = {};
    for (int i = 0; i < quadrature_.samples; ++i) {
      sample((static_cast<float>(i) + 0.5F) * step, step, width_, one);
      for_each(width_, [&](std::size_t at, Mask lanes) GLINT_INLINED {
        store(one.light, at, load(one.light, at) * left_after(load(one.depth, at) * load(share_, at)));
        add(at, lanes, one, step);
      });
    }
    add_total();
  }

  HWY_NOINLINE void add_steps() {
    const float step = 1 / static_cast<float>(quadrature_.steps());
    std::array<Sample, 2> ends;
    sample(0, step, width_, ends[0]);
    for (int i = 0; i < quadrature_.steps(); ++i) {
      const float from = static_cast<float>(i) * step;
      sample(from + step, step, width_, ends[(i + 1) % 2]);
      total_ = {};
      refine(from, step, quadrature_.halvings.value_or(0), width_, ends[i % 2], ends[(i + 1) % 2]);
      add_total();
    }
  }

  HWY_NOINLINE void refine(float from, float step, int halvings, const Column<float>& among,
                           const Sample& first, const Sample& last) {
    Sample middle;
    sample(from + step / 2, step, among, middle);
    for (const bool is_later : {false, true}) {
      const Sample& end = is_later ? last : first;
      Column<float> finer{};
      bool needs_finer = false;
      for_each(among, [&](std::size_t at, Mask lanes) GLINT_INLINED {
        const Mask differs = halvings > 0 ? lanes & (sum(abs(load(end.light, at) - load(middle.light, at))) >
                                                     quadrature_.threshold * kWhiteLevel)
                                          : no_lanes();
        add(at, lanes & ~differs, end, step / 3);
        add(at, lanes & ~differs, middle, step / 6);
        store(finer, at, zero_unless(differs, splat(1.0F)));
        needs_finer = needs_finer || any(differs);
      });
      if (needs_finer)
        refine(is_later ? from + step / 2 : from, step / 2, halvings - 1, finer, is_later ? middle : first,
               is_later ? last : middle);
    }
  }

  HWY_INLINE void add(std::size_t at, Mask lanes, const Sample& one, float weight) {
    store(total_.light, at, lanes, fma(load(one.light, at), splat(weight), load(total_.light, at)));
    store(total_.depth, at, lanes, fma(load(one.depth, at), splat(weight), load(total_.depth, at)));
  }

  HWY_NOINLINE void add_total() {
    for_each(width_, [&](std::size_t at, Mask lanes) GLINT_INLINED {
      store(light, at, lanes, load(light, at) + load(total_.light, at) * left_after(load(depth, at)));
      store(depth, at, lanes, load(depth, at) + load(total_.depth, at));
    });
  }

  /// At a share of the interval.
  HWY_NOINLINE void sample(float share, float step, const Column<float>& among, Sample& one) {
    Column<float> scatters{};
    for_each(among, [&](std::size_t at, Mask lanes) GLINT_INLINED {
      Ray ray = load_ray(rays_, at);
      store(share_, at, media_.place_of(ray, share, step, key_of(work_.rules.seed, interval_)));
      Vector point = point_at(ray, fma(load(share_, at), load(width_, at), load(start_, at)));
      auto [extinction, emission, scattering] = media_.at(lanes, point, false);
      store(one.depth, at, extinction * load(width_, at));
      store(work_.radiance, at, emission);
      store(work_.surfaces.point, at, point);
      store(work_.surfaces.offset, at, black());
      store(scattering_, at, scattering);
      store(scatters, at, zero_unless(lanes & is_nonzero(scattering), splat(1.0F)));
    });
    const std::vector<Light>& lights = work_.geometry->scene->lights;
    for (std::size_t i = 0; is_lit_ && i < lights.size(); ++i) {
      if (shines_on_media(lights[i]) && scatter_light(lights[i], scatters))
        add_unshadowed(work_, rays_, lights[i]);
    }
    for_each(among, [&](std::size_t at, Mask /*lanes*/)
                        GLINT_INLINED { store(one.light, at, load(work_.radiance, at) * load(width_, at)); });
  }

  /// Does for the sample points what shade() does for surfaces.
  HWY_NOINLINE bool scatter_light(const Light& source, const Column<float>& among) {
    const Scene& scene = *work_.geometry->scene;
    ShadowEnd end = shadow_end_for<PointLight>(scene);
    Mask needed = no_lanes();
    work_.light.distance.fill(kFinished);
    for_each(among, [&](std::size_t at, Mask lanes) GLINT_INLINED {
      LightSample arriving = sample_sharp(scene, source, load(work_.surfaces.point, at), {rays_, at});
      lanes = lanes & is_nonzero(arriving.irradiance);
      if (none(lanes)) return;
      const Float cosine = dot(arriving.direction, load(rays_.direction, at));
      Float phases = splat(0.0F);
      float count = 0;
      media_.for_each([&](const Medium& medium) GLINT_INLINED {
        phases = phases + eval(medium.phase, cosine);
        ++count;
      });
      store(work_.light.reflected, at,
            faded(source, arriving) * load(scattering_, at) * (phases * (1 / count)));
      aim_shadow_rays(work_, at, lanes, arriving.to_light, end);
      needed = needed | lanes;
    });
    return any(needed);
  }

  Column<float> start_, width_;  ///< Of the interval at hand.
  Column<float> share_;          ///< Of it, where the last sample lies.
  VectorColumn scattering_;
  Sample total_;  ///< Of the step or the interval at hand.
  Workspace& work_;
  const RayBatch& rays_;
  const MixedMedia& media_;
  const Quadrature& quadrature_;
  int interval_ = 0;
  bool is_lit_ = false;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
