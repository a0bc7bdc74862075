#include "image/aov_picture.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace glint {
namespace {

/// Depths go by their reciprocals, so that a floor out to the horizon leaves levels for what is near.
class DepthScale {
 public:
  explicit DepthScale(const FloatPicture& depths) {
    for (const Color depth : depths.pixels) {
      if (!std::isnormal(depth.x) || depth.x < 0) continue;
      nearest_ = std::max(nearest_, 1.0 / depth.x);
      farthest_ = std::min(farthest_, 1.0 / depth.x);
    }
  }

  [[nodiscard]] double level(float depth) const {
    constexpr double kFarthestLevel = 32;
    const double share = nearest_ > farthest_ ? (1.0 / depth - farthest_) / (nearest_ - farthest_) : 1;
    return depth > 0 ? kFarthestLevel + (kWhiteLevel - kFarthestLevel) * share : 0;
  }

 private:
  double nearest_ = 0, farthest_ = std::numeric_limits<double>::infinity();
};

Vec3d levels_of(Vec3d value, Aov aov, const std::optional<DepthScale>& depths) {
  // Odd factors give 256 numbers as many colours, and neighbours unlike ones.
  const auto hashed = [&](double factor) { return std::fmod(value.x * factor, 256); };
  const auto wrapped = [](double t) { return kWhiteLevel * (t - std::floor(t)); };
  if (depths) return all_axes(depths->level(static_cast<float>(value.x)));
  if (aov == Aov::kNormals) return is_zero(value) ? value : (value + all_axes(1.0)) * (kWhiteLevel / 2.0);
  if (aov == Aov::kUv) return {wrapped(value.x), wrapped(value.y), 0};
  if (aov == Aov::kShadow) return value * double{kWhiteLevel};
  return {hashed(97), hashed(57), hashed(159)};
}

}  // namespace

Picture aov_picture(const FloatPicture& values, Aov aov, const FloatPicture& metered) {
  std::optional<DepthScale> depths;
  if (aov == Aov::kDepth) depths.emplace(metered);
  Picture picture = Picture::blank(values.width, values.height);
  for (std::size_t i = 0; i < values.pixels.size(); ++i) {
    const Vec3d levels = levels_of(widen(values.pixels[i]), aov, depths);
    for (int channel = 0; channel < 3; ++channel) {
      picture.bytes[3 * i + channel] = static_cast<std::uint8_t>(
          levels[channel] > 0 ? std::lround(std::min<double>(levels[channel], kWhiteLevel)) : 0);
    }
  }
  return picture;
}

}  // namespace glint
