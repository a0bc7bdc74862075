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
    if (format_.has_alpha && alpha < 1) divide_by_alpha(color, alpha);
    if (format_.is_grey) {
      put(encoded(dot(color, kGreyWeights)), out);
    } else {
      for (const float part : {color.x, color.y, color.z}) put(encoded(part), out);
    }
    if (format_.has_alpha) put(alpha, out);
  }

 private:
  /// In the scene's own gamma, as POV-Ray does it. A highlight on glass is brighter than its alpha could
  /// show, and raises that.
  void divide_by_alpha(Color& color, float& alpha) const {
    const float gamma = scale_.gamma.value_or(1);
    const auto raised = [&](float value, float power) {
      return gamma == 1 || value <= 0 ? value : std::pow(value, power);
    };
    const Color own{raised(color.x, 1 / gamma), raised(color.y, 1 / gamma), raised(color.z, 1 / gamma)};
    alpha = std::clamp(std::max(alpha, dot(own, kGreyWeights)), 0.0F, 1.0F);
    const float divisor = raised(alpha, gamma);
    color = divisor > 0 ? color / divisor : Color{};
  }

  [[nodiscard]] float encoded(float value) const {
    if (!scale_.gamma || value <= 0 || value >= 1) return std::clamp(value, 0.0F, 1.0F);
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
