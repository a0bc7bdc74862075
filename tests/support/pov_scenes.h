/// @file
/// Short ways to ask what a piece of POV-Ray's language means.
#pragma once

#include <algorithm>

#include "image/compare.h"
#include "tests/support/scenes.h"

namespace glint::test {

/// The value of a vector or float expression, after some directives.
inline Vec3f value_of(const std::string& expression, const std::string& before = "") {
  return std::get<PointLight>(
             parse(before + " light_source { " + expression + ", rgb 1 }", {.clock = 0.25}).lights.at(0).kind)
      .position;
}

inline bool look_alike(const std::string& a, const std::string& b) {
  const std::string stage =
      "camera { location <1, 3, -6> look_at 0 } light_source { <4, 6, -5> rgb 1 } union { ";
  const Picture first = render(parse(stage + a + " pigment { rgb 1 } }"), {}, {.width = 48});
  EXPECT_GT(*std::max_element(first.bytes.begin(), first.bytes.end()), 30) << a;
  return compare(first, render(parse(stage + b + " pigment { rgb 1 } }"), {}, {.width = 48}), 1).differing <=
         1;
}

/// Linear levels, with a camera at z = -10 that looks at the origin. Surfaces are white, and wholly diffuse.
inline std::string staged(const std::string& text) {
  return "#version 3.7; global_settings { assumed_gamma srgb } camera { location -10 * z look_at 0 }"
         "#default { pigment { rgb 1 } finish { ambient 0 diffuse 1 } }\n" +
         text;
}

/// What that camera sees at the origin, on every instruction set.
inline Rgb seen(const std::string& text) { return center_color(parse(staged(text))); }

inline Rgb grey_of(double share) {
  const auto level = static_cast<int>(std::lround(255 * share));
  return {level, level, level};
}

}  // namespace glint::test
