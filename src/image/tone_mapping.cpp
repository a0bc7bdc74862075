#include "image/tone_mapping.h"

#include <tbb/parallel_for.h>
#include <algorithm>
#include <numeric>
#include <vector>

#include "base/srgb.h"

namespace glint {
namespace {

float luminance(Color color) { return std::max(dot(color, {0.2126F, 0.7152F, 0.0722F}), 0.0F); }

/// Of the pixels that are not clear. Rows are summed apart, so that the threads do not change the rounding.
double geometric_mean(const FloatPicture& picture) {
  std::vector<double> rows(picture.height);
  tbb::parallel_for(0, picture.height, [&](int y) {
    double sum = 0;
    for (std::size_t i = picture.index(0, y); i < picture.index(0, y + 1); ++i)
      sum += picture.alpha(i) > 0 ? std::log(1e-6F + luminance(picture.pixels[i])) : 0;
    rows[y] = sum;
  });
  const auto seen = std::ssize(picture.pixels) -
                    std::ranges::count_if(picture.alphas, [](float alpha) { return alpha <= 0; });
  return std::exp(std::accumulate(rows.begin(), rows.end(), 0.0) / std::max(static_cast<double>(seen), 1.0));
}

double percentile(const FloatPicture& picture, double percent) {
  BulkArray<float> levels(picture.pixels.size());
  std::ranges::transform(picture.pixels, levels.begin(), luminance);
  const auto nth = levels.begin() + std::llround(percent / 100 * static_cast<double>(levels.size() - 1));
  std::ranges::nth_element(levels, nth);
  return *nth;
}

/// Hable's curve from Uncharted 2, and Narkowicz's fit to that of ACES.
double film_curve(ToneMap::Operator curve, double l) {
  if (curve == ToneMap::kFilmic)
    return (l * (0.22 * l + 0.03) + 0.002) / (l * (0.22 * l + 0.3) + 0.06) - 1 / 30.0;
  return l * (2.51 * l + 0.03) / (l * (2.43 * l + 0.59) + 0.14);
}

class ToneMapper {
 public:
  ToneMapper(const FloatPicture& picture, const ToneMap& map, double gain) : map_(map), exposure_(gain) {
    if (map.curve == ToneMap::kClamp) return;
    exposure_ = map.key / geometric_mean(picture);
    // In a picture that is nearly all black, the percentile is 0.
    white_ = std::max(exposure_ * percentile(picture, 100 - map.burn), 1e-12);
    exposure_ *= gain;
  }

  /// From 0 to 1.
  [[nodiscard]] Color levels(Color color) const {
    const double y = luminance(color);
    const double shown =
        map_.curve == ToneMap::kClamp ? exposure_ * y / kWhiteLevel : compressed(exposure_ * y);
    const auto level = [&](float part) {
      const double share = y > 0 && part > 0 ? part / y : 0;
      return encoded(static_cast<float>(
          std::clamp(shown * (map_.saturation == 1 ? share : std::pow(share, map_.saturation)), 0.0, 1.0)));
    };
    return {level(color.x), level(color.y), level(color.z)};
  }

 private:
  /// The photographic operator is that of Reinhard, Stark, Shirley and Ferwerda (2002).
  [[nodiscard]] double compressed(double l) const {
    if (map_.curve != ToneMap::kPhotographic)
      return film_curve(map_.curve, l) / film_curve(map_.curve, white_);
    return l * (map_.burn > 0 ? 1 + l / (white_ * white_) : 1) / (1 + l);
  }

  [[nodiscard]] float encoded(float level) const {
    if (!(level > 0) || level == 1) return level == 1 ? 1 : 0;
    return map_.gamma != 0 ? std::pow(level, static_cast<float>(1 / map_.gamma)) : linear_to_srgb(level);
  }

  const ToneMap& map_;
  double exposure_, white_ = 1;
};

}  // namespace

Picture tone_mapped(const FloatPicture& picture, const ToneMap& map) {
  return tone_mapped(picture, map, picture, 1);
}

Picture tone_mapped(const FloatPicture& picture, const ToneMap& map, const FloatPicture& metered,
                    double gain) {
  const ToneMapper mapper(metered, map, gain);
  Picture result = Picture::blank(picture.width, picture.height);
  tbb::parallel_for(0, picture.height, [&](int y) {
    for (int x = 0; x < picture.width; ++x) {
      const Color levels = mapper.levels(picture.at(x, y)) * kWhiteLevel;
      for (int i = 0; i < 3; ++i)
        result.bytes[result.offset(x, y) + i] = static_cast<std::uint8_t>(levels[i]);
    }
  });
  return result;
}

FloatPicture tone_mapped_levels(FloatPicture picture, const ToneMap& map) {
  const ToneMapper mapper(picture, map, 1);
  tbb::parallel_for(std::size_t{0}, picture.pixels.size(), [&](std::size_t i) {
    const float alpha = picture.alpha(i);
    picture.pixels[i] = alpha > 0 ? mapper.levels(picture.pixels[i] / alpha) * alpha : Color{};
  });
  return picture;
}

}  // namespace glint
