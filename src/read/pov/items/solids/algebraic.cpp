#include "read/pov/items/solids/algebraic.h"

#include <algorithm>

#include "read/pov/language/expressions.h"
#include "read/solids/polynomials.h"

namespace glint::pov {
namespace {

int parse_degree(Parser& parser, int least, int most) {
  const Location where = parser.peek().location;
  const double degree = std::trunc(parse_float(parser));
  if (degree < least || degree > most)
    fail(where, "this power must be from {} to {}, not {}", least, most, degree);
  parser.accept(",");
  return static_cast<int>(degree);
}

Shape surface_of(PolynomialTerms terms) {
  return Primitive{[terms = share(std::move(terms))](const Destination& to) { add_polynomial(to, *terms); }};
}

/// The powers of x fall slowest, and those of z fastest.
Shape parse_coefficients(Parser& parser, int degree) {
  PolynomialTerms terms;
  parser.expect("<");
  for (int x = degree; x >= 0; --x) {
    for (int y = degree - x; y >= 0; --y) {
      for (int z = degree - x - y; z >= 0; --z)
        terms[{static_cast<std::uint8_t>(x), static_cast<std::uint8_t>(y), static_cast<std::uint8_t>(z)}] =
            parse_next_float(parser);
    }
  }
  parser.expect(">");
  return surface_of(std::move(terms));
}

}  // namespace

Shape parse_superellipsoid(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3d exponents = parse_vector(parser);
  if (std::min(exponents.x, exponents.y) < 0) {
    parser.warn(where, "a superellipsoid with a negative exponent has no surface");
    return Group{};
  }
  // Beyond these it cannot be told from a box, or from nothing.
  const auto norm = [](double exponent) { return static_cast<float>(2 / std::clamp(exponent, 1e-5, 50.0)); };
  return primitive_of(Superellipsoid{{}, norm(exponents.x), norm(exponents.y)});
}

Shape parse_poly(Parser& parser) {
  return parse_coefficients(parser, parse_degree(parser, 2, kHighestDegree));
}
Shape parse_cubic(Parser& parser) { return parse_coefficients(parser, 3); }
Shape parse_quartic(Parser& parser) { return parse_coefficients(parser, 4); }

Shape parse_polynomial(Parser& parser) {
  const int degree = parse_degree(parser, 2, kHighestDegree);
  PolynomialTerms terms;
  while (parser.accept("xyz")) {
    parser.expect("(");
    Monomial term{};
    for (std::uint8_t& power : term.powers) power = parse_degree(parser, 0, degree - term.degree());
    parser.expect(")");
    parser.expect(":");
    terms[term.powers] = parse_float(parser);
    parser.accept(",");
  }
  return surface_of(std::move(terms));
}

}  // namespace glint::pov
