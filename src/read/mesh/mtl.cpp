#include "read/mesh/mtl.h"

#include <algorithm>

#include "base/input_file.h"
#include "base/text.h"
#include "read/lowering.h"

namespace glint::obj {
namespace {

constexpr Color kPlainColor{0.78F, 0.6F, 0.46F};
constexpr BlinnLobe kPlainHighlight{all_axes(0.2F), 40};

/// Programs disagree on which way d and Tr run, and none means an object to be invisible.
float opacity_of(const MaterialSpec& spec) {
  const double opacity = spec.dissolve.value_or(0) > 0 ? *spec.dissolve : 1 - spec.transparency.value_or(0);
  return opacity > 0 ? static_cast<float>(std::min(opacity, 1.0)) : 1;
}

BlinnLobe highlight_of(const MaterialSpec& spec) {
  const auto exponent = static_cast<float>(spec.exponent.value_or(kPlainHighlight.exponent));
  // So broad a highlight would only bleach the surface.
  return exponent < 2 ? BlinnLobe{} : BlinnLobe{spec.specular.value_or(kPlainHighlight.color), exponent};
}

bool is_glass(const MaterialSpec& spec) {
  const double model = spec.illumination.value_or(0);
  return model == 6 || model == 7;
}

/// The models 3 and 5 are mirrors, and 6 and 7 are glass. The second of each has a Fresnel term. Maya writes
/// 4 for what is opaque.
Bsdf bsdf_of(const MaterialSpec& spec) {
  Bsdf bsdf{.blinn = highlight_of(spec)};
  if (opacity_of(spec) < 1) bsdf.transmission = TransmissionLobe::filter();
  const double model = spec.illumination.value_or(0);
  if (model != 3 && model != 5 && !is_glass(spec)) return bsdf;

  const auto as_share = [](Color color) { return min(max(color, Color{}), all_axes(1.0F)); };
  const Color mirror = as_share(spec.specular.value_or(Color{}));
  bsdf.reflection.color = mirror;
  if (model == 5 || model == 7) {
    // Schlick's approximation.
    bsdf.reflection = {.color = all_axes(1.0F),
                       .head_on = mirror,
                       .fresnel = {.kind = Fresnel::kPower, .exponent = 5},
                       .conservation = model == 7 ? 1.0F : 0.0F};
  }

  // With no Tf, glass is clear, unless d already says how much passes.
  Color passed = as_share(spec.transmittance.value_or(all_axes(opacity_of(spec) < 1 ? 0.0F : 1.0F)));
  if (model == 6) passed = passed * (all_axes(1.0F) - mirror);
  if (is_glass(spec) && !is_zero(passed)) bsdf.transmission = TransmissionLobe::filter(passed);
  return bsdf;
}

/// Names with spaces between them, each of which may be in quotation marks.
std::vector<std::string_view> split_names(std::string_view text) {
  std::vector<std::string_view> names;
  for (text = trim(text); !text.empty() && !text.starts_with("# "); text = trim(text)) {
    const std::size_t end = text.starts_with('"') ? text.find('"', 1) : std::string_view::npos;
    names.push_back(end == std::string_view::npos ? unquoted(take_word(text)) : text.substr(1, end - 1));
    if (end != std::string_view::npos) text.remove_prefix(end + 1);
  }
  return names;
}

}  // namespace

MaterialLibrary::MaterialLibrary(const ReadContext& context, const MaterialUses& uses,
                                 std::int32_t vertex_colors)
    : context_(context), vertex_colors_(vertex_colors), maps_(context) {
  for (const Mention& names : uses.libraries) read_libraries(names);
  if (!uses.are_images) return;
  for (const MaterialUses::Run& run : uses.runs) {
    const std::string name(unquoted(run.material.name));
    specs_[name].diffuse_map = MapStatement{{name, run.material.location}};
  }
}

/// A line holds several names, or one with spaces in it.
void MaterialLibrary::read_libraries(const Mention& names) {
  const std::vector<std::string_view> each = split_names(names.name);
  if (!std::ranges::all_of(each, [](std::string_view name) { return extension_of(name) == "mtl"; }))
    return read_library({std::string(unquoted(names.name)), names.location});
  for (const std::string_view name : each) read_library({std::string(name), names.location});
}

void MaterialLibrary::read_library(const Mention& name) {
  Diagnostics& diagnostics = context_.diagnostics;
  const std::optional<std::string> path = context_.find_file(name.name, name.location);
  is_whole_ = is_whole_ && path;
  if (!path)
    return diagnostics.warn(
        name.location,
        fmt::format("cannot find the materials {}, so the mesh is shown without them", quote(name.name)));
  const BulkArray<char> bytes = located(name.location, [&] { return InputFile(*path).read_all(); });
  parse_mtl({bytes.data(), bytes.size()}, diagnostics.add_file({*path, name.location}), diagnostics, specs_);
}

void MaterialLibrary::add_textures(const MaterialSpec& spec, Material& material) {
  Scene& scene = context_.scene;
  if (spec.diffuse_map) material.texture = maps_.color_of(*spec.diffuse_map);
  // Maya writes black beside every image.
  if (spec.diffuse_map && is_zero(material.pigment.color)) material.pigment.color = kPlainColor;
  if (material.texture == kNone) material.texture = vertex_colors_;

  std::int32_t mask = spec.dissolve_map ? maps_.mask_of(*spec.dissolve_map) : kNone;
  if (mask == kNone && spec.diffuse_map) mask = maps_.alpha_of(*spec.diffuse_map);
  if (mask == kNone && material.texture != kNone && material.pigment.is_clear())
    mask = add_texture(scene, Pigment{all_axes(1.0F)});
  if (mask == kNone) return;
  if (material.texture == kNone) material.texture = add_texture(scene, material.pigment);
  material.texture = add_texture(scene, Masked{material.texture, mask, opacity_of(spec)});
  material.bsdf.transmission = TransmissionLobe::filter(material.bsdf.transmission.color);
}

MaterialBinding MaterialLibrary::add(const MaterialSpec& spec) {
  Scene& scene = context_.scene;
  Material material{
      .pigment = {.color = spec.diffuse.value_or(kPlainColor), .transmit = 1 - opacity_of(spec)},
      .ambient = all_axes(1.0F),
      .emission = spec.emission.value_or(Color{}) * kWhiteLevel,
      .bsdf = bsdf_of(spec)};
  add_textures(spec, material);
  material.dissolves = material.bsdf.transmission.is_used() ? 1 : 0;

  MaterialBinding binding{static_cast<std::int32_t>(scene.materials.size())};
  scene.materials.push_back(material);
  if (const double index = spec.refraction_index.value_or(1); (is_glass(spec)) && index > 0) {
    binding.solid = static_cast<std::int32_t>(scene.solid_indices.size());
    scene.solid_indices.push_back(static_cast<float>(std::clamp(index, 1e-3, 1e3)));
  }
  return binding;
}

MaterialBinding MaterialLibrary::find(const std::optional<Mention>& name) {
  const std::optional<std::string> key =
      name ? std::optional<std::string>(unquoted(name->name)) : std::nullopt;
  if (const auto known = added_.find(key); known != added_.end()) return known->second;
  const auto spec = key ? specs_.find(*key) : specs_.end();
  if (name && spec == specs_.end() && is_whole_)
    context_.diagnostics.warn(
        name->location,
        fmt::format("no library has the material {}, so a plain one stands in", quote(name->name)));
  return added_[key] = add(spec != specs_.end() ? spec->second : MaterialSpec{});
}

}  // namespace glint::obj
