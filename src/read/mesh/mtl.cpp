#include "read/mesh/mtl.h"

#include <algorithm>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/number.h"
#include "image/picture_file.h"
#include "read/lowering.h"
#include "read/mesh/lines.h"

namespace glint::obj {
namespace {

Color read_color(Lines& lines) {
  const double red = lines.number();
  return narrow(lines.has_more() ? Vec3d{red, lines.number(), lines.number()} : all_axes(red));
}

/// Options stand before the name. Each takes some numbers, or one word.
Mention read_image_name(Lines& lines, Diagnostics& diagnostics) {
  for (Lines ahead = lines; ahead.word().starts_with('-'); ahead = lines) {
    const std::string_view option = lines.word();
    const Location where = lines.location();
    std::vector<double> numbers{parse_number(lines.word()).value_or(0)};
    for (ahead = lines; const std::optional<double> number = parse_number(ahead.word()); lines = ahead)
      numbers.push_back(*number);
    const auto all_are = [&](double value) {
      return std::ranges::count(numbers, value) == std::ssize(numbers);
    };
    const bool is_neutral = is_listed(option, "-bm -blendu -blendv -boost -texres -cc") ||
                            (option == "-s" && all_are(1)) || (option == "-o" && all_are(0));
    if (!is_neutral) diagnostics.warn(where, fmt::format("the option {} is ignored", quote(option)));
  }
  return {std::string(lines.rest()), lines.location()};
}

/// Returns false for any other keyword.
bool read_term(std::string_view keyword, Lines& lines, Material& material) {
  const auto share = [&] { return static_cast<float>(std::clamp(lines.number(), 0.0, 1.0)); };
  if (keyword == "kd") {
    material.pigment.color = read_color(lines);
  } else if (keyword == "ks") {
    material.reflectance.blinn.color = read_color(lines);
  } else if (keyword == "ke") {
    material.reflectance.glow = read_color(lines) * kWhiteLevel;
  } else if (keyword == "ns") {
    material.reflectance.blinn.exponent = static_cast<float>(std::max(lines.number(), 0.0));
  } else if (keyword == "d" || keyword == "tr") {
    // Programs disagree on which way these run, and none means an object to be invisible.
    const float clearness = keyword == "d" ? 1 - share() : share();
    if (clearness < 1) material.pigment.transmit = clearness;
  } else {
    return false;
  }
  return true;
}

}  // namespace

Material plain_material() {
  return {.pigment = {{0.78F, 0.6F, 0.46F}},
          .reflectance = {.ambient = all_axes(1.0F), .blinn = {all_axes(0.2F), 40}}};
}

MaterialLibrary::MaterialLibrary(const ReadContext& context, const std::vector<Mention>& libraries)
    : context_(context) {
  for (const Mention& library : libraries) {
    // A line holds several names, or one with spaces in it.
    const std::vector<std::string_view> names = split_words(library.name);
    const bool is_list =
        std::ranges::all_of(names, [](std::string_view name) { return extension_of(name) == "mtl"; });
    if (!is_list) read_library(library);
    for (std::size_t i = 0; is_list && i < names.size(); ++i)
      read_library({std::string(names[i]), library.location});
  }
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
  const DecodedText decoded({bytes.data(), bytes.size()});
  Entry unnamed;
  Entry* entry = &unnamed;
  for (Lines lines(decoded.text(), diagnostics.add_file({*path, name.location})); lines.next();) {
    const std::string keyword = lower_case(lines.word());
    if (keyword == "newmtl") {
      entry = &(entries_[std::string(lines.rest())] = {});
    } else if (keyword == "map_kd") {
      entry->image = read_image_name(lines, diagnostics);
    } else if (!read_term(keyword, lines, entry->material) && keyword != "map_ka" &&
               (keyword.starts_with("map_") || is_listed(keyword, "bump disp decal norm refl"))) {
      diagnostics.warn(
          lines.location(),
          fmt::format("{} is ignored: of a material's images, Glint shows map_Kd", quote(keyword)));
    }
  }
}

std::int32_t MaterialLibrary::texture_of(const Mention& image) {
  const std::optional<std::string> path = context_.find_file(image.name, image.location);
  const auto [known, is_new] = textures_.try_emplace(path.value_or(image.name), kNone);
  if (!is_new) return known->second;
  try {
    if (!path) throw Failure("there is no such file");
    const std::uint32_t file = context_.diagnostics.add_file({.path = *path, .is_text = false});
    const BulkArray<char> bytes = InputFile(*path).read_all();
    Scene& scene = context_.scene;
    scene.images.push_back(decode_bitmap({bytes.data(), bytes.size()}));
    scene.images.back().file = file;
    known->second = add_texture(scene, ImageMap{.image = static_cast<std::int32_t>(scene.images.size() - 1),
                                                .filter = ImageMap::kBilinear,
                                                .repeats = true});
  } catch (const Failure& failure) {
    context_.diagnostics.warn(image.location,
                              fmt::format("the image {} is left out: {}", quote(image.name), failure.what()));
  }
  return known->second;
}

std::int32_t MaterialLibrary::find(const Mention& name) {
  const auto found = entries_.find(name.name);
  if (found == entries_.end()) {
    if (is_whole_)
      context_.diagnostics.warn(
          name.location,
          fmt::format("no library has the material {}, so a plain one stands in", quote(name.name)));
    entries_[name.name];
    return find(name);
  }
  auto& [material, image, index] = found->second;
  if (index != kNone) return index;
  if (image) material.texture = texture_of(*image);
  if (material.pigment.is_clear()) material.optics.kind = Optics::kFilter;
  // So broad a highlight would only bleach the surface.
  if (material.reflectance.blinn.exponent < 2) material.reflectance.blinn = {};
  context_.scene.materials.push_back(material);
  return index = static_cast<std::int32_t>(context_.scene.materials.size() - 1);
}

}  // namespace glint::obj
