#include "image/encode/develop.h"

#include <tbb/parallel_for.h>
#include <cassert>
#include <cmath>

#include "base/srgb.h"
#include "scene/shading/patterns.h"

namespace glint {
namespace {

class Developer {
 public:
  Developer(FloatScale scale, const PictureFormat& format)
      : scale_(scale),
        format_(format),
        steps_(static_cast<float>((1 << format.bits) - 1)),
        stretch_(static_cast<float>(format.max_value()) / steps_) {}

  void develop(Color color, float alpha, std::uint8_t* out) const {
    color = color / scale_.white;
    if (format_.keeps_hue) color = color / std::max(largest(color), 1.0F);
    if (format_.has_alpha) {
      // A highlight on glass is brighter than its alpha could show.
      alpha = std::clamp(std::max(alpha, largest(color)), 0.0F, 1.0F);
      color = alpha > 0 ? color / alpha : Color{};
    }
    if (format_.is_grey) {
      put(encoded(dot(color, kGreyWeights)), out);
    } else {
      for (const float part : {color.x, color.y, color.z}) put(encoded(part), out);
    }
    if (format_.has_alpha) put(alpha, out);
  }

 private:
  [[nodiscard]] float encoded(float value) const {
    if (!scale_.is_linear || value <= 0 || value >= 1) return std::clamp(value, 0.0F, 1.0F);
    return format_.gamma ? std::pow(value, static_cast<float>(1 / *format_.gamma)) : linear_to_srgb(value);
  }

  void put(float level, std::uint8_t*& out) const {
    const auto nearest = [](float value) { return static_cast<unsigned>(2 * value + 1) / 2; };
    const unsigned sample = nearest(static_cast<float>(nearest(level * steps_)) * stretch_);
    if (format_.sample_size() == 2) *out++ = static_cast<std::uint8_t>(sample >> 8U);
    *out++ = static_cast<std::uint8_t>(sample);
  }

  FloatScale scale_;
  const PictureFormat& format_;
  float steps_, stretch_;
};

}  // namespace

BulkArray<std::uint8_t> develop(const FloatPicture& picture, FloatScale scale, const PictureFormat& format) {
  assert(!format.holds_floats() && (!format.has_alpha || picture.has_alpha()));
  const Developer developer(scale, format);
  BulkArray<std::uint8_t> rows(picture.pixels.size() * format.pixel_size());
  tbb::parallel_for(0, picture.height, [&](int y) {
    for (std::size_t i = picture.index(0, y); i < picture.index(0, y + 1); ++i)
      developer.develop(picture.pixels[i], picture.alpha(i), &rows[i * format.pixel_size()]);
  });
  return rows;
}

}  // namespace glint
