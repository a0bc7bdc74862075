#include "read/pov/language/transforms.h"

#include "read/pov/language/builtin/functions.h"
#include "read/pov/language/expressions.h"

namespace glint::pov {
namespace {

Transform parse_scale(Parser& parser, Location where) {
  Vec3d factors = parse_vector(parser);
  if (smallest(abs(factors)) == 0) {
    parser.warn(where, "a scale of 0 is taken as 1, as in POV-Ray");
    for (double* factor : {&factors.x, &factors.y, &factors.z}) *factor = *factor == 0 ? 1 : *factor;
  }
  return Transform::scaling(factors);
}

Transform parse_matrix(Parser& parser, Location where) {
  parser.expect("<");
  const auto row = [&] {
    return Vec3d{parse_next_float(parser), parse_next_float(parser), parse_next_float(parser)};
  };
  Transform matrix{{row(), row(), row()}, row()};
  parser.expect(">");
  auto& [x, y, z] = matrix.axes;
  const Vec3d columns = max(abs(x), max(abs(y), abs(z)));
  if (smallest(columns) == 0) {
    parser.warn(where, "a column of zeros is taken as a scale of 1, as in POV-Ray");
    x.x = columns.x == 0 ? 1 : x.x;
    y.y = columns.y == 0 ? 1 : y.y;
    z.z = columns.z == 0 ? 1 : z.z;
  }
  if (matrix.determinant() == 0) fail(where, "this matrix has no inverse");
  return matrix;
}

}  // namespace

std::optional<Transform> accept_transform(Parser& parser) {
  const Location where = parser.peek().location;
  if (parser.accept("translate")) return Transform::translation(parse_vector(parser));
  if (parser.accept("rotate")) return rotation_by(parse_vector(parser));
  if (parser.accept("scale")) return parse_scale(parser, where);
  if (parser.accept("matrix")) return parse_matrix(parser, where);
  if (parser.accept("transform")) return parse_transform_block(parser);
  return std::nullopt;
}

Transform parse_transform_block(Parser& parser) {
  if (const std::optional<Transform> declared = parser.accept_declared<Transform>()) return *declared;
  const Parser::Nesting block = parser.open_block();
  Transform whole;
  bool is_inverse = false;
  while (!parser.accept("}")) {
    std::optional<Transform> next = parser.accept_declared<Transform>();
    if (!next) next = accept_transform(parser);
    if (next) {
      whole = whole.then(*next);
    } else if (parser.accept("inverse")) {
      is_inverse = true;
    } else {
      parser.fail_expecting("a transformation, 'inverse' or '}'");
    }
  }
  return is_inverse ? whole.inverse() : whole;
}

}  // namespace glint::pov
