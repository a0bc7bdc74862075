/// @file
/// METU scenes, put together from their parts.
#pragma once

#include <string>

#include "tests/support/scenes.h"

namespace glint::test {

/// The camera looks down -z from the origin. The plane z = -10 is 64 pixels wide, from x = -4 to 4.
struct Stage {
  std::string camera, lights, objects;
  std::string vertices = "0 0 -10";
  std::string settings;
  int height = 1;

  /// Material 1 is white and matt. Material 2 shows the ambient light, which is 200.
  std::string more_materials;

  [[nodiscard]] std::string text() const {
    const std::string half_height = std::to_string(height / 16.0);
    return "<Scene><MaxRecursionDepth>4</MaxRecursionDepth>" + settings +
           "<Cameras><Camera><Position>0 0 0</Position><Gaze>0 0 -1</Gaze><Up>0 1 "
           "0</Up><NearDistance>10</NearDistance>"
           "<NearPlane>-4 4 -" +
           half_height + ' ' + half_height + "</NearPlane><ImageResolution>64 " + std::to_string(height) +
           "</ImageResolution>" + camera +
           "</Camera></Cameras>\n"
           "<Lights><AmbientLight>200 200 200</AmbientLight>" +
           lights +
           "</Lights>\n"
           "<Materials><Material><DiffuseReflectance>1 1 1</DiffuseReflectance></Material>"
           "<Material><AmbientReflectance>1 1 1</AmbientReflectance></Material>" +
           more_materials +
           "</Materials>\n"
           "<VertexData>" +
           vertices + "</VertexData>\n<Objects>" + objects + "</Objects></Scene>";
  }

  /// Where a place in the picture, in pixels from its left edge, lies on that plane.
  static double x_at(double column) { return column / 8 - 4; }
};

/// A plane through the first vertex, which faces the camera.
inline std::string wall_of(int material) {
  return "<Plane><Material>" + std::to_string(material) +
         "</Material><Point>1</Point><Normal>0 0 1</Normal></Plane>";
}

/// The mean of `f` over [0, 1], by the midpoint rule.
template <typename Function>
double integral(int steps, const Function& f) {
  double sum = 0;
  for (int i = 0; i < steps; ++i) sum += f((i + 0.5) / steps);
  return sum / steps;
}

}  // namespace glint::test
