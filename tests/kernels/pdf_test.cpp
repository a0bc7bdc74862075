// Pearson's χ² test, of whether each sampler follows its pdf, and integrals of what the samples carry.
#include <functional>
#include <numbers>
#include <numeric>

#include "kernels/kernels.h"
#include "read/emitter_lowering.h"
#include "read/lowering.h"
#include "tests/reference/images.h"
#include "tests/reference/lobes.h"
#include "tests/support/examples.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"
#include "trace/world.h"

namespace glint::test {
namespace {

using std::numbers::pi;
using Field = std::function<double(Vec3d direction)>;

constexpr int kBatches = 60;
constexpr double kSamples = kBatches * kBatchSize;
constexpr int kSide = 8;  ///< Of the grid of bins over the hemisphere, which all have one solid angle.
constexpr Vec3d kUp{0, 0, 1};
const Vec3d kToEye = unit(Vec3d{0.6, 0.2, 0.7});

struct Drawn {
  Vec3d direction;
  double value;  ///< The red light, or the red weight, that it carries.
  double pdf;
};

std::vector<double> integrals_by_bin(const Field& field) {
  constexpr int kSteps = kSide * 24;
  std::vector<double> bins(std::size_t{kSide} * kSide);
  for (int i = 0; i < kSteps; ++i) {
    for (int j = 0; j < kSteps; ++j) {
      const double z = (i + 0.5) / kSteps;
      const double angle = 2 * pi * (j + 0.5) / kSteps - pi;
      const double ring = std::sqrt(1 - z * z);
      bins[i * kSide / kSteps * kSide + j * kSide / kSteps] +=
          field({ring * std::cos(angle), ring * std::sin(angle), z}) * 2 * pi / (kSteps * kSteps);
    }
  }
  return bins;
}

double sum_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// In standard deviations above what chance would give. Sparse bins share one with all that is below the
/// surface.
double misfit(const std::vector<Drawn>& samples, const std::vector<double>& probabilities) {
  std::vector<double> seen(probabilities.size());
  for (const Drawn& sample : samples) {
    const auto cell = [](double share) { return std::min(static_cast<int>(share * kSide), kSide - 1); };
    ++seen[cell(sample.direction.z) * kSide +
           cell((std::atan2(sample.direction.y, sample.direction.x) + pi) / (2 * pi))];
  }
  double chi_squared = 0;
  double rest_seen = kSamples;
  double rest_expected = kSamples;
  int bins = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const double expected = probabilities[i] * kSamples;
    if (expected < 10) continue;
    chi_squared += std::pow(seen[i] - expected, 2) / expected;
    rest_seen -= seen[i];
    rest_expected -= expected;
    ++bins;
  }
  chi_squared += std::pow(rest_seen - rest_expected, 2) / std::max(rest_expected, 200.0);
  return (chi_squared - bins) / std::sqrt(2 * bins);
}

/// A white floor, z = 0.
Scene floor_scene() {
  Scene scene = empty_stage();
  scene.lights.clear();
  scene.materials.push_back({.pigment = {all_axes(1.0F)}});
  add_plane({scene, add_object(scene, {}), {}}, {}, kUp);
  return scene;
}

/// Rays of unrelated pixels all meet the floor at the origin. They sample its light, or else its hemisphere.
std::vector<Drawn> draw_samples(const Scene& scene, Isa isa, bool importance = true) {
  const World world(scene, isa);
  const Kernels& kernels = kernels_for(isa);
  const auto work = std::make_unique<Workspace>();
  work->geometry = &world.geometry();
  work->rules = {.max_depth = 1, .paths = PathRules{.importance = importance}};
  std::vector<RayBatch> batches(3);
  RayBatch& rays = batches[0];
  RayBatch& next = batches[1];
  rays.count = kBatchSize;
  for (std::size_t i = 0; i < kBatchSize; ++i) {
    rays.origin.set(i, narrow(kToEye * 0.01));
    rays.direction.set(i, narrow(-kToEye));
    rays.throughput.set(i, all_axes(1.0F));
  }
  Rng rng(5);
  std::vector<Drawn> samples;
  for (int batch = 0; batch < kBatches; ++batch) {
    for (std::int32_t& seed : rays.seed) seed = rng.below(std::numeric_limits<int>::max());
    kernels.find_hits(*work, rays);
    kernels.find_surfaces(*work, rays);
    kernels.apply_materials(*work, rays);
    if (scene.lights.empty()) {
      kernels.extend_paths(*work, rays, next, batches[2]);
      for (std::size_t i = 0; i < next.count; ++i)
        samples.push_back({widen(next.direction[i]), next.throughput.x[i], next.pdf[i]});
      continue;
    }
    kernels.shade(*work, rays, scene.lights[0]);
    for (std::size_t i = 0; i < kBatchSize; ++i) {
      if (work->light.distance[i] > 0 && work->light.direction.z[i] > 0)
        samples.push_back({widen(work->light.direction[i]), work->light.reflected.x[i], 0});
    }
  }
  return samples;
}

/// `integrand` is what the samples' values are to estimate.
void expect_fair(const Scene& scene, const Field& pdf, const Field& integrand, bool importance = true) {
  const std::vector<double> probabilities = integrals_by_bin(pdf);
  const double exact = sum_of(integrals_by_bin(integrand));
  for (const Isa isa : all_isas()) {
    SCOPED_TRACE(name_of(isa));
    const std::vector<Drawn> samples = draw_samples(scene, isa, importance);
    EXPECT_LT(misfit(samples, probabilities), 4);
    double total = 0;
    double worst = 0;
    for (const Drawn& sample : samples) {
      total += sample.value;
      if (sample.pdf > 0) worst = std::max(worst, std::abs(sample.pdf / pdf(sample.direction) - 1));
    }
    EXPECT_NEAR(total / kSamples / exact, 1, 0.03);
    EXPECT_LT(worst, 0.002);
  }
}

TEST(Pdf, TheTestTellsTheCosineFromAnEvenSpread) {
  const std::vector<double> even = integrals_by_bin([](Vec3d) { return 0.5 / pi; });
  EXPECT_GT(misfit(draw_samples(floor_scene(), best_isa(), true), even), 100);
  expect_fair(
      floor_scene(), [](Vec3d) { return 0.5 / pi; }, [](Vec3d d) { return d.z; }, false);
}

constexpr reference::Colors kWhite{all_axes(1.0), all_axes(1.0)};

TEST(Pdf, EachLobe) {
  for (const Bsdf& bsdf : example_bsdfs()) {
    Scene scene = floor_scene();
    scene.materials[0].bsdf = bsdf;
    for_each_smooth_lobe(bsdf, [&](const auto& lobe) {
      if (!lobe.is_used()) return;
      SCOPED_TRACE(typeid(lobe).name());
      expect_fair(
          scene,
          [&](Vec3d d) {
            return reference::pdf_of(lobe, {kUp, kToEye, d});
          },
          [&](Vec3d d) {
            return reference::value_of(lobe, kWhite, {kUp, kToEye, d}).x;
          });
    });
  }
}

TEST(Pdf, LobesAreChosenByTheirAlbedos) {
  Scene scene = floor_scene();
  const Bsdf bsdf{.diffuse = {0.1F}, .blinn = {all_axes(0.25F), 12}, .phong = {all_axes(0.7F), 5}};
  scene.materials[0].bsdf = bsdf;
  const auto pdf = [&](Vec3d d) {
    const reference::Directions at{kUp, kToEye, d};
    // The albedos over π are 0.1, 0.1 and 0.2.
    return (reference::pdf_of(bsdf.diffuse, at) + reference::pdf_of(bsdf.blinn, at) +
            2 * reference::pdf_of(bsdf.phong, at)) /
           4;
  };
  expect_fair(scene, pdf, [&](Vec3d d) {
    double total = 0;
    for_each_smooth_lobe(bsdf, [&](const auto& lobe) {
      total += reference::value_of(lobe, kWhite, {kUp, kToEye, d}).x;
    });
    return total;
  });
}

void check_light(const MeshLight& /*kind*/) {
  // Strips of growing width make up the square from -1 to 1, at z = 1. More than 15 triangles are gathered.
  for (const int strips : {3, 20}) {
    Scene scene = floor_scene();
    const Destination to{scene, add_object(scene, {}), {}};
    for (int i = 0; i < strips; ++i) {
      const double left = 2 * std::pow(1.0 * i / strips, 2) - 1;
      const double right = 2 * std::pow((i + 1.0) / strips, 2) - 1;
      add_triangle(to, std::array{Vec3d{left, -1, 1}, Vec3d{right, -1, 1}, Vec3d{right, 1, 1}});
      add_triangle(to, std::array{Vec3d{left, -1, 1}, Vec3d{left, 1, 1}, Vec3d{right, 1, 1}});
    }
    make_emitter(scene, to.object, all_axes(3.0F),
                 add_mesh_light(scene, {to.object, 0, 2U * strips}, Frame::of({}), all_axes(3.0F)));
    const auto meets = [](Vec3d d) { return std::max(std::abs(d.x), std::abs(d.y)) < d.z; };
    expect_fair(
        scene, [&](Vec3d d) { return meets(d) ? 1 / (4 * std::pow(d.z, 3)) : 0; },
        [&](Vec3d d) { return meets(d) ? 3 * d.z : 0; });
  }
}

/// From outside, and from inside.
void check_light(const SphereLight& /*kind*/) {
  const Vec3d center{1, -2, 2};
  for (const double radius : {2.4, 4.0}) {
    Scene scene = floor_scene();
    scene.lights.push_back({SphereLight{
        all_axes(3.0F),
        add_frame(scene, Transform::scaling(all_axes(radius)).then(Transform::translation(center)))}});
    const double least = radius < 3 ? 0.6 : -1;
    const auto meets = [&](Vec3d d) { return dot(d, center / 3) > least; };
    expect_fair(
        scene, [&](Vec3d d) { return meets(d) ? 1 / (2 * pi * (1 - least)) : 0; },
        [&](Vec3d d) { return meets(d) ? 3 * d.z : 0; });
  }
}

/// It is sampled by its brightness.
void check_light(const EnvironmentLight& /*kind*/) {
  for (const bool is_probe : {false, true}) {
    SCOPED_TRACE(is_probe);
    Scene scene = floor_scene();
    Bitmap& map = scene.images.emplace_back(Bitmap{128, 128});
    for (int y = 0; y < map.height; ++y) {
      for (int x = 0; x < map.width; ++x) {
        const double in_use = is_probe && std::hypot(x - 64, y - 64) > 66 ? 0 : 1;
        map.radiances.push_back(
            narrow(all_axes(in_use * (1.2 + std::sin(x * pi / 32) * std::cos(y / 13.0)))));
      }
    }
    map.add_cdf(is_probe);
    scene.lights.push_back({EnvironmentLight{0, is_probe}});
    const auto radiance = [&](Vec3d d) {
      const double r = std::acos(-d.z) / (pi * std::hypot(d.x, d.y));
      const double u = is_probe ? (1 + r * d.x) / 2 : (1 + std::atan2(d.x, -d.z) / pi) / 2;
      const double v = is_probe ? (1 - r * d.y) / 2 : std::min(std::acos(d.y) / pi, 127 / 128.0);
      return reference::image_color(
                 scene, {.image = 0, .filter = ImageSampler::kBilinear, .repeats = true, .scale = 1}, u, v, 0,
                 0)
          .x;
    };
    const double total = sum_of(integrals_by_bin([&](Vec3d d) { return radiance(d) + radiance(-d); }));
    expect_fair(
        scene, [&](Vec3d d) { return radiance(d) / total; }, [&](Vec3d d) { return radiance(d) * d.z; });
  }
}

TEST(Pdf, EachLightThatRaysCanHit) {
  for_each_kind<Light::Kind>([]<typename Kind>(const Kind& kind) {
    SCOPED_TRACE(typeid(kind).name());
    if constexpr (VisibleLight<Kind>) check_light(kind);
  });
}

}  // namespace
}  // namespace glint::test
