/// @file
/// Glint's public interface: load a scene, render a view, save a picture.
///
///     const glint::Tracer tracer("scene.xml");
///     glint::save(tracer.render(), "picture.png");
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace glint {

/// What every function here throws, besides std::bad_alloc. The text is for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> rgb;  ///< Three bytes a pixel, top row first.
};

/// A scene that is ready to render. Copies share it, and may render at the same time.
class Tracer {
 public:
  /// Reads a scene in any format that `raytracer` reads.
  explicit Tracer(const std::string& path);

  /// The reader's warnings and notes, a line each.
  [[nodiscard]] std::string warnings() const;

  /// One for each camera, and at least one.
  [[nodiscard]] std::size_t view_count() const;

  /// Uses every core. A size of 0 is left to the scene; one size alone keeps the picture's shape.
  [[nodiscard]] Image render(std::size_t view = 0, int width = 0, int height = 0) const;

 private:
  struct __attribute__((visibility("hidden"))) State;
  std::shared_ptr<const State> state_;
};

/// Writes a PNG or a JPEG if the name ends in .png or .jpg, and otherwise a binary PPM. If it fails, an old
/// file stays whole. It refuses to replace a scene, an include or a mesh.
void save(const Image& image, const std::string& path);

}  // namespace glint

#pragma GCC visibility pop
