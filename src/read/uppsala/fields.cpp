#include "read/uppsala/fields.h"

#include "read/diagnostics.h"

namespace glint::uppsala {

Vec3d vector_in(const Element& holder) {
  const Element& vector = holder.child("vector");
  const auto part = [&](std::string_view name) { return vector.attribute(name).word().number(); };
  return {part("x"), part("y"), part("z")};
}

Vec3d direction_in(const Element& holder) {
  const Vec3d vector = vector_in(holder);
  if (!has_direction(vector)) {
    fail(holder.child("vector").location, "<{}> is zero, so it has no direction", holder.name);
  }
  return unit(vector);
}

float fraction(const Attribute& attribute) {
  const double value = attribute.word().number();
  if (value < 0 || value > 1) {
    fail(attribute.location, "'{}' is {}, but must be from 0 to 1", attribute.name, value);
  }
  return static_cast<float>(value);
}

Color color_of(const Element& color) {
  return {fraction(color.attribute("red")), fraction(color.attribute("green")),
          fraction(color.attribute("blue"))};
}

}  // namespace glint::uppsala
