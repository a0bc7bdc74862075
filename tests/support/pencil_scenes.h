/// @file
/// Scenes of the kinds that projection makes hard.
#pragma once

#include <functional>
#include <vector>

#include "scene/scene.h"

namespace glint::test {

struct PencilScene {
  const char* name;
  std::function<Scene(unsigned seed)> make;
};

const std::vector<PencilScene>& pencil_scenes();

/// The materials of those scenes.
enum PencilMaterial : std::int32_t { kMatt, kRed, kGreen, kMirror };

/// An empty_stage() with those materials, and whole tiles.
Scene pencil_stage();

/// Of 2·cells² triangles that share their corners. `surface` takes two numbers from 0 to 1.
void add_sheet(Scene& scene, std::int32_t material, int cells,
               const std::function<Vec3d(double, double)>& surface);

/// A closed, rippled ball.
void add_globe(Scene& scene, std::int32_t material, int cells, Vec3d center, double radius);

}  // namespace glint::test
