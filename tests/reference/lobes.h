/// @file
/// The lobes of a BSDF, by their textbook formulas. Every smooth lobe needs all three functions.
#pragma once

#include <optional>

#include "scene/scene.h"

namespace glint::reference {

/// Unit vectors.
struct Directions {
  Vec3d normal, to_eye, to_light;
};

struct Colors {
  Vec3d pigment;
  Vec3d body;  ///< The pigment, less what it lets through.
};

/// The BSDF times the cosine.
Vec3d value_of(const DiffuseLobe& lobe, const Colors& colors, const Directions& at);
Vec3d value_of(const BlinnLobe& lobe, const Colors& colors, const Directions& at);
Vec3d value_of(const PhongLobe& lobe, const Colors& colors, const Directions& at);
Vec3d value_of(const MicrofacetLobe& lobe, const Colors& colors, const Directions& at);

/// That with which the kernel is to sample it.
double pdf_of(const DiffuseLobe& lobe, const Directions& at);
double pdf_of(const BlinnLobe& lobe, const Directions& at);
double pdf_of(const PhongLobe& lobe, const Directions& at);
double pdf_of(const MicrofacetLobe& lobe, const Directions& at);

/// For a ray that goes from the index n1 to n2.
Vec3d reflected_share(const ReflectionLobe& lobe, Vec3d pigment, double cosine, double n1, double n2);

inline Vec3d mirrored(Vec3d direction, Vec3d normal) {
  return direction - normal * (2 * dot(direction, normal));
}

/// Nothing past the critical angle.
std::optional<Vec3d> refracted(Vec3d direction, Vec3d normal, double n1, double n2);

}  // namespace glint::reference
