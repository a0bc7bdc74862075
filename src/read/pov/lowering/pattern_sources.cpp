// The parts of the scene that a pattern reads: other pigments, images, functions, voxels and volumes.
#include "base/input_file.h"
#include "base/overloaded.h"
#include "base/text.h"
#include "image/df3.h"
#include "read/lowering.h"
#include "read/pov/language/includes.h"
#include "read/pov/lowering/images.h"
#include "read/pov/lowering/patterns.h"

namespace glint::pov {

std::int32_t PatternLowerer::function_of(const PatternSpec& spec) {
  const CompiledFunction& function = *spec.function;
  std::optional<Program> program = spec.pavement ? pavement_program(*spec.pavement) : function.program;
  if (!program)
    fail(usage_.object,
         "there is no pavement with this object's number_of_sides, number_of_tiles and pattern");
  BoundProgram bound{std::move(*program)};
  for (const Shared<Pigment>& source : function.pigments)
    bound.textures.push_back(pigment(*source, {}).texture);
  scene_.functions.push_back(std::move(bound));
  return static_cast<std::int32_t>(scene_.functions.size() - 1);
}

std::int32_t PatternLowerer::grid_of(const NamedFile& file) {
  std::optional<std::string> path = find_include(context_, file.name, file.location);
  if (!path) path = find_include(context_, file.name + ".df3", file.location);
  if (!path) fail(file.location, "cannot find the density file {}", quote(file.name));
  if (const auto known = grids_.find(*path); known != grids_.end()) return known->second;
  context_.diagnostics.add_file({.path = *path, .is_text = false});
  try {
    const BulkArray<char> bytes = InputFile(*path).read_all();
    scene_.voxel_grids.push_back(decode_df3({bytes.data(), bytes.size()}));
  } catch (const Failure& failure) {
    fail(file.location, "cannot read the density file {}: {}", quote(*path), failure.what());
  }
  return grids_[*path] = static_cast<std::int32_t>(scene_.voxel_grids.size() - 1);
}

std::int32_t PatternLowerer::volume_of(const Shared<Node>& object) {
  if (!volumes_.contains(object)) {
    const Usage outer = usage_;
    volumes_.emplace(object, add_inside_(*object));
    usage_ = outer;
  }
  return volumes_[object];
}

std::int32_t PatternLowerer::image_of(const ImageSpec& image, bool with_alpha) {
  ImageMap map = load_image(image, context_, images_).map;
  map.has_alpha = map.has_alpha && with_alpha;
  return add_texture(scene_, map);
}

Pattern PatternLowerer::pattern_of(const PatternSpec& spec) {
  Pattern pattern = spec.pattern;
  std::visit(Overloaded{[&](PigmentPattern& kind) { kind.texture = pigment(*spec.source, {}).texture; },
                        [&](ImagePattern& kind) {
                          kind.texture = image_of(*spec.image, false);
                          kind.alpha_texture = kind.is_transmit ? image_of(*spec.image, true) : kind.texture;
                        },
                        [&](FunctionPattern& kind) { kind.function = function_of(spec); },
                        [&](VoxelPattern& kind) { kind.grid = grid_of(*spec.voxel_file); },
                        [&](VolumePattern& kind) { kind.volume = volume_of(spec.object); },
                        [&](Incline& kind) {
                          if (kind.is_point) kind.toward = narrow(widen(kind.toward) - scene_.origin);
                        },
                        [&](Rings& /*kind*/) { uses_waves_ = true; }, [](auto& /*kind*/) {}},
             pattern.kind);
  return pattern;
}

}  // namespace glint::pov
