#include "read/pov/lowering/patterns.h"

#include <algorithm>

#include "read/pov/language/parser.h"
#include "read/pov/lowering/default_maps.h"
#include "scene/shading/noise_tables.h"

namespace glint::pov {
namespace {

/// The same checkers, counted from a corner near the origin, where single precision is finest.
Transform nearest_repeat(const Transform& checkers) {
  const auto rows = checkers.inverse_rows();
  const auto whole_periods = [&](Vec3d row) { return 2 * std::trunc(dot(row, -checkers.origin) / 2); };
  return Transform::translation({whole_periods(rows[0]), whole_periods(rows[1]), whole_periods(rows[2])})
      .then(checkers);
}

glint::Pigment lower_entry(Rgbft color, bool transmits) {
  if (transmits) color.transmit += std::exchange(color.filter, 0);
  return lower_color(color);
}

bool is_plain(const Pigment& pigment) {
  return !pigment.unsupported && (!pigment.spec || pigment.spec->kind == PatternSpec::kPlain);
}

/// The map's colours, if it has nothing else.
std::vector<Stop<glint::Pigment>> colors_of(const BlendMap& map, bool transmits) {
  std::vector<Stop<glint::Pigment>> stops;
  for (const auto& [at, entry] : map.stops) {
    const auto* const pigment = std::get_if<Shared<Pigment>>(&entry);
    const Rgbft* const color =
        pigment != nullptr && is_plain(**pigment) ? &(*pigment)->color : std::get_if<Rgbft>(&entry);
    if (color == nullptr) return {};
    stops.push_back({at, lower_entry(*color, transmits)});
  }
  return stops;
}

bool has_clear(const std::vector<Stop<glint::Pigment>>& stops) {
  return std::ranges::any_of(stops, [](const auto& stop) { return stop.value.is_clear(); });
}

}  // namespace

glint::Pigment lower_color(const Rgbft& color) {
  return {narrow(color.rgb), static_cast<float>(color.filter), static_cast<float>(color.transmit)};
}

Warps PatternSpace::closed(Location where) const {
  Warps all = warps;
  if (last == Transform{}) return all;
  check_transform(last, where);
  all.emplace_back(Frame::of(last));
  return all;
}

PatternSpace PatternSpace::into(const Pigment& pigment, Location where) const {
  PatternSpace space{warps, pigment.transform.then(last)};
  if (!pigment.spec) return space;
  const auto pass = [&](const Warp& warp) {
    space = {std::holds_alternative<CornerCoordinates>(warp) ? Warps{} : space.closed(where)};
    space.warps.push_back(warp);
  };
  const PatternSpec& spec = *pigment.spec;
  for (auto step = spec.steps.rbegin(); step != spec.steps.rend(); ++step) {
    if (const auto* const transform = std::get_if<Transform>(&*step)) {
      space.last = transform->then(space.last);
    } else {
      pass(std::get<Warp>(*step));
    }
  }
  // A bare `turbulence` acts last, wherever it was written.
  const Pattern& pattern = spec.pattern;
  const bool applies_own_turbulence =
      spec.kind == PatternSpec::kPattern &&
      (std::holds_alternative<Marble>(pattern.kind) || std::holds_alternative<Wood>(pattern.kind));
  if (pattern.turbulence && !is_zero(pattern.turbulence->amount) && !applies_own_turbulence)
    pass(*pattern.turbulence);
  return space;
}

void PatternLowerer::finish(int wave_count) {
  images_.finish();
  if (uses_waves_ && std::ssize(scene_.waves) != wave_count) scene_.waves = wave_sources(wave_count);
}

void PatternLowerer::check(const Shared<Unsupported>& unsupported) const {
  if (unsupported) refuse(*unsupported, usage_.statement);
}

Warps PatternLowerer::warps_of(const PatternSpace& space) {
  Warps warps = space.closed(usage_.object);
  if (!usage_.has_corners && !warps.empty() && std::holds_alternative<CornerCoordinates>(warps[0])) {
    warps[0] = MappedCoordinates{};
    uses_mappings_ = true;
  }
  return warps;
}

std::int32_t PatternLowerer::warped(const PatternSpace& space, std::int32_t texture) {
  Warps warps = warps_of(space);
  return warps.empty() ? texture : add_texture(scene_, Warped{std::move(warps), texture});
}

Mix PatternLowerer::mix_of(const PatternSpec& spec, std::vector<Stop<std::int32_t>> stops) {
  if (spec.kind == PatternSpec::kPattern) return {pattern_of(spec), std::move(stops)};
  float total = 0;
  for (const auto& stop : stops) total += stop.at;
  for (auto& stop : stops) stop.at = total != 0 ? stop.at / total : 0;
  return {std::nullopt, std::move(stops)};
}

LoweredPigment PatternLowerer::mapped_texture(const PatternSpec& spec, bool transmits) {
  const BlendMap map = spec.map ? *spec.map : default_color_map(spec.pattern.kind);
  if (const auto colors = colors_of(map, transmits); !colors.empty() && spec.kind == PatternSpec::kPattern)
    return {add_texture(scene_, ColorMap{pattern_of(spec), colors}), has_clear(colors)};
  if (!spec.map || !map.holds<Shared<Pigment>>())
    fail(usage_.object, "this object's pigment needs a pigment_map, or for a pattern a color_map");
  std::vector<Stop<std::int32_t>> stops;
  bool is_clear = false;
  for (const auto& [at, entry] : map.stops) {
    const LoweredPigment part = pigment(*std::get<Shared<Pigment>>(entry), {}, transmits);
    stops.push_back({at, part.texture});
    is_clear = is_clear || part.is_clear;
  }
  return {add_texture(scene_, mix_of(spec, std::move(stops))), is_clear};
}

LoweredPigment PatternLowerer::spec_texture(const Shared<PatternSpec>& spec, bool transmits) {
  const std::tuple key{spec, transmits, usage_.has_corners};
  if (const auto known = textures_.find(key); known != textures_.end()) return known->second;
  if (spec->kind != PatternSpec::kImage) return textures_[key] = mapped_texture(*spec, transmits);
  const auto [map, is_clear] = load_image(*spec->image, context_, images_);
  return textures_[key] = {add_texture(scene_, map), is_clear};
}

/// The commonest pattern has a texture of its own, which is quicker, and precise far from its origin.
std::optional<LoweredPigment> PatternLowerer::plain_checker(const PatternSpec& spec,
                                                            const PatternSpace& space, bool transmits) {
  if (spec.kind != PatternSpec::kPattern || spec.pattern != Pattern{.kind = Checks{}, .frequency = 0} ||
      !space.warps.empty() || !spec.map)
    return std::nullopt;
  const auto colors = colors_of(*spec.map, transmits);
  if (colors.size() != 2) return std::nullopt;
  check_transform(space.last, usage_.object);
  return LoweredPigment{add_texture(scene_, Checker{add_frame(scene_, nearest_repeat(space.last)),
                                                    add_texture(scene_, colors[0].value),
                                                    add_texture(scene_, colors[1].value)}),
                        has_clear(colors)};
}

/// A fractal that the scene's origin lies in is measured from there, so that a deep zoom keeps its digits.
std::optional<LoweredPigment> PatternLowerer::zoomed_fractal(const PatternSpec& spec, PatternSpace space,
                                                             bool transmits) {
  // The pigments in a map would move with it.
  if (spec.kind != PatternSpec::kPattern || !std::holds_alternative<Fractal>(spec.pattern.kind) ||
      !spec.map || colors_of(*spec.map, transmits).empty())
    return std::nullopt;
  constexpr double kExtent = 4;
  check_transform(space.last, usage_.object);
  const Vec3d center = space.last.inverse_point({});
  if (length(center) > kExtent) return std::nullopt;
  PatternSpec centered = spec;
  std::get<Fractal>(centered.pattern.kind).center = center;
  space.last.origin = {};
  const auto [texture, is_clear] = mapped_texture(centered, transmits);
  return LoweredPigment{warped(space, texture), is_clear};
}

LoweredPigment PatternLowerer::pigment(const Pigment& pigment, const PatternSpace& outer, bool transmits) {
  check(pigment.unsupported);
  if (is_plain(pigment))
    return {add_texture(scene_, lower_entry(pigment.color, transmits)), may_be_clear(pigment)};
  transmits = transmits || pigment.spec->transmits_for_filter;
  const PatternSpace space = outer.into(pigment, usage_.object);
  if (const std::optional<LoweredPigment> checker = plain_checker(*pigment.spec, space, transmits))
    return *checker;
  if (const std::optional<LoweredPigment> fractal = zoomed_fractal(*pigment.spec, space, transmits))
    return *fractal;
  const auto [texture, is_clear] = spec_texture(pigment.spec, transmits);
  return {warped(space, texture), is_clear};
}

Bump PatternLowerer::spec_bump(const PatternSpec& spec) {
  const auto amount = static_cast<float>(spec.amount);
  if (spec.kind == PatternSpec::kImage)
    return ImageBump{load_image(*spec.image, context_, images_).map, kGreyWeights * (amount / kWhiteLevel),
                     ImageBump::kTriangle};
  if (spec.map && spec.map->holds<Shared<Normal>>()) {
    std::vector<Stop<std::int32_t>> stops;
    for (const auto& [at, entry] : spec.map->stops)
      stops.push_back({at, normal(*std::get<Shared<Normal>>(entry), {})});
    return mix_of(spec, std::move(stops));
  }
  if (spec.kind == PatternSpec::kAverage || (spec.map && !spec.map->holds<Slope>()))
    fail(usage_.object, "this object's normal needs a normal_map, or for a pattern a slope_map");
  SolidBump bump{pattern_of(spec), amount, static_cast<float>(spec.accuracy)};
  for (std::size_t i = 0; spec.map && i < spec.map->stops.size(); ++i)
    bump.slopes.push_back({spec.map->stops[i].at, std::get<Slope>(spec.map->stops[i].value)});
  return bump;
}

std::int32_t PatternLowerer::normal(const Normal& normal, const PatternSpace& outer) {
  check(normal.unsupported);
  if (is_plain(normal)) return kNone;
  const std::pair key{normal.spec, usage_.has_corners};
  if (!bumps_.contains(key)) bumps_[key] = add_bump(scene_, spec_bump(*normal.spec));
  return add_bump(scene_, WarpedBump{warps_of(outer.into(normal, usage_.object)), bumps_[key],
                                     normal.spec->keeps_bump_scale});
}

std::int32_t PatternLowerer::share_in_map(const Pigment& pigment, const std::vector<float>& shares,
                                          const PatternSpace& outer) {
  ColorMap map{pattern_of(*pigment.spec)};
  for (std::size_t i = 0; i < shares.size(); ++i)
    map.stops.push_back({pigment.spec->map->stops[i].at, {all_axes(shares[i])}});
  return warped(outer.into(pigment, usage_.object), add_texture(scene_, map));
}

}  // namespace glint::pov
