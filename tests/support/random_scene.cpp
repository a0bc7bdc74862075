#include "tests/support/random_scene.h"

#include "read/lowering.h"

namespace glint::test {
namespace {

void add_random_instance(const Destination& to, Dice& dice) {
  Scene& scene = to.scene;
  if (scene.instances.empty()) {
    scene.objects[to.object].smooth = true;
    const auto first = static_cast<std::uint32_t>(scene.triangles.size());
    for (int i = 0; i < 20; ++i) {
      add_triangle({scene, to.object, {}}, std::array{dice.point(1), dice.point(1), dice.point(1)},
                   std::array{dice.direction(), dice.direction(), dice.direction()});
      scene.meshes.pop_back();
    }
    scene.meshes.push_back({to.object, first, 20, true});
  }
  const auto mesh =
      scene.instances.empty() ? static_cast<std::uint32_t>(scene.meshes.size() - 1) : scene.instances[0].mesh;
  scene.instances.push_back({to.object, mesh, Frame::of(to.transform)});
}

std::vector<Vec3d> random_star(Dice& dice) {
  std::vector<Vec3d> points;
  for (int degrees = 0; degrees < 360; degrees += 40) {
    points.push_back(Vec3d{std::cos(radians(degrees)), std::sin(radians(degrees)), 0} *
                     dice.number(0.2, 1.5));
  }
  return points;
}

Material random_material(Dice& dice, Optics optics) {
  const auto exponent = [&] {
    return static_cast<float>(dice.flip() ? dice.below(60) + 1 : dice.number(1, 60));
  };
  return {.pigment = dice.color(1),
          .ambient = dice.color(1),
          .diffuse = dice.color(0.7),
          .blinn = {dice.flip() ? dice.color(0.5) : Color{}, exponent()},
          .phong = {dice.flip() ? dice.color(0.5) : Color{}, exponent()},
          .metal_tint = dice.flip() ? -dice.color(1) : Color{},
          .optics = optics,
          .mirror = dice.flip() ? dice.color(0.6) : Color{},
          .refraction_index = static_cast<float>(dice.number(1.1, 1.8)),
          .absorption_index = static_cast<float>(dice.number(1, 4)),
          .absorption = dice.color(0.5),
          .passage = optics == Optics::kFilter ? dice.color(0.9) : Color{}};
}

/// Odd seeds have filters, which take shadow rays down another path.
void add_materials(Scene& scene, Dice& dice, bool filters) {
  for (int i = 0; i < 8; ++i) {
    scene.materials.push_back(random_material(dice, static_cast<Optics>(i % (filters ? 4 : 3))));
  }
  scene.materials.push_back({.checker = {add_frame(scene, dice.transform(1)), 0, 1}});

  Texture texture{5, 4, {}};
  for (int i = 0; i < 20; ++i) texture.texels.push_back(dice.below(1 << 24));
  scene.textures.push_back(texture);
  const Vec3d pole = dice.direction();
  scene.materials.push_back(random_material(dice, Optics::kOpaque));
  scene.materials.back().image = {0, narrow(pole), narrow(perpendicular(pole))};
  scene.materials.push_back(random_material(dice, Optics::kOpaque));
  scene.materials.back().image = {.texture = 0};
}

}  // namespace

Transform Dice::transform(double reach) {
  const auto factor = [&] { return number(0.5, 1.5) * (flip() ? 1 : -1); };
  const Transform shape = flip() ? Transform{} : Transform::scaling({factor(), factor(), factor()});
  const double degrees = number(0, 360);
  const Transform turned = flip() ? shape : shape.then(Transform::rotation(degrees, direction()));
  return turned.then(Transform::translation(point(reach)));
}

Scene empty_stage() {
  Scene scene;
  scene.cameras.push_back({.position = {0, 0, 12},
                           .forward = {0, 0, -1},
                           .right = {1, 0, 0},
                           .up = {0, 1, 0},
                           .width = 37,
                           .height = 35});
  scene.lights = {{{6, 9, 8}, {20'000, 18'000, 15'000}, true, {}}, {{-7, 2, 9}, {60, 70, 90}, false, {}}};
  scene.ambient_light = all_axes(30.0F);
  scene.background = {20, 40, 90};
  scene.secondary_background = {50, 30, 10};
  scene.max_depth = 4;
  return scene;
}

void add_random_shape(Scene& scene, Kind kind, std::int32_t material, Dice& dice) {
  const Destination to{scene,
                       add_object(scene, {"shape", {}, material, kNone, kind == Kind::kSmoothTriangle}),
                       dice.transform(4)};
  const std::array points{dice.point(1.2), dice.point(1.2), dice.point(1.2)};
  const double radius = dice.number(0.2, 1);
  switch (kind) {
    case Kind::kTriangle: return add_triangle(to, points);
    case Kind::kSmoothTriangle:
      return add_triangle(to, points, std::array{dice.direction(), dice.direction(), dice.direction()});
    case Kind::kSphere: return add_sphere(to, points[0], radius);
    case Kind::kCylinder: return add_cone(to, {points[0], radius}, {points[1], radius}, false);
    case Kind::kCone:
      return add_cone(to, {points[0], radius}, {points[1], dice.flip() ? 0 : radius / 2}, false);
    case Kind::kOpenCone: return add_cone(to, {points[0], radius}, {points[1], radius / 2}, true);
    case Kind::kBox: return add_box(to, points[0], points[1]);
    case Kind::kPolygon: return add_polygon(to, random_star(dice));
    case Kind::kInstance: return add_random_instance(to, dice);
    case Kind::kPlane: return add_plane(to, points[0], points[1]);
    default:
      return add_quadric(to, {{1, dice.number(-0.3, 0.3), 1}, points[0] * 0.1, points[1] * 0.3, -radius});
  }
}

Scene random_scene(unsigned seed, int shapes) {
  constexpr int kPlainMaterials = 9;
  Dice dice(seed);
  Scene scene = empty_stage();
  add_materials(scene, dice, seed % 2 == 1);
  add_plane({scene, add_object(scene, {"floor", {}, kPlainMaterials - 1}), {}}, {0, -5, 0}, {0, 1, 0.1});
  add_random_shape(scene, Kind::kQuadric, 0, dice);
  for (int i = 0; i < shapes; ++i) {
    const auto kind = static_cast<Kind>(i % static_cast<int>(Kind::kPlane));
    const bool has_image = (kind == Kind::kSphere || kind == Kind::kTriangle) && dice.flip();
    const int material =
        has_image ? kPlainMaterials + (kind == Kind::kTriangle ? 1 : 0) : dice.below(kPlainMaterials);
    add_random_shape(scene, kind, material, dice);
    if (scene.materials[material].optics != Optics::kFilter) continue;
    scene.objects.back().solid = static_cast<std::int32_t>(scene.solid_indices.size());
    scene.solid_indices.push_back(dice.flip() ? 1 : static_cast<float>(dice.number(1.1, 1.7)));
  }
  return scene;
}

}  // namespace glint::test
