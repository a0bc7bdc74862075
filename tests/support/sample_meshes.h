/// @file
/// One pyramid in each mesh format.
#pragma once

#include <fmt/format.h>

#include <array>
#include <bit>
#include <string>

#include "scene/vec3.h"

namespace glint::test {

/// Its base is 2 square, at y = 0, and its tip is at y = 2.
class Pyramid {
 public:
  explicit Pyramid(double scale = 1, Vec3d offset = {}) {
    for (Vec3d& corner : corners_) corner = corner * scale + offset;
  }

  [[nodiscard]] std::string obj() const {
    std::string text;
    for (const Vec3d p : corners_) text += "v " + words(p) + "\n";
    for (const auto& [a, b, c] : kFaces) text += fmt::format("f {} {} {}\n", a + 1, b + 1, c + 1);
    return text;
  }

  [[nodiscard]] std::string ply() const {
    std::string text =
        "ply\nformat ascii 1.0\nelement vertex 5\nproperty double x\nproperty double y\nproperty double z\n"
        "element face 6\nproperty list uchar int vertex_indices\nend_header\n";
    for (const Vec3d p : corners_) text += words(p) + "\n";
    for (const auto& [a, b, c] : kFaces) text += fmt::format("3 {} {} {}\n", a, b, c);
    return text;
  }

  [[nodiscard]] std::string text_stl() const {
    std::string text = "solid pyramid\n";
    for (const auto& face : kFaces) {
      text += "facet normal 0 0 0\nouter loop\n";
      for (const int corner : face) text += "vertex " + words(corners_[corner]) + "\n";
      text += "endloop\nendfacet\n";
    }
    return text + "endsolid pyramid\n";
  }

  [[nodiscard]] std::string binary_stl(std::string header) const {
    header.resize(80, ' ');
    header += std::string{static_cast<char>(kFaces.size()), 0, 0, 0};
    for (const auto& face : kFaces) {
      header.append(sizeof(Vec3f), '\0');
      for (const int corner : face) {
        const auto bytes = std::bit_cast<std::array<char, sizeof(Vec3f)>>(narrow(corners_[corner]));
        header.append(bytes.begin(), bytes.end());
      }
      header.append(2, '\0');
    }
    return header;
  }

 private:
  static std::string words(Vec3d p) { return fmt::format("{} {} {}", p.x, p.y, p.z); }

  static constexpr std::array<std::array<int, 3>, 6> kFaces{
      {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {3, 2, 1}, {3, 1, 0}}};
  std::array<Vec3d, 5> corners_{{{-1, 0, 1}, {1, 0, 1}, {1, 0, -1}, {-1, 0, -1}, {0, 2, 0}}};
};

}  // namespace glint::test
