#include "read/pov/items/media.h"

#include "read/pov/items/patterns.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

void move_densities(MediumSpec& spec, const Transform& transform) {
  for (Pigment& density : spec.densities) density.transform = density.transform.then(transform);
}

/// One that is past the limit is refused when the medium is lowered.
int parse_count(Parser& parser) {
  return static_cast<int>(std::clamp<double>(parse_float(parser), 1, limits::kMediumSamples + 1));
}

void parse_scattering(Parser& parser, MediumSpec& spec) {
  const Parser::Nesting block = parser.open_block();
  const Location where = parser.peek().location;
  const double type = std::trunc(parse_float(parser));
  const bool is_known = type >= 1 && type <= PhaseFunction::kHenyeyGreenstein + 1;
  if (!is_known) parser.warn(where, "a scattering's type is from 1 to 5, so this one is taken as 1");
  spec.medium.phase.kind = static_cast<PhaseFunction::Kind>(is_known ? static_cast<int>(type) - 1 : 0);
  parser.accept(",");
  spec.medium.scattering = narrow(parse_color(parser).xyz());
  while (!parser.accept("}")) {
    if (parser.accept("eccentricity")) {
      spec.medium.phase.eccentricity = parse_single(parser);
    } else if (parser.accept("extinction")) {
      spec.scattering_extinction = parse_single(parser);
    } else {
      parser.fail_expecting("'eccentricity', 'extinction' or '}'");
    }
  }
}

bool accept_sampling_item(Parser& parser, MediumSpec& spec) {
  Quadrature& quadrature = spec.medium.quadrature;
  if (parser.accept("method")) {
    spec.method = parse_count(parser);
  } else if (parser.accept("intervals")) {
    quadrature.intervals = parse_count(parser);
  } else if (parser.accept("samples")) {
    spec.fewest_samples = spec.most_samples = parse_count(parser);
    parser.accept(",");
    if (starts_expression(parser)) spec.most_samples = parse_count(parser);
  } else if (parser.accept("aa_level")) {
    spec.levels = parse_count(parser);
  } else if (parser.accept("aa_threshold")) {
    quadrature.threshold = parse_single(parser);
  } else if (parser.accept("jitter")) {
    quadrature.jitter = parse_single(parser);
  } else if (parser.accept("confidence") || parser.accept("variance") || parser.accept("ratio")) {
    parse_float(parser);  // These decide where POV-Ray spends more samples, and only change its noise.
  } else {
    return false;
  }
  return true;
}

void parse_medium_item(Parser& parser, MediumSpec& spec) {
  if (parser.accept("absorption")) {
    spec.absorption = narrow(parse_color(parser).xyz());
  } else if (parser.accept("emission")) {
    spec.medium.emission = narrow(parse_color(parser).xyz()) * kWhiteLevel;
  } else if (parser.accept("scattering")) {
    parse_scattering(parser, spec);
  } else if (parser.peek().is("density")) {
    if (spec.densities.size() == limits::kLayers)
      fail_unsupported(parser.peek().location, "this medium is past the limit of {} densities",
                       limits::kLayers);
    parser.take();
    spec.densities.push_back(parse_density(parser));
  } else if (const std::optional<Transform> transform = accept_transform(parser)) {
    move_densities(spec, *transform);
  } else if (parser.accept("collect")) {
    parse_switch(parser);  // Of photons.
  } else if (!accept_sampling_item(parser, spec)) {
    parser.fail_expecting("an item of a medium or '}'");
  }
}

}  // namespace

MediumSpec parse_medium(Parser& parser) {
  MediumSpec spec{.location = parser.peek().location};
  if (parser.version().of_syntax() < 350) {
    spec.method = spec.fewest_samples = spec.most_samples = 1;
    spec.medium.quadrature.intervals = 10;
  }
  const Shared<Unsupported> fault = parser.defer_fault([&] {
    const Parser::Nesting block = parser.open_block();
    parser.accept_declared(spec);
    while (!parser.accept("}")) parse_medium_item(parser, spec);
  });
  if (fault) spec.fault = fault;
  return spec;
}

Pigment parse_density(Parser& parser) {
  Pigment density{{all_axes(1.0)}};
  const Shared<Unsupported> fault = parser.defer_fault([&] {
    const Parser::Nesting block = parser.open_block();
    parser.accept_declared(density);
    parse_pattern(parser, density, Use::kDensity);
    if (!parser.accept("}")) parser.fail_expecting("a colour, a pattern, a modifier or '}'");
  });
  if (fault) density.unsupported = fault;
  return density;
}

void move(Interior& interior, const Transform& transform) {
  for (MediumSpec& spec : interior.media) move_densities(spec, transform);
}

}  // namespace glint::pov
