#include "read/pov/items/patterns.h"

#include <algorithm>

#include "base/number.h"
#include "base/overloaded.h"
#include "read/pov/items/blend_maps.h"
#include "read/pov/items/image_maps.h"
#include "read/pov/items/pattern_kinds.h"
#include "read/pov/items/textures.h"
#include "read/pov/items/warps.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// In the order of Pattern::Wave.
constexpr auto kWaves = std::to_array<std::string_view>(
    {"ramp_wave", "triangle_wave", "sine_wave", "scallop_wave", "cubic_wave", "poly_wave"});

Extent extent_of(const Pigment& pigment) { return pigment.spec ? pigment.spec->extent : Extent{}; }

void include(Extent& whole, Extent part) {
  whole = {std::max(whole.depth, part.depth), whole.patterns + part.patterns};
}

Extent extent_of(const Texture& texture) {
  Extent extent;
  for (const Texture* layer = &texture; layer != nullptr; layer = layer->under.get()) {
    include(extent, extent_of(layer->pigment));
    include(extent, layer->normal ? extent_of(*layer->normal) : Extent{0, 1});
  }
  return extent;
}

void check_extent(Extent extent, Location where) {
  if (extent.depth > limits::kMapNesting)
    fail(where, "patterns are nested past the limit of {}", limits::kMapNesting);
  if (extent.patterns > limits::kPatternsInTexture)
    fail_unsupported(where, "this is past the limit of {} patterns in one texture",
                     spelled(limits::kPatternsInTexture));
}

class PatternReader {
 public:
  PatternReader(Parser& parser, Pigment& pigment, Use use)
      : parser_(parser),
        pigment_(pigment),
        spec_(pigment.spec ? *pigment.spec : PatternSpec{}),
        use_(use),
        where_(parser.peek().location) {}

  /// A normal's amount may follow it, or stand alone.
  bool accept_type() {
    const bool has_type = accept_pattern_kind(parser_, use_, spec_, pigment_.unsupported) || accept_special();
    if (use_ == Use::kNormal) {
      parser_.accept(",");
      if (starts_expression(parser_)) spec_.amount = parse_float(parser_);
    }
    return has_type;
  }

  bool accept_modifier() {
    if (accept_turbulence_item(parser_, spec_.pattern.turbulence) || accept_wave() ||
        accept_pattern_detail(parser_, spec_) || accept_bump_item())
      return true;
    if (Shared<BlendMap> map = accept_blend_map(parser_)) {
      spec_.map = std::move(map);
    } else if (parser_.accept("warp")) {
      add_warp(parse_warp(parser_, pigment_.unsupported));
    } else if (parser_.accept("noise_generator")) {
      spec_.pattern.generator = static_cast<int>(std::clamp(parse_float(parser_), 0.0, 3.0));
    } else if (parser_.accept("quick_color") || parser_.accept("quick_colour")) {
      spec_.quick_color = narrow(parse_color(parser_).xyz());
    } else {
      return false;
    }
    return true;
  }

  void finish() {
    Extent inner = spec_.source ? extent_of(*spec_.source) : Extent{};
    for (std::size_t i = 0; spec_.function && i < spec_.function->pigments.size(); ++i)
      include(inner, extent_of(*spec_.function->pigments[i]));
    spec_.may_be_clear = spec_.kind == PatternSpec::kImage;
    for (const auto& stop :
         spec_.map ? std::span(spec_.map->stops) : std::span<const Stop<BlendMap::Entry>>()) {
      std::visit(Overloaded{[&](const Rgbft& color) { spec_.may_be_clear |= may_be_clear({color}); },
                            [](const Slope& /*slope*/) {},
                            [&](const Shared<Texture>& texture) { include(inner, extent_of(*texture)); },
                            [&](const auto& pigment) {
                              include(inner, extent_of(*pigment));
                              spec_.may_be_clear |= may_be_clear(*pigment);
                            }},
                 stop.value);
    }
    spec_.extent = {inner.depth + 1, inner.patterns + 1};
    check_extent(spec_.extent, where_);
    pigment_.spec = share(std::move(spec_));
  }

 private:
  bool accept_special() {
    if (parser_.accept("average")) {
      spec_.kind = PatternSpec::kAverage;
    } else if (parser_.accept("uv_mapping")) {
      const Parser::Nesting nesting(parser_, where_);
      spec_ = {.kind = PatternSpec::kAverage,
               .map = parse_only_entry(parser_, use_),
               .steps = {Warp{CornerCoordinates{}}}};
    } else if (use_ == Use::kTexture && parser_.accept("tiles")) {
      spec_ = {.kind = PatternSpec::kPattern,
               .pattern = {.kind = Checks{}, .frequency = 0},
               .map = parse_tiles(parser_)};
    } else if (use_ == Use::kTexture && parser_.accept("material_map")) {
      parse_material_map(parser_, spec_, pigment_);
    } else if (use_ != Use::kTexture && parser_.accept(has_colors(use_) ? "image_map" : "bump_map")) {
      parse_image(parser_, use_, spec_, pigment_.unsupported);
    } else if (has_colors(use_) && starts_color(parser_)) {
      spec_.kind = PatternSpec::kPlain;
      pigment_.color = parse_rgbft(parser_);
      pigment_.unsupported = nullptr;
    } else {
      return false;
    }
    return true;
  }

  bool accept_wave() {
    Pattern& pattern = spec_.pattern;
    if (parser_.accept("frequency")) {
      pattern.frequency = parse_single(parser_);
    } else if (parser_.accept("phase")) {
      pattern.phase = parse_single(parser_);
    } else {
      const auto* const wave =
          std::ranges::find_if(kWaves, [&](std::string_view name) { return parser_.accept(name); });
      if (wave == kWaves.end()) return false;
      pattern.wave = static_cast<Pattern::Wave>(wave - kWaves.begin());
      if (pattern.wave == Pattern::kPower && starts_expression(parser_))
        pattern.exponent = parse_single(parser_);
    }
    return true;
  }

  bool accept_bump_item() {
    if (parser_.accept("bump_size")) {
      spec_.amount = parse_float(parser_);
    } else if (parser_.accept("accuracy")) {
      spec_.accuracy = parse_float(parser_);
    } else if (parser_.accept("no_bump_scale")) {
      spec_.keeps_bump_scale = true;
    } else {
      return false;
    }
    return true;
  }

  void add_warp(const Warp& warp) {
    if (spec_.steps.size() >= limits::kNesting)
      fail_unsupported(where_, "this pattern's warps are past the limit of {} steps", limits::kNesting);
    spec_.steps.emplace_back(std::exchange(pigment_.transform, {}));
    spec_.steps.emplace_back(warp);
  }

  Parser& parser_;
  Pigment& pigment_;
  PatternSpec spec_;
  Use use_;
  Location where_;
};

}  // namespace

void parse_pattern(Parser& parser, Pigment& pigment, Use use) {
  // Most pigments are just a colour, and need no pattern spec.
  const bool is_color = has_colors(use) && starts_color(parser);
  if (is_color)
    pigment = {parse_rgbft(parser), pigment.spec && pigment.spec->quick_color
                                        ? share(PatternSpec{.quick_color = pigment.spec->quick_color})
                                        : nullptr};
  if (parser.peek().is("}") || parser.peek().is("]")) return;

  PatternReader reader(parser, pigment, use);
  bool has_changed = (!is_color && reader.accept_type()) || use == Use::kNormal;
  for (;;) {
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      pigment.transform = pigment.transform.then(*transform);
    } else if (reader.accept_modifier()) {
      has_changed = true;
    } else {
      break;
    }
  }
  if (has_changed) reader.finish();
  if (parser.is_unsupported_next()) pigment.unsupported = parser.skip_unsupported_rest();
}

bool accept_pattern_item(Parser& parser, Pigment& pigment, Use use) {
  PatternReader reader(parser, pigment, use);
  if (!reader.accept_type() && !reader.accept_modifier()) return false;
  reader.finish();
  return true;
}

}  // namespace glint::pov
