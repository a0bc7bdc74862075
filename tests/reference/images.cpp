#include "tests/reference/images.h"

#include <algorithm>

namespace glint::reference {
namespace {

std::size_t index_of(const Bitmap& bitmap, const ImageSampler& sampler, double x, double y, int level) {
  const auto cell = [&](double place, int cells) {
    const auto whole = static_cast<int>(std::floor(place));
    return sampler.repeats ? (whole % cells + cells) % cells : std::clamp(whole, 0, cells - 1);
  };
  const int width = std::max(1, bitmap.width >> level);
  return bitmap.level_starts[level] + cell(y, std::max(1, bitmap.height >> level)) * width + cell(x, width);
}

double cubic(double t) {
  return t < 1 ? 1.5 * t * t * t - 2.5 * t * t + 1 : (t < 2 ? -0.5 * t * t * t + 2.5 * t * t - 4 * t + 2 : 0);
}

/// Of a texel whose centre is so far off.
double weight_of(ImageSampler::Filter filter, double x, double y) {
  if (filter == ImageSampler::kBicubic) return cubic(x) * cubic(y);
  if (x >= 1 || y >= 1) return 0;
  return filter == ImageSampler::kByDistance ? 1 / (x * x + y * y + 1e-12) : (1 - x) * (1 - y);
}

template <typename Texel>
Vec3d filtered(const Bitmap& bitmap, const ImageSampler& sampler, double u, double v, int level,
               const Texel& texel) {
  double x = wrapped(sampler, u) * std::max(1, bitmap.width >> level);
  double y = wrapped(sampler, v) * std::max(1, bitmap.height >> level);
  if (sampler.filter == ImageSampler::kNearest) return texel(x, y);
  const double center = 0.5 + (sampler.texel_center - 0.5) / (1 << level);
  x -= center;
  y -= center;
  Vec3d total{};
  double weights = 0;
  for (int i = 0; i < 16; ++i) {
    const auto [down, right] = std::div(i, 4);
    const double column = std::floor(x) + right - 1;
    const double row = std::floor(y) + down - 1;
    const double weight = weight_of(sampler.filter, std::abs(column - x), std::abs(row - y));
    if (weight != 0) total = total + texel(column, row) * weight;
    weights += weight;
  }
  return total / weights;
}

}  // namespace

Vec3d texel_of(const Scene& scene, const ImageSampler& sampler, double x, double y, int level) {
  const Bitmap& bitmap = scene.images[sampler.image];
  const Color raw = bitmap[index_of(bitmap, sampler, x, y, level)];
  const auto decoded = [&](float value) {
    return sampler.levels.empty() ? 255 * std::pow(value / 255.0, sampler.gamma)
                                  : sampler.levels[static_cast<int>(value)];
  };
  return {decoded(raw.x), decoded(raw.y), decoded(raw.z)};
}

Vec3d image_color(const Scene& scene, const ImageSampler& sampler, double u, double v, double width_u,
                  double width_v) {
  const Bitmap& bitmap = scene.images[sampler.image];
  const auto color_in = [&](int level) {
    return filtered(bitmap, sampler, u, v, level,
                    [&](double x, double y) { return texel_of(scene, sampler, x, y, level); }) *
           sampler.scale;
  };
  const double texels = std::max(width_u * bitmap.width, width_v * bitmap.height);
  if (sampler.filter != ImageSampler::kTrilinear || !(texels > 1)) return color_in(0);
  const auto last = static_cast<int>(bitmap.level_starts.size() - 1);
  const double level = std::min<double>(std::log2(texels), last);
  const auto finer = static_cast<int>(level);
  return color_in(finer) * (1 + finer - level) + color_in(std::min(finer + 1, last)) * (level - finer);
}

double image_transparency(const Scene& scene, const ImageSampler& sampler, double u, double v) {
  const Bitmap& bitmap = scene.images[sampler.image];
  const auto texel = [&](double x, double y) {
    return all_axes(1 - bitmap.opacity(index_of(bitmap, sampler, x, y, 0)) / 255.0);
  };
  return filtered(bitmap, sampler, u, v, 0, texel).x;
}

}  // namespace glint::reference
