/// @file
/// Makes objects emit light, and adds the lights that sample them.
#pragma once

#include "scene/scene.h"

namespace glint {

/// Gives the object a material that shows only `radiance`. `light`, if any, goes into Scene::lights.
void make_emitter(Scene& scene, std::int32_t object, Color radiance, const std::optional<Light::Kind>& light);

/// For a mesh that `frame` places. Nothing if it has no area.
std::optional<Light::Kind> add_mesh_light(Scene& scene, const Mesh& mesh, const Frame& frame, Color radiance);

}  // namespace glint
