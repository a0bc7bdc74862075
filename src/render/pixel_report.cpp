#include "render/pixel_report.h"

#include <algorithm>

#include "base/text.h"
#include "render/path_gain.h"
#include "render/ray_tree.h"

namespace glint {
namespace {

/// Shows rounding dust, and -0, as 0.
std::string show(Vec3f v) {
  const auto tidy = [&](float part) { return std::abs(part) <= 1e-7F * largest(abs(v)) ? 0 : part; };
  return fmt::format("({:.6g}, {:.6g}, {:.6g})", tidy(v.x), tidy(v.y), tidy(v.z));
}

class Report {
 public:
  Report(const Scene& scene, const TraceRules& rules) : scene_(scene), rules_(rules) {}

  void add_ray(const RayRecord& ray) {
    const char* const kind = kind_of(ray);
    previous_ = &ray;
    indent_ = 2 * static_cast<std::size_t>(std::min(ray.generation, kDeepestIndent));
    line(fmt::format("{} ray, depth {}", kind, ray.bounces));
    indent_ += 2;
    line(fmt::format("origin {}, direction {}, weight {}", show_point(ray.origin), show(ray.direction),
                     show(ray.weight)));
    if (!ray.hit) {
      add_lookups(ray);
      return line(fmt::format("hits nothing, and stops: background {}", show(ray.base)));
    }
    line(fmt::format("hits {}{}, at distance {:.6g}", object(ray.hit->object), face(*ray.hit),
                     ray.hit->distance));
    line(fmt::format("point {}, normal {}", show_point(ray.hit->point),
                     show(ray.hit->unbumped.value_or(ray.hit->normal))));
    if (const auto& uv = ray.hit->uv) line(fmt::format("texture coordinates ({:.6g}, {:.6g})", uv->u, uv->v));
    add_lookups(ray);
    if (ray.hit->unbumped) line("bent normal " + show(ray.hit->normal));
    if (rules_.quick) {
      return line(fmt::format("quick colour {}, and stops: -q traces no further", show(ray.base)));
    }
    const Material& material = scene_.materials[scene_.objects[ray.hit->object].material];
    const bool emits = !is_zero(material.emission);
    line(ray.hit->lit ? (emits ? "glow " : "ambient ") + show(ray.base)
                      : "inside glass: no ambient or direct light, and the weight includes absorption");
    for (const LightRecord& light : ray.lights) add_light(light);
    if (const float power = material.bsdf.reflection.power;
        power != 1 && !rules_.paths && ray.reflection == SpawnOutcome::kTraced)
      line(fmt::format(
          "all that the reflected ray finds is raised to the power {:.6g}, on the scale of 0 to 1", power));
    add_outcome("reflected", ray.reflection);
    add_outcome("refracted", ray.refraction);
    add_outcome("hemisphere", ray.diffusion);
    if (ray.diffusion == SpawnOutcome::kNotSpawned && ray.reflection == SpawnOutcome::kNotSpawned &&
        ray.refraction == SpawnOutcome::kNotSpawned) {
      line(rules_.paths ? "stops: the ray that was drawn, if any, weighs nothing"
                        : "stops: the surface neither reflects nor refracts it");
    }
  }

  void add_tone_map(Color light) {
    indent_ = 0;
    line(fmt::format("tone map: {} is exposed by the whole picture, which has been traced for that",
                     show(light)));
  }

  void add_gain(float gain) {
    indent_ = 0;
    line(fmt::format(
        "gain: --paths has scaled the first diffuse hit's light by {:.3g}, to keep the picture's brightness",
        gain));
  }

  void add_mean(const RayTree& tree) {
    indent_ = 0;
    line(fmt::format("samples: {}, of which that is the first; their mean is {}", tree.samples(),
                     show(narrow(tree.mean()))));
  }

  /// `before` is the pixel's value without the step.
  void add_gamma(float gamma, const Picture& before) {
    indent_ = 0;
    line(fmt::format(
        "gamma: {} {} {} is raised to the power {:g}, on the scale of 0 to 1, and encoded as sRGB",
        before.bytes[0], before.bytes[1], before.bytes[2], gamma));
  }

  void line(std::string_view text) { text_ += std::string(indent_, ' ') + printable(text) + '\n'; }

  [[nodiscard]] std::string place(Location where) const {
    return fmt::format("{}:{}", scene_.files[where.file], where.line);
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  static constexpr int kDeepestIndent = 20;

  /// A path does not branch, so each of its rays is the child of the one before.
  [[nodiscard]] const char* kind_of(const RayRecord& ray) const {
    if (ray.generation == 0) return "camera";
    if (rules_.paths && previous_->diffusion == SpawnOutcome::kTraced) return "hemisphere";
    return (rules_.paths ? previous_->refraction == SpawnOutcome::kTraced : ray.refracted) ? "refracted"
                                                                                           : "reflected";
  }

  /// In the author's coordinates.
  [[nodiscard]] std::string show_point(Vec3f point) const {
    if (is_zero(scene_.origin)) return show(point);
    const Vec3d p = widen(point) + scene_.origin;
    return fmt::format("({:.12g}, {:.12g}, {:.12g})", p.x, p.y, p.z);
  }

  [[nodiscard]] std::string object(std::int32_t index) const {
    return fmt::format("the {} at {}", scene_.objects[index].noun, place(scene_.objects[index].location));
  }

  [[nodiscard]] std::string face(const HitRecord& hit) const {
    const auto triangle = static_cast<std::uint32_t>(hit.triangle);
    for (const Mesh& mesh : scene_.meshes) {
      if (mesh.count > 1 && triangle - mesh.first < mesh.count) {
        return fmt::format(", triangle {} of {}", triangle - mesh.first + 1, mesh.count);
      }
    }
    return {};
  }

  void add_lookups(const RayRecord& ray) {
    for (const Lookup& lookup : ray.lookups) line(describe(lookup));
  }

  [[nodiscard]] std::string describe(const Lookup& lookup) const {
    const auto& [slot, kind, number, where, value] = lookup;
    switch (kind) {
      case Lookup::kNoise: return fmt::format("noise at {}: {:.6g}", show(where), value.x);
      case Lookup::kPattern: return fmt::format("pattern at {}: {:.6g}", show(where), value.x);
      case Lookup::kPigment:
        return fmt::format("its map gives {}, filter {:.6g}, transmit {:.6g}", show(value), where.x, where.y);
      case Lookup::kLayer:
        return fmt::format("layer {}: pigment {}, weight {}", number, show(value), show(where));
      case Lookup::kFog:
        return fmt::format("fog adds {}, and has scaled the weight by {}", show(value), show(where));
      case Lookup::kMedia:
        return fmt::format("media add {}, and have scaled the weight by {}", show(value), show(where));
      case Lookup::kIrradiance:
        return fmt::format("radiosity adds {} to the ambient term, on an albedo of {}", show(value),
                           show(where));
      case Lookup::kTexel: break;
    }
    return fmt::format("texel at ({:.6g}, {:.6g}){} of {}: {}", where.x, where.y,
                       where.z > 0 ? fmt::format(", mipmap {:.3g},", where.z) : "",
                       scene_.files[scene_.images[number].file], show(value));
  }

  void add_light(const LightRecord& record) {
    const std::string name =
        fmt::format("light {} at {}", record.light - scene_.lights.data() + 1, place(record.light->location));
    if (!record.reaches) {
      return line(name + ": adds nothing (it is behind the surface, or its terms are zero)");
    }
    if (record.occluder != kNone) return line(name + ": shadowed by " + object(record.occluder));
    const auto visible = [](Color term) { return largest(abs(term)) < 1e-6F ? Color{} : term; };
    line(fmt::format("{}: diffuse {}, specular {}", name, show(visible(record.diffuse)),
                     show(visible(record.specular))));
  }

  void add_outcome(std::string_view kind, SpawnOutcome outcome) {
    if (outcome == SpawnOutcome::kTooDeep) {
      line(fmt::format("stops: a {} ray would pass the depth limit of {}", kind, rules_.max_depth));
    }
    if (outcome == SpawnOutcome::kTooFaint) {
      line(fmt::format("stops: a {} ray would weigh less than --min-weight {}", kind, rules_.min_weight));
    }
    if (outcome == SpawnOutcome::kLostRoulette)
      line(fmt::format("stops: a {} ray loses the Russian roulette", kind));
    if (outcome == SpawnOutcome::kTotallyReflected) line("no refracted ray: total internal reflection");
  }

  const Scene& scene_;
  TraceRules rules_;
  const RayRecord* previous_ = nullptr;
  std::string text_;
  std::size_t indent_ = 0;
};

}  // namespace

std::string report_pixel(const Renderer& renderer, const View& view, Region place, std::string_view name,
                         RayCounts& counts, const Film* traced) {
  const Scene& scene = renderer.scene();
  const bool is_random = renderer.is_random(view);
  RayTree tree(place.x, place.y, is_random);
  Picture pixel = Picture::blank(1, 1);
  counts += renderer.render(view, place, pixel, {.observer = &tree});

  const TraceRules rules = renderer.rules(with_path_gain(renderer, view));
  Report report(scene, rules);
  report.line(fmt::format("pixel {},{} of {} ({} by {})", place.x, place.y,
                          name.empty() ? scene.files[0] : name, view.width, view.height));
  const std::vector<RayRecord> rays = tree.rays();
  for (const RayRecord& ray : rays) report.add_ray(ray);
  if (const PathConversion* const conversion = rules.conversion();
      conversion != nullptr && conversion->gain != 1)
    report.add_gain(conversion->gain.value_or(1));
  if (is_random) report.add_mean(tree);
  if (view.tone_map) {
    std::optional<Film> own;
    if (traced == nullptr)
      counts += own.emplace(FilmPlan::of(view, whole(view), view.tone_map)).expose(renderer, view);
    const Film& film = own ? *own : *traced;
    const Picture all = film.picture();
    std::copy_n(&all.bytes[all.offset(place.x, place.y)], 3, pixel.bytes.begin());
    report.add_tone_map(film.traced_floats().at(place.x, place.y));
  }
  if (scene.gamma) {
    Picture before = Picture::blank(1, 1);
    renderer.render(view, place, before, {.skips_gamma = true});
    report.add_gamma(*scene.gamma, before);
  }
  return fmt::format("{}value: {} {} {}\n", report.text(), pixel.bytes[0], pixel.bytes[1], pixel.bytes[2]);
}

}  // namespace glint
