#include "image/heatmap.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "scene/vec3.h"

namespace glint {
namespace {

/// Lightness rises all the way, so the order also reads in grey and with any colour vision.
constexpr std::array<Color, 5> kRamp{
    {{8, 8, 48}, {88, 24, 132}, {200, 56, 84}, {250, 150, 30}, {255, 250, 200}}};

/// Three columns by five rows, one octal digit a row.
constexpr std::array<unsigned, 10> kDigits{075557, 026227, 071747, 071717, 055711,
                                           074717, 074757, 071111, 075757, 075717};
constexpr int kDot = 2;
constexpr int kDigitPitch = 4 * kDot;
constexpr int kBarHeight = 10;
constexpr int kLegendWidth = 160;
constexpr int kLegendHeight = kDot + kBarHeight + 7 * kDot;

Color ramp(float share) {
  const float place = std::clamp(share, 0.0F, 1.0F) * (kRamp.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), kRamp.size() - 2);
  return kRamp[below] + (kRamp[below + 1] - kRamp[below]) * (place - static_cast<float>(below));
}

void put(Picture& picture, int x, int y, Color color) {
  if (x < 0 || x >= picture.width) return;
  for (int i = 0; i < 3; ++i) {
    picture.bytes[picture.offset(x, y) + i] = static_cast<std::uint8_t>(std::lround(color[i]));
  }
}

void draw_digit(Picture& picture, int left, int top, int digit) {
  for (int y = 0; y < 5 * kDot; ++y) {
    for (int x = 0; x < 3 * kDot; ++x) {
      const int bit = 14 - (y / kDot * 3 + x / kDot);
      if ((kDigits[digit] >> bit & 1U) != 0) put(picture, left + x, top + y, all_axes(kWhiteLevel));
    }
  }
}

/// The bar, and below it the values at its ends and its middle.
void draw_legend(Picture& picture, float least, float log_range) {
  const int top = picture.height - kLegendHeight;
  for (int y = 0; y < kLegendHeight; ++y) {
    for (int x = 0; x < kLegendWidth; ++x) {
      const bool in_bar = y >= kDot && y < kDot + kBarHeight && x >= kDot && x < kLegendWidth - kDot;
      put(picture, x, top + y, in_bar ? ramp(static_cast<float>(x) / kLegendWidth) : Color{});
    }
  }
  for (const int halves : {0, 1, 2}) {
    const std::string label =
        std::to_string(std::llround(least * std::exp(log_range * static_cast<float>(halves) / 2)));
    int left = kDot + (kLegendWidth - kDot - kDigitPitch * static_cast<int>(label.size())) * halves / 2;
    for (const char digit : label) {
      draw_digit(picture, left, top + kBarHeight + 2 * kDot, digit - '0');
      left += kDigitPitch;
    }
  }
}

}  // namespace

Picture draw_heatmap(std::span<const float> values, int width, int height) {
  const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
  const float least = std::max(*lowest, 1.0F);
  const float log_range = std::max(std::log(*highest / least), 1e-6F);

  Picture picture = Picture::blank(width, height);
  auto value = values.begin();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      put(picture, x, y, ramp(std::log(std::max(*value++, least) / least) / log_range));
    }
  }
  if (width >= kLegendWidth && height >= 5 * kLegendHeight) draw_legend(picture, least, log_range);
  return picture;
}

}  // namespace glint
