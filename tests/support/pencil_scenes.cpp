#include "tests/support/pencil_scenes.h"

#include "read/lowering.h"
#include "tests/support/random_scene.h"

namespace glint::test {
namespace {

Destination new_object(Scene& scene, std::int32_t material) {
  return {scene, add_object(scene, {"shape", {}, material}), {}};
}

void add_quad(Scene& scene, std::int32_t material, Vec3d corner, Vec3d side1, Vec3d side2) {
  add_sheet(scene, material, 1, [&](double u, double v) { return corner + side1 * u + side2 * v; });
}

void add_floor(Scene& scene, std::int32_t material, double half) {
  add_quad(scene, material, {-half, -4, -half}, {0, 0, 2 * half}, {2 * half, 0, 0});
}

/// Loose triangles, spheres and cylinders within about `reach` of `center`.
void add_clutter(Scene& scene, unsigned seed, int count, Vec3d center, double reach, double size) {
  Rng rng(seed);
  for (int i = 0; i < count; ++i) {
    const Vec3d place = center + rng.point(reach);
    const Destination to = new_object(scene, rng.below(kMirror));
    if (i % 8 == 0) {
      add_sphere(to, place, size * rng.number(0.1, 0.4));
    } else if (i % 8 == 1) {
      add_cone(to, {place, size / 8}, {place + rng.point(size), size / 8}, false);
    } else {
      add_triangle(to, std::array{place, place + rng.point(size), place + rng.point(size)});
    }
  }
}

Scene cluttered(unsigned seed) {
  Scene scene = pencil_stage();
  add_floor(scene, kMatt, 20);
  add_clutter(scene, seed, 64, {}, 3.5, 1.5);
  return scene;
}

Scene with_light(Scene scene, const Light::Kind& light) {
  scene.lights = {{light}};
  return scene;
}

PointLight lamp_at(Vec3f position) { return {position, all_axes(200.0F), false}; }

Scene many_leaves(unsigned seed) {
  Scene scene = pencil_stage();
  add_floor(scene, kMirror, 20);
  add_globe(scene, kRed, 24, {-2, 0, 0}, 2);
  add_clutter(scene, seed, 800, {2, 0, 0}, 3, 0.5);
  return scene;
}

/// Enough cones to fill the rows of leaves: thin, stout, pointed, open, and along the rays.
Scene sticks(unsigned seed) {
  Scene scene = pencil_stage();
  add_floor(scene, kMatt, 20);
  Rng rng(seed);
  for (int i = 0; i < 150; ++i) {
    const Vec3d place = rng.point(3.5);
    const Vec3d to_eye = scene.cameras[0].position - place;
    const double radius = i % 5 == 0 ? 0.5 : 0.06;
    add_cone(
        new_object(scene, rng.below(kMirror)), {place, radius},
        {place + (i % 7 == 0 ? to_eye * 0.1 : rng.point(i % 5 == 0 ? 0.2 : 1.5)), i % 3 == 0 ? 0 : radius},
        i % 4 == 0);
  }
  return scene;
}

Scene across_the_apex(unsigned seed) {
  Scene scene = with_light(pencil_stage(), lamp_at({1, 2, 9}));
  add_clutter(scene, seed, 24, {0, 0, 11}, 5, 9);
  return scene;
}

/// Each plane holds the camera, and the level ones hold the light. Those of the pixels' rows hold rays too.
Scene edge_on(unsigned seed) {
  Scene scene = with_light(cluttered(seed), lamp_at({5, 0, 7}));
  scene.cameras[0].height = 33;
  const Vec3d eye = scene.cameras[0].position;
  Rng rng(seed);
  add_quad(scene, kRed, {-3, 0, -3}, {0, 0, 6}, {6, 0, 0});
  add_quad(scene, kGreen, {-9, 0, 5}, {0, 0, 20}, {18, 0, 0});
  for (int i = 0; i < 12; ++i) {
    const Vec3d a = rng.point(4);
    const Vec3d b = rng.point(4);
    add_triangle(new_object(scene, kGreen), std::array{a, b, a + (eye - a) * 0.25});
  }
  return scene;
}

Scene inside_a_globe(unsigned seed) {
  Scene scene = with_light(pencil_stage(), lamp_at({0.5F, 1, 7}));
  add_globe(scene, kMatt, 12, {0, 0, 8}, 7);
  add_clutter(scene, seed, 32, {0, 0, 6}, 2, 1);
  return scene;
}

Scene light_on_a_wall(unsigned seed, bool hides) {
  Scene scene = cluttered(seed);
  scene.lights.push_back({lamp_at({0.3F, 1, -6})});
  scene.conventions.surfaces_hide_their_lights = hides;
  add_quad(scene, kGreen, {-9, -4, -6}, {18, 0, 0}, {0, 12, 0});
  return scene;
}

/// Cards hover over the floor by a few times the offset of shadow rays.
Scene contact_shadows(unsigned seed) {
  Scene scene = with_light(pencil_stage(), PointLight{{40, -3.9F, 3}, all_axes(60'000.0F), false});
  scene.cameras[0].shift_y = -0.5;
  scene.cameras[0].plane_height = 0.5;
  add_floor(scene, kMatt, 20);
  Rng rng(seed);
  for (int i = 0; i < 24; ++i) {
    add_quad(scene, kRed, {rng.number(-5, 5), -4 + rng.number(0.002, 0.005), rng.number(-2, 6)}, {0, 0, 0.7},
             {0.7, 0, 0});
  }
  return scene;
}

Scene huge_ground(unsigned seed) {
  Scene scene = pencil_stage();
  add_floor(scene, kMirror, 1e6);
  add_clutter(scene, seed, 64, {}, 3.5, 1.5);
  return scene;
}

Scene wide_angle(unsigned seed) {
  Scene scene = cluttered(seed);
  scene.cameras[0].position = {0.1, 0.2, 1};
  scene.cameras[0].plane_width = scene.cameras[0].plane_height = 30;
  return scene;
}

Scene facing_mirrors(unsigned seed) {
  Scene scene = cluttered(seed);
  add_quad(scene, kMirror, {-9, -4, -6}, {18, 0, 1}, {0, 12, 0});
  add_quad(scene, kMirror, {-9, -4, 14}, {0, 12, 0}, {18, 0, 0});
  return scene;
}

Scene orthographic(unsigned seed) {
  Scene scene =
      with_light(facing_mirrors(seed), DirectionalLight{narrow(unit(Vec3d{1, 3, 0.5})), all_axes(200.0F)});
  scene.cameras[0].projection = Orthographic{};
  scene.cameras[0].plane_width = scene.cameras[0].plane_height = 9;
  return scene;
}

}  // namespace

Scene pencil_stage() {
  Scene scene = empty_stage();
  scene.cameras[0].width = 48;
  scene.cameras[0].height = 32;
  for (const Color color :
       {Color{0.8F, 0.8F, 0.8F}, {0.9F, 0.1F, 0.1F}, {0.1F, 0.9F, 0.1F}, {0.2F, 0.2F, 0.3F}})
    scene.materials.push_back({.pigment = {color}, .ambient = color});
  scene.materials[kMirror].bsdf.reflection.color = all_axes(0.7F);
  return scene;
}

void add_sheet(Scene& scene, std::int32_t material, int cells,
               const std::function<Vec3d(double, double)>& surface) {
  const Destination to = new_object(scene, material);
  const auto at = [&](int u, int v) {
    return surface(static_cast<double>(u) / cells, static_cast<double>(v) / cells);
  };
  for (int v = 0; v < cells; ++v) {
    for (int u = 0; u < cells; ++u) {
      add_triangle(to, std::array{at(u, v), at(u + 1, v), at(u + 1, v + 1)});
      add_triangle(to, std::array{at(u, v), at(u + 1, v + 1), at(u, v + 1)});
    }
  }
}

void add_globe(Scene& scene, std::int32_t material, int cells, Vec3d center, double radius) {
  add_sheet(scene, material, cells, [&](double u, double v) {
    // The seam and the poles must have the very same corners from each side.
    const double turn = radians(u < 1 ? 360 * u : 0);
    const double ring = v < 1 ? std::sin(radians(180 * v)) : 0;
    const Vec3d outward{ring * std::cos(turn), ring * std::sin(turn), std::cos(radians(180 * v))};
    return center + outward * (radius * (1 + 0.1 * ring * std::sin(5 * turn)));
  });
}

const std::vector<PencilScene>& pencil_scenes() {
  static const std::vector<PencilScene> scenes{
      {"ManyLeaves", many_leaves},
      {"Sticks", sticks},
      {"TrianglesAcrossThePlaneOfTheApex", across_the_apex},
      {"TrianglesSeenEdgeOn", edge_on},
      {"CameraAndLightInsideAMesh", inside_a_globe},
      {"LightOnAWall", [](unsigned seed) { return light_on_a_wall(seed, false); }},
      {"LightThatAWallHides", [](unsigned seed) { return light_on_a_wall(seed, true); }},
      {"LightAmongTheShapes",
       [](unsigned seed) {
         return with_light(cluttered(seed), lamp_at({0.2F, -3.5F, 2}));
       }},
      {"VeryFarLight",
       [](unsigned seed) {
         return with_light(cluttered(seed), lamp_at({3e9F, 8e9F, 4e9F}));
       }},
      {"SpotLight",
       [](unsigned seed) {
         return with_light(cluttered(seed),
                           SpotLight{{0, 8, 6}, {0, -0.8F, -0.6F}, all_axes(2e4F), 0.95F, 0.8F});
       }},
      {"ContactShadows", contact_shadows},
      {"HugeGround", huge_ground},
      {"VeryWideAngle", wide_angle},
      {"MirrorsThatFaceEachOther", facing_mirrors},
      {"ParallelRays", orthographic},
  };
  return scenes;
}

}  // namespace glint::test
