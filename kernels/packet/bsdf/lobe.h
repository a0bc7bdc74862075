/// @file
/// What the files in lobes/ have in common. A smooth lobe has five functions:
///
/// - `bind(hits, lobe, used, columns)` stores what the others need, once for each hit.
/// - `eval(lobe, lanes, incidence)` is the BSDF times the cosine of the light.
/// - `sample(lobe, normal, view, random)` gives a LobeSample, which may point below the surface.
/// - `pdf(lobe, lanes, incidence)` is that of sample(), by solid angle.
/// - `albedo(lobe)` is roughly the share of light that it sends back. Paths choose among lobes by it.
///
/// A delta lobe's eval() and pdf() are 0 for any given direction, so it has only sample() and albedo().
#pragma once

#include <optional>

#include "kernels/packet/bsdf/fresnel.h"
#include "kernels/packet/core/random.h"
#include "kernels/packet/core/warp.h"
#include "kernels/packet/mapping/textures.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Unit vectors at a lit point.
struct Incidence {
  Vector normal;
  Vector view;  ///< The way that the ray was going.
  Vector to_light;
  Float cosine;  ///< normal·to_light, or on a two-sided surface its magnitude.

  HWY_INLINE Float mirror_cosine() const { return dot(reflect(view, normal), to_light); }

  HWY_INLINE Float halfway_cosine() const {
    Vector halfway = to_light - view;
    return dot(normal, halfway) * reciprocal_sqrt(dot(halfway, halfway));
  }

  /// Between the halfway vector and either ray.
  HWY_INLINE Float facet_cosine() const { return 0.5F * length(to_light - view); }
};

/// A direction, but for its turn round the axis. A packet's lobes share that step, which is the slow one.
struct LobeSample {
  Vector axis;
  Float cosine, sine;
  Mask is_halfway;  ///< The view is yet to be mirrored in it.

  HWY_INLINE Vector direction(const Vector& view, Float turn) const {
    Vector sampled = around(axis, cosine, sine, turn);
    return none(is_halfway) ? sampled : select(is_halfway, reflect(view, sampled), sampled);
  }
};

/// A packet of hits, as bind() sees it.
struct ShadedHits {
  const Workspace& work;
  std::size_t at;
  Mask lanes;
  const Records<Material>& materials;
  Vector pigment;
  Vector body;     ///< The pigment, less what it lets through.
  Float coverage;  ///< See Material::dissolves.
};

/// The smooth lobes of a packet of hits, or of one of their layers.
struct BsdfPacket {
  const Workspace& work;
  const Material& used;  ///< Needs::material, or kPlainMaterial in its place.
  const BsdfBatch& batch;
  const Column<std::int32_t>& material;
  std::size_t at;
};

/// One of those lobes.
template <typename Lobe>
struct BoundLobe {
  const BsdfPacket& bsdf;
  const LobeColumns& columns;
  const Lobe& used;  ///< In BsdfPacket::used.
  /// A term that eval() leaves for pdf(). So a BoundLobe serves one direction, and pdf() gets no more lanes.
  mutable std::optional<Float> shared_term;

  HWY_INLINE Vector color() const { return load(columns.color, bsdf.at); }
  HWY_INLINE Float exponent() const { return load(columns.exponent, bsdf.at); }
  HWY_INLINE Vector tint() const { return load(columns.tint, bsdf.at); }

  /// For the parameters that few scenes use, and that have no column.
  HWY_INLINE Records<Material> materials(Mask lanes) const {
    return {bsdf.work.geometry->scene->materials.data(), load(bsdf.material, bsdf.at), lanes};
  }
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
