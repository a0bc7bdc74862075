#include "read/pov/lowering/workbench.h"

#include <algorithm>

#include "base/number.h"

namespace glint::pov {

Workbench& Workbench::of(Parser& parser) {
  std::shared_ptr<Workbench>& workbench = parser.settings().workbench;
  if (!workbench) workbench = std::make_shared<Workbench>(parser);
  return *workbench;
}

Workbench::Workbench(Parser& parser)
    : parser_(parser), context_{scene_, parser.context().diagnostics, parser.context().options} {}

std::vector<float> Workbench::sample(const CompiledFunction& function, std::span<const Vec3f> points,
                                     Location where) {
  PatternLowerer& patterns = flattener_.patterns_at(where);
  std::vector<std::int32_t> textures;
  for (const Shared<Pigment>& pigment : function.pigments) {
    if (!textures_.contains(pigment)) textures_.emplace(pigment, patterns.pigment(*pigment, {}).texture);
    textures.push_back(textures_[pigment]);
  }
  patterns.finish(parser_.settings().wave_count);
  if (context_.diagnostics.failed()) throw Diagnostics::GiveUp{};
  scene_.noise_generator = parser_.noise_generator();
  std::vector<float> values(points.size());
  if (!kernels_for(best_isa()).evaluate_function(scene_, function.program, textures, points, values))
    fail_unsupported(where, "this function is past the limit of {} terms in sums whose limits vary",
                     spelled(Program::kMostTerms));
  return values;
}

Workbench::Specimen& Workbench::specimen_of(const Shared<Node>& node, bool is_surface, Location where) {
  constexpr std::size_t kMostKept = 32;
  const auto known = std::ranges::find_if(
      specimens_, [&](const Specimen& each) { return each.node == node && each.is_surface == is_surface; });
  if (known != specimens_.end()) {
    specimens_.splice(specimens_.begin(), specimens_, known);
    return specimens_.front();
  }
  parser_.count_turns(where, "this object", node->shape_count);
  if (specimens_.size() == kMostKept) specimens_.pop_back();
  Specimen& specimen = specimens_.emplace_front();
  const ReadContext apart{specimen.scene, context_.diagnostics, context_.options};
  Flattener flattener(apart);
  if (is_surface) {
    flattener.add_bare(*node, where);
  } else {
    specimen.volume = flattener.add_inside(*node, where, false);
    // The inside of a height field goes on beneath its box.
    for (Volume& volume : specimen.scene.volumes) {
      if (volume.kind != Volume::kBounds && !specimen.scene.shapes.of<HeightField>().empty())
        volume.bounds = Bounds::everything();
    }
  }
  flattener.finish(parser_.settings().wave_count);
  if (context_.diagnostics.failed()) throw Diagnostics::GiveUp{};
  specimen.scene.noise_generator = parser_.noise_generator();
  if (is_surface) located(where, [&] { specimen.prober.emplace(specimen.scene); });
  // Only now can it be found again.
  specimen.node = node;
  specimen.is_surface = is_surface;
  return specimen;
}

bool Workbench::is_inside(const Shared<Node>& node, Vec3d point, Location where) {
  const Specimen& specimen = specimen_of(node, false, where);
  return kernels_for(best_isa()).is_in_volume(specimen.scene, specimen.volume, narrow(point));
}

std::optional<Prober::Hit> Workbench::trace(const Shared<Node>& node, Vec3d origin, Vec3d direction,
                                            Location where) {
  // A ray that starts where the last one ended must not find that place again.
  const double least_distance = std::max(1e-4, 0x1p-22 * largest(abs(origin)));
  std::optional<Prober>& prober = specimen_of(node, true, where).prober;
  return prober ? prober->cast(origin + direction * least_distance, direction) : std::nullopt;
}

}  // namespace glint::pov
