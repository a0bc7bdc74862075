#include "read/pov/items/finishes.h"

#include "read/pov/items/media.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// A lone number may not be followed by a comma and another: that is a decimal comma.
double parse_amount(Parser& parser) {
  const double value = parse_float(parser);
  if (parser.peek().is(",")) {
    fail(parser.peek().location, "expected one number here: is this a decimal comma?");
  }
  return value;
}

double parse_ior(Parser& parser) {
  const Location where = parser.peek().location;
  const double ior = parse_amount(parser);
  if (ior < 0) fail(where, "an ior cannot be negative");
  return ior == 0 ? 1 : ior;
}

void parse_reflection(Parser& parser, Finish& finish) {
  if (!parser.peek().is("{")) {
    finish.reflection = finish.head_on_reflection = parse_color(parser).xyz();
    finish.reflection_falloff = 1;
    finish.has_fresnel = false;
    return;
  }
  const Parser::Nesting block = parser.open_block();
  finish.reflection = finish.head_on_reflection = parse_color(parser).xyz();
  parser.accept(",");
  const bool has_range = starts_color(parser);
  if (has_range) finish.reflection = parse_color(parser).xyz();
  while (!parser.accept("}")) {
    if (parser.accept("fresnel")) {
      finish.has_fresnel = parse_switch(parser);
      if (finish.has_fresnel && !has_range) finish.head_on_reflection = {};
    } else if (parser.accept("falloff")) {
      finish.reflection_falloff = parse_float(parser);
    } else if (parser.accept("metallic")) {
      finish.reflection_metallic = starts_expression(parser) ? parse_float(parser) : 1;
    } else if (parser.accept("exponent")) {
      finish.reflection_exponent = parse_float(parser);
    } else {
      parser.fail_expecting("'fresnel', 'falloff', 'exponent', 'metallic' or '}'");
    }
  }
}

/// A second number is how much light comes through from behind.
void parse_diffuse(Parser& parser, Finish& finish) {
  finish.diffuse = parse_float(parser);
  const Location where = parser.peek().location;
  parser.accept(",");
  finish.diffuse_from_behind = starts_expression(parser) ? parse_float(parser) : 0;
  if (finish.diffuse_from_behind > 1)
    parser.warn(where, "a second number is the light from behind, as in POV-Ray: is this a decimal comma?");
}

ThinFilm parse_film(Parser& parser, ThinFilm film) {
  const Parser::Nesting block = parser.open_block();
  film.amount = parse_single(parser);
  while (!parser.accept("}")) {
    if (parser.accept("thickness")) {
      film.thickness = parse_single(parser);
    } else if (parser.accept("turbulence")) {
      film.turbulence = parse_singles(parser).x;
    } else {
      parser.fail_expecting("'thickness', 'turbulence' or '}'");
    }
  }
  return film;
}

/// The terms that a block has given as albedos. They are scaled at its end, once their exponents are known.
struct Albedos {
  bool diffuse = false, phong = false, specular = false;

  void apply(Finish& finish) const {
    const double exponent = finish.roughness == 0 ? 0 : 1 / finish.roughness;
    if (diffuse) finish.diffuse *= (finish.brilliance + 1) / 2;
    if (phong) finish.phong *= (finish.phong_size + 1) / 2;
    if (specular) finish.specular *= (exponent + 2) / (4 * (2 - std::exp2(-std::abs(exponent) / 2)));
  }
};

bool accept_term(Parser& parser, Finish& finish, Albedos& albedos) {
  const Location where = parser.peek().location;
  if (parser.accept("diffuse")) {
    albedos.diffuse |= parser.accept("albedo");
    parse_diffuse(parser, finish);
  } else if (parser.accept("phong")) {
    albedos.phong |= parser.accept("albedo");
    finish.phong = parse_amount(parser);
  } else if (parser.accept("specular")) {
    albedos.specular |= parser.accept("albedo");
    finish.specular = parse_amount(parser);
  } else if (parser.accept("roughness")) {
    finish.roughness = parse_amount(parser);
    if (finish.roughness == 0)
      parser.warn(where, "a roughness of 0 spreads the highlight over the whole surface");
  } else if (parser.accept("ambient")) {
    finish.ambient = parse_color(parser).xyz();
    finish.states_ambient = true;
  } else if (parser.accept("emission")) {
    finish.emission = parse_color(parser).xyz();
  } else if (parser.accept("metallic")) {
    finish.metallic = starts_expression(parser) ? parse_amount(parser) : 1;
  } else {
    return false;
  }
  return true;
}

bool accept_item(Parser& parser, Finish& finish, Albedos& albedos) {
  if (accept_term(parser, finish, albedos)) return true;
  using Amount = std::pair<std::string_view, double Finish::*>;
  for (const auto& [name, member] : {Amount{"phong_size", &Finish::phong_size},
                                     {"brilliance", &Finish::brilliance},
                                     {"crand", &Finish::crand},
                                     {"refraction", &Finish::refraction}}) {
    if (!parser.accept(name)) continue;
    finish.*member = parse_amount(parser);
    return true;
  }
  if (parser.accept("reflection")) {
    parse_reflection(parser, finish);
  } else if (parser.accept("reflection_exponent")) {
    finish.reflection_exponent = parse_float(parser);
  } else if (parser.accept("irid")) {
    finish.film = parse_film(parser, finish.film);
  } else if (parser.accept("conserve_energy")) {
    finish.conserves_energy = true;
  } else if (parser.accept("ior")) {
    finish.ior = parse_ior(parser);
  } else if (parser.accept("caustics")) {
    finish.caustics = parse_amount(parser);
  } else {
    return false;
  }
  return true;
}

void parse_interior_item(Parser& parser, Interior& interior) {
  using Amount = std::pair<std::string_view, double Interior::*>;
  for (const auto& [name, member] :
       {Amount{"fade_distance", &Interior::fade_distance}, {"fade_power", &Interior::fade_power}}) {
    if (!parser.accept(name)) continue;
    interior.*member = parse_amount(parser);
    return;
  }
  if (parser.accept("ior")) {
    interior.ior = parse_ior(parser);
  } else if (parser.accept("caustics")) {
    interior.caustics = 45 * parse_amount(parser);  // POV-Ray scales it here, and not in a finish.
  } else if (parser.accept("fade_color") || parser.accept("fade_colour")) {
    interior.fade_color = parse_color(parser).xyz();
  } else if (parser.accept("refraction")) {
    parse_amount(parser);  // POV-Ray overwrites it with the finish's.
  } else if (parser.accept("dispersion")) {
    interior.dispersion = parse_amount(parser);
  } else if (parser.accept("dispersion_samples")) {
    interior.bands =
        static_cast<int>(std::clamp<double>(parse_amount(parser), 2, limits::kSpectralBands + 1));
  } else if (parser.accept("media")) {
    if (interior.media.size() > limits::kLayers)
      interior.media.pop_back();  // It is refused where it is used.
    interior.media.push_back(parse_medium(parser));
  } else {
    parser.fail_expecting("'ior', a fading or '}'");
  }
}

}  // namespace

bool accept_finish_item(Parser& parser, Finish& finish) {
  Albedos unused;
  return accept_item(parser, finish, unused);
}

Finish parse_finish(Parser& parser, Finish finish) {
  const Parser::Nesting block = parser.open_block();
  parser.accept_declared(finish);
  Albedos albedos;
  while (!parser.accept("}")) {
    if (accept_item(parser, finish, albedos)) continue;
    if (!parser.is_unsupported_next())
      parser.fail_expecting(parser.peek().is(",") ? "a finish item (is this a decimal comma?)"
                                                  : "a finish item or '}'");
    finish.unsupported = parser.skip_unsupported_rest();
  }
  albedos.apply(finish);
  return finish;
}

Interior parse_interior(Parser& parser, Interior interior) {
  const Parser::Nesting block = parser.open_block();
  parser.accept_declared(interior);
  while (!parser.accept("}")) parse_interior_item(parser, interior);
  return interior;
}

}  // namespace glint::pov
