#include "read/pov/items/radiosity.h"

#include "base/text.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/strings.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

int parse_limited(Parser& parser, int limit) {
  const Location where = parser.peek().location;
  const double count = parse_float(parser);
  if (count >= limit + 1)
    parser.warn(where, fmt::format("this is past the limit of {}, and is taken as that", spelled(limit)));
  return static_cast<int>(std::clamp<double>(count, 1, limit));
}

/// These tune how POV-Ray fills its own cache, and not the light that it stands for.
bool accept_tuning(Parser& parser) {
  if (parser.peek().kind != Token::Kind::kWord) return false;
  if (parser.accept("load_file") || parser.accept("save_file")) {
    parse_string(parser);
  } else if (parser.accept("always_sample") || parser.accept("subsurface")) {
    parse_switch(parser);
  } else if (is_listed(parser.peek().text,
                       "distance_maximum low_error_factor nearest_count pretrace_end pretrace_start")) {
    parser.take();
    parse_float(parser);
    if (parser.accept(",")) parse_float(parser);
  } else {
    return false;
  }
  return true;
}

void parse_radiosity_item(Parser& parser, Radiosity& radiosity) {
  struct Amount {
    std::string_view name;
    float Radiosity::*member;
    float least, most;
  };
  for (const auto& [name, member, least, most] : {Amount{"brightness", &Radiosity::brightness, 0, 1e9F},
                                                  {"gray_threshold", &Radiosity::greyness, 0, 1},
                                                  {"error_bound", &Radiosity::error_bound, 1e-3F, 10},
                                                  {"adc_bailout", &Radiosity::min_weight, 0, 1},
                                                  {"minimum_reuse", &Radiosity::least_radius, 1e-6F, 1},
                                                  {"maximum_reuse", &Radiosity::most_radius, 1e-6F, 2}}) {
    if (!parser.accept(name)) continue;
    radiosity.*member = std::clamp(parse_single(parser), least, most);
    return;
  }
  if (parser.accept("count")) {
    radiosity.rays = parse_limited(parser, limits::kRadiosityRays);
    if (parser.accept(",")) parse_float(parser);
  } else if (parser.accept("recursion_limit")) {
    radiosity.bounces = parse_limited(parser, limits::kRadiosityBounces);
  } else if (parser.accept("max_sample")) {
    const float most = parse_single(parser);
    radiosity.sample_clamp = most > 0 ? std::optional(most * kWhiteLevel) : std::nullopt;
  } else if (parser.accept("media")) {
    radiosity.sees_media = parse_switch(parser);
  } else if (parser.accept("normal")) {
    radiosity.follows_bumps = parse_switch(parser);
  } else if (!accept_tuning(parser)) {
    parser.fail_expecting("an item of radiosity or '}'");
  }
}

}  // namespace

Radiosity parse_radiosity(Parser& parser, Radiosity radiosity) {
  const Shared<Unsupported> fault = parser.defer_fault([&] {
    const Parser::Nesting block = parser.open_block();
    while (!parser.accept("}")) parse_radiosity_item(parser, radiosity);
  });
  if (fault)
    parser.warn(fault->location, "this is no item of radiosity, so it and the rest of its block are ignored");
  radiosity.most_radius = std::max(radiosity.most_radius, 2 * radiosity.least_radius);
  return radiosity;
}

}  // namespace glint::pov
