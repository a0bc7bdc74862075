#include "tests/support/random_scene.h"

#include "read/csg_lowering.h"
#include "read/lowering.h"
#include "tests/support/examples.h"
#include "tests/support/random_solids.h"

namespace glint::test {
namespace {

void add_random_instance(const Destination& to, Rng& rng) {
  Scene& scene = to.scene;
  if (scene.instances.empty()) {
    scene.objects[to.object].smooth = true;
    const auto first = static_cast<std::uint32_t>(scene.triangles.size());
    for (int i = 0; i < 20; ++i) {
      add_triangle({scene, to.object, {}}, std::array{rng.point(1), rng.point(1), rng.point(1)},
                   std::array{rng.direction(), rng.direction(), rng.direction()});
      scene.meshes.pop_back();
    }
    scene.meshes.push_back({to.object, first, 20, true});
  }
  const auto mesh =
      scene.instances.empty() ? static_cast<std::uint32_t>(scene.meshes.size() - 1) : scene.instances[0].mesh;
  scene.instances.push_back({to.object, mesh, Frame::of(to.transform)});
}

/// Four shapes that overlap. The first is `to`'s own object.
void add_random_solid(const Destination& to, Kind kind, Rng& rng) {
  Scene& scene = to.scene;
  const Object first = scene.objects[to.object];
  std::vector<Operand> operands;
  for (int i = 0; i < 4; ++i) {
    const Destination part{scene, i == 0 ? to.object : add_object(scene, first),
                           Transform::translation(rng.point(0.3)).then(to.transform)};
    scene.objects[part.object].inverted = kind == Kind::kDifference && i > 0;
    scene.objects[part.object].cut = add_cut(scene, {});
    if (i == 0) add_sphere(part, {}, 1.1);
    if (i == 1) add_box(part, {-0.2, -0.3, -2}, {1, 1, 1});
    if (i == 2) add_cone(part, {{-1.2, 0, 0}, 0.3}, {{1.2, 0, 0}, 0.7}, false);
    if (i == 3) add_torus(part, 0.8, 0.4);
    operands.push_back({add_shape_volume(scene, part.object), scene.objects[part.object].cut});
  }
  join_volumes(scene, kind == Kind::kMerge ? Volume::kEither : Volume::kBoth, operands, kNone);
}

std::vector<Vec3d> random_star(Rng& rng) {
  std::vector<Vec3d> points;
  for (int degrees = 0; degrees < 360; degrees += 40) {
    points.push_back(Vec3d{std::cos(radians(degrees)), std::sin(radians(degrees)), 0} * rng.number(0.2, 1.5));
  }
  return points;
}

Pigment random_pigment(Rng& rng, bool is_clear) {
  const auto share = [&] { return is_clear ? static_cast<float>(rng.number(0.05, 0.5)) : 0; };
  return {rng.color(1), share(), share()};
}

enum Optics { kMirror, kMetal, kGlass, kFilter };

Material random_material(Scene& scene, Rng& rng, Optics optics) {
  const auto number = [&](double low, double high) { return static_cast<float>(rng.number(low, high)); };
  const auto color = [&](double most) { return rng.flip() ? rng.color(most) : Color{}; };
  const auto exponent = [&] { return rng.flip() ? std::round(number(1, 60)) : number(1, 60); };
  const auto metallic = [&] { return rng.flip() ? number(0, 1) : 0; };
  Material material{.pigment = random_pigment(rng, optics == kFilter),
                    .ambient = rng.color(1),
                    .bsdf = {.diffuse = {number(0.3, 1)},
                             .blinn = {.color = color(0.5), .exponent = exponent(), .metallic = metallic()},
                             .phong = {.color = color(0.5), .exponent = exponent(), .metallic = metallic()},
                             .reflection = {color(0.6)}}};
  if (optics == kMetal)
    material.bsdf.reflection.fresnel = {Fresnel::kConductor, number(1.1, 1.8), number(1, 4)};
  if (optics == kFilter) material.bsdf.transmission = TransmissionLobe::filter({}, number(0.7, 1));
  if (optics == kGlass) {
    material.bsdf.make_glass(number(1.1, 1.8),
                             scene.media.empty() ? Fresnel::kSchlick : Fresnel::kDielectric);
    material.medium = static_cast<std::int32_t>(scene.media.size());
    scene.media.push_back({.extinction = rng.color(0.5)});
  }
  return material;
}

std::int32_t add_material(Scene& scene, const Material& material) {
  scene.materials.push_back(material);
  return static_cast<std::int32_t>(scene.materials.size() - 1);
}

void fill_last_object(Scene& scene, float refraction_index) {
  scene.objects.back().solid = static_cast<std::int32_t>(scene.solid_indices.size());
  scene.solid_is_hollow.push_back(scene.objects.back().solid % 2);
  scene.solid_indices.push_back(refraction_index);
}

/// The materials by their indices. The first ones take each kind of optics in turn.
constexpr int kCheckered = 8;
constexpr int kPartlyClear = 9;
constexpr int kOnSphere = 10;
constexpr int kOnTriangle = 11;

/// Filters take shadow rays down another path, so only some scenes have them.
void add_materials(Scene& scene, Rng& rng, bool filters) {
  for (int i = 0; i < kCheckered; ++i)
    scene.materials.push_back(random_material(scene, rng, static_cast<Optics>(i % (filters ? 4 : 3))));

  const auto add_textured = [&](const Texture& texture, Optics kind = kMirror) {
    scene.materials.push_back(random_material(scene, rng, kind));
    return scene.materials.back().texture = add_texture(scene, texture);
  };
  const auto solid = [&](bool is_clear) { return add_texture(scene, random_pigment(rng, is_clear)); };
  const std::int32_t inner =
      add_textured(Checker{add_frame(scene, rng.transform(1)), solid(false), solid(false)});
  add_textured(Checker{add_frame(scene, rng.transform(1)), inner, solid(filters)},
               filters ? kFilter : kMirror);

  add_random_image(scene, rng, 5, 4);
  const Vec3d pole = rng.direction();
  add_textured(ImageMap{{0}, PolarUv{narrow(pole), narrow(perpendicular(pole))}});
  add_textured(ImageMap{{0}});
  add_textured(Masked{inner, add_texture(scene, Pigment{all_axes(filters ? 0.5F : 1)}), filters ? 0.8F : 1},
               filters ? kFilter : kMirror);
  add_sphere(
      {scene, add_object(scene, {"veil", {}, static_cast<std::int32_t>(scene.materials.size() - 1)}), {}},
      rng.point(4), 1);
  scene.materials.back().dissolves = 1;
  if (filters) fill_last_object(scene, 1);
}

/// A ball for each example of a texture, most of them with an example of a bump.
void add_mapped_shapes(Scene& scene, Rng& rng) {
  const std::vector<std::int32_t> textures = add_example_textures(scene, rng);
  const std::vector<std::int32_t> bumps = add_example_bumps(scene, rng);
  for (std::size_t i = 0; i < textures.size(); ++i) {
    // Opaque pigments only, so that scenes with no filters stay so.
    const auto* const image = std::get_if<ImageMap>(&scene.textures[textures[i]]);
    if ((image != nullptr && image->has_alpha) || std::holds_alternative<Masked>(scene.textures[textures[i]]))
      continue;
    Material material = random_material(scene, rng, kMirror);
    material.texture = material.bsdf.blinn.texture = textures[i];
    material.bump = i < bumps.size() ? bumps[i] : kNone;
    material.emission = rng.color(40);
    const Transform placing = Transform::scaling(all_axes(0.6)).then(rng.transform(4));
    const Object object{
        .noun = "globe",
        .material = add_material(scene, material),
        .mapping = add_mapping(scene, Mapping::kSphere, Frame::of(placing), Frame::of(rng.transform(1)))};
    add_sphere({scene, add_object(scene, object), placing}, {}, 1);
  }
}

void use_example_lobes(Scene& scene) {
  const std::vector<Bsdf> examples = example_bsdfs();
  for (std::size_t i = 0; i < scene.materials.size(); ++i) {
    const Bsdf& example = examples[i % examples.size()];
    Bsdf& bsdf = scene.materials[i].bsdf;
    std::apply(
        [&](auto... lobe) { ((bsdf.*lobe = (example.*lobe).is_used() ? example.*lobe : bsdf.*lobe), ...); },
        kSmoothLobes);
  }
}

/// What only POV-Ray's language can say.
void add_povray_features(Scene& scene, Rng& rng) {
  scene.lights.push_back(
      {SpotLight{{-4, 8, 6}, narrow(unit(Vec3d{4, -8, -6})), rng.color(90), 0.97F, 0.9F, false, 5}});
  scene.lights.push_back(
      {DirectionalLight{{0, 0.6F, 0.8F}, rng.color(90), Vec3f{0, 9, 12}, LightCylinder{2, 4, 0.5F}}});
  scene.lights.push_back({.kind = PointLight{{5, -3, 8}, rng.color(60), false},
                          .fading = Fading{7, 2},
                          .is_shadowless = true,
                          .is_matt = true});
  scene.materials[0].bsdf.reflection = {
      rng.color(0.6), rng.color(0.3), {.kind = Fresnel::kPower, .exponent = 2}, 0.5F};
  scene.materials[kCheckered].bsdf.reflection = {
      rng.color(0.6), rng.color(0.2), {Fresnel::kDielectric, 1.4F}};
  scene.materials[kCheckered].bsdf.reflection.power = 0.7F;
  scene.materials[kCheckered].bsdf.diffuse.brilliance = 2.5F;
  for (std::size_t i = 2; i < scene.objects.size(); i += 5) scene.objects[i].hidden_from = rng.below(8);

  scene.materials.push_back({.texture = add_texture(scene, CornerPigments{})});
  add_triangle(
      {scene, add_object(scene, {"palette", {}, static_cast<std::int32_t>(scene.materials.size() - 1)}), {}},
      std::array{Vec3d{1, 1, 5}, Vec3d{3, 1, 5}, Vec3d{1, 3, 5}});
  scene.corner_pigments.resize(scene.triangles.size(), {{{rng.color(1)}, {rng.color(1)}, {rng.color(1)}}});
}

/// Two stacks that a pattern blends, over a BRDF. With `filters`, light goes through one of them.
void add_layered_ball(Scene& scene, Rng& rng, bool filters) {
  const auto layer = [&](bool is_clear, std::int32_t bump) {
    Material material = random_material(scene, rng, kMirror);
    material.pigment = random_pigment(rng, is_clear);
    material.bump = bump;
    material.bsdf.reflection.conservation = 1;
    material.bsdf.reflection.power = is_clear ? 1.3F : 1;
    if (!is_clear) material.bsdf.microfacet = example_bsdfs().back().microfacet;
    return add_material(scene, material);
  };
  const Pattern rings{.kind = Onion{}, .wave = Pattern::kSine};
  const auto share = [&](float start) {
    return add_texture(scene, ColorMap{rings, {{0.3F, {all_axes(start)}}, {0.6F, {all_axes(1 - start)}}}});
  };
  const std::int32_t bump = add_bump(scene, SolidBump{rings, 0.3F, 0.02F});
  Material material{
      .bsdf = {.diffuse = {0}, .transmission = filters ? TransmissionLobe::filter() : TransmissionLobe{}},
      .stacks = static_cast<std::int32_t>(scene.layer_stacks.size())};
  scene.layer_stacks.push_back({{{layer(true, bump), layer(false, kNone)}, 1, {share(0)}},
                                {{layer(true, kNone), layer(filters, kNone)}, 0.9F, {share(1)}, filters}});
  add_sphere({scene, add_object(scene, {"onion", {}, add_material(scene, material)}), {}}, {-2, -1.5, 5.5},
             1.2);
  if (filters) fill_last_object(scene, 1.3F);
}

/// Fog, a sky, and light that fades inside the filters.
void add_media(Scene& scene, Rng& rng) {
  scene.atmosphere = {
      {.density = 0.02F, .least_transmittance = 0.3F, .tint = {1, 0.9F, 0.8F}, .inscatter = rng.color(200)},
      {.density = 0.1F, .inscatter = rng.color(200), .ground = GroundLayer{{0, 1, 0}, -4, 1.5F}}};
  const Pattern rings{.kind = Onion{}, .wave = Pattern::kSine};
  const std::int32_t clouds =
      add_texture(scene, ColorMap{rings, {{0, random_pigment(rng, true)}, {1, random_pigment(rng, true)}}});
  scene.sky = {{add_texture(scene, Warped{{Frame::of(Transform::translation({1, 0, 0}))}, clouds}), clouds},
               all_axes(0.8F)};
  for (Material& material : scene.materials) {
    if (material.bsdf.transmission.nests == 0) continue;
    material.bsdf.transmission.caustics = material.stacks == kNone ? 3 : 0;
    material.medium = static_cast<std::int32_t>(scene.media.size());
    scene.media.push_back({.density = 0.8F, .extinction = rng.color(1), .dims_shadow_rays = true});
    if (material.medium % 2 == 0) scene.media.back().fade_power = 2;
  }
}

/// Each format's way with the corner cases, and something for each of those to show on.
void follow_a_format(Scene& scene, unsigned seed) {
  const Vec3d lamp = widen(std::get<PointLight>(scene.lights[1].kind).position);
  // A filter shifts a shadow ray by ε, after which a light on a surface is on either side of it.
  if (seed % 2 == 0) {
    add_triangle({scene, add_object(scene, {"lamp shade"}), Transform::translation(lamp)},
                 std::array{Vec3d{-1, -1, 0}, Vec3d{1, -1, 0}, Vec3d{0, 1, 0}});
  }
  if (seed % 4 == 2) scene.conventions = {.surfaces_hide_their_lights = true};
  if (seed % 4 != 3) return;
  scene.conventions = {.filters_stop_last_ray = true,
                       .smooth_normals_decide_sides = true,
                       .pigments_tint_ambient = true,
                       .dark_filters_stay_opaque = seed % 8 == 3};
  scene.gamma = seed % 8 == 3 ? 1 : 1.8F;

  for (const float radius : {2.0F, 1.0F}) {
    add_sphere({scene, add_object(scene, {"glass", {}, kFilter}), {}},
               scene.cameras[0].position + Vec3d{0.3, 0.2, 0}, radius);
    fill_last_object(scene, 1 + 0.2F * radius);
  }
}

}  // namespace

Transform Rng::transform(double reach) {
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
  scene.lights = {{PointLight{{6, 9, 8}, {20'000, 18'000, 15'000}, true}},
                  {PointLight{{-7, 2, 9}, {60, 70, 90}, false}}};
  scene.ambient_light = all_axes(30.0F);
  scene.background = {20, 40, 90};
  scene.secondary_background = {50, 30, 10};
  scene.max_depth = 4;
  return scene;
}

std::int32_t add_random_image(Scene& scene, Rng& rng, int width, int height, bool is_float) {
  Bitmap& image = scene.images.emplace_back(Bitmap{width, height});
  for (int i = 0; i < width * height; ++i) {
    if (is_float) {
      image.radiances.push_back(rng.color(300));
    } else {
      image.texels.push_back(rng.below(1 << 24));
    }
  }
  image.add_mipmaps();
  return static_cast<std::int32_t>(scene.images.size() - 1);
}

void add_random_shape(Scene& scene, Kind kind, std::int32_t material, Rng& rng) {
  const Destination to{scene,
                       add_object(scene, {"shape", {}, material, kNone, kind == Kind::kSmoothTriangle}),
                       rng.transform(4)};
  const std::array points{rng.point(1.2), rng.point(1.2), rng.point(1.2)};
  const double radius = rng.number(0.2, 1);
  switch (kind) {
    case Kind::kTriangle: return add_triangle(to, points);
    case Kind::kSmoothTriangle:
      return add_triangle(to, points, std::array{rng.direction(), rng.direction(), rng.direction()});
    case Kind::kSphere: return add_sphere(to, points[0], radius);
    case Kind::kCylinder: return add_cone(to, {points[0], radius}, {points[1], radius}, false);
    case Kind::kCone:
      return add_cone(to, {points[0], radius}, {points[1], rng.flip() ? 0 : radius / 2}, false);
    case Kind::kOpenCone: return add_cone(to, {points[0], radius}, {points[1], radius / 2}, true);
    case Kind::kBox: return add_box(to, points[0], points[1]);
    case Kind::kPolygon: return add_polygon(to, random_star(rng));
    case Kind::kTorus: return add_torus(to, radius + 0.3, radius * rng.number(0.1, 0.7));
    case Kind::kDisc: return add_disc(to, points[0], points[1], radius, rng.flip() ? 0 : radius / 2);
    case Kind::kDifference:
    case Kind::kIntersection:
    case Kind::kMerge: return add_random_solid(to, kind, rng);
    case Kind::kInstance: return add_random_instance(to, rng);
    case Kind::kPlane: return add_plane(to, points[0], points[1]);
    case Kind::kQuadric:
      return add_quadric(to, {{1, rng.number(-0.3, -0.1), 1}, points[0] * 0.1, points[1] * 0.3, -radius});
    default: return add_iterative_shape(to, kind, rng);
  }
}

Scene random_scene(unsigned seed, int shapes) {
  Rng rng(seed);
  Scene scene = empty_stage();
  add_materials(scene, rng, seed % 2 == 1);
  add_plane({scene, add_object(scene, {"floor", {}, kCheckered}), {}}, {0, -5, 0}, {0, 1, 0.1});
  add_random_shape(scene, Kind::kQuadric, 0, rng);
  for (int i = 0; i < shapes; ++i) {
    const auto kind = static_cast<Kind>(i % static_cast<int>(Kind::kPlane));
    const bool has_image = (kind == Kind::kSphere || kind == Kind::kTriangle) && rng.flip();
    const bool is_cut = kind >= Kind::kDifference && kind <= Kind::kMerge;
    const int plain = rng.below(is_cut ? kFilter : kPartlyClear + 1);
    const int material = has_image ? (kind == Kind::kTriangle ? kOnTriangle : kOnSphere) : plain;
    add_random_shape(scene, kind, material, rng);
    if (scene.materials[material].bsdf.transmission.nests != 0) {
      fill_last_object(scene, rng.flip() ? 1 : static_cast<float>(rng.number(1.1, 1.7)));
    }
  }
  if (seed % 3 == 0) add_mapped_shapes(scene, rng);
  if (seed % 6 == 0 || seed % 6 == 5) add_povray_features(scene, rng);
  if (seed % 3 == 1) use_example_lobes(scene);
  if (seed % 10 == 0 || seed % 10 == 9) add_layered_ball(scene, rng, seed % 2 == 1);
  if (seed % 10 == 2 || seed % 10 == 9) add_media(scene, rng);
  if (seed % 4 == 0) {
    scene.lights.push_back(
        {SpotLight{{2, 8, 6}, narrow(unit(Vec3d{-2, -8, -6})), rng.color(30'000), 0.95F, 0.8F}});
    scene.lights.push_back({DirectionalLight{narrow(unit(Vec3d{0.1, 1, 0.2})), rng.color(80)}});
    scene.lights.push_back({AreaLight{{-3, 1, 7}, {1e-5F, 0, 0}, {0, 1e-5F, 0}, {0, 0, 1}, rng.color(5000)}});
  }
  for (auto kind = static_cast<int>(Kind::kBlob); seed % 7 == 0 && kind < static_cast<int>(Kind::kCount);
       ++kind)
    add_random_shape(scene, static_cast<Kind>(kind), rng.below(kFilter), rng);
  follow_a_format(scene, seed);
  return scene;
}

}  // namespace glint::test
