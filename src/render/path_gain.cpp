#include "render/path_gain.h"

#include <algorithm>
#include <cmath>

namespace glint {
namespace {

constexpr int kPilotSide = 2 * kTileSide;
constexpr int kPilotSamples = 16;

/// Bounces may change the brightness by this factor, and the direct light then stays just as it was.
constexpr double kLeeway = 1.1;
constexpr float kLeastGain = 0.05F;
constexpr float kMostGain = 2;

FloatPicture pilot(const Renderer& renderer, const View& view) {
  View small = resampled(view, kPilotSide, kPilotSide);
  small.samples = view.integrator.paths ? kPilotSamples : kPilotSamples / 4;
  FloatPicture picture = FloatPicture::blank(kPilotSide, kPilotSide);
  renderer.render(small, whole(small), picture, {.skips_gamma = true});
  return picture;
}

/// The mean level on a screen, of the picture that lies `share` of the way from `from` to `to`.
double brightness(const Scene& scene, const FloatPicture& from, const FloatPicture& to, float share) {
  constexpr float kScreenGamma = 2.2F;
  // Somewhat past white, so that a washed-out picture counts as too bright.
  constexpr float kBrightest = 1.5F;
  double total = 0;
  for (std::size_t i = 0; i < from.pixels.size(); ++i) {
    const Color light = (from.pixels[i] * (1 - share) + to.pixels[i] * share) / scene.white_in_floats;
    for (const float channel : {light.x, light.y, light.z}) {
      const float level = std::clamp(channel, 0.0F, kBrightest);
      total += scene.gamma ? std::pow(level, *scene.gamma / kScreenGamma) : level;
    }
  }
  return total;
}

}  // namespace

View with_path_gain(const Renderer& renderer, View view) {
  std::optional<PathRules>& rules = view.integrator.paths;
  if (!rules || !rules->conversion || rules->conversion->gain) return view;
  std::optional<float>& gain = rules->conversion->gain;
  View direct = view;
  direct.integrator = {};
  const FloatPicture usual = pilot(renderer, direct);

  // The picture is linear in the gain.
  gain = 0;
  const FloatPicture without = pilot(renderer, view);
  gain = 1;
  const FloatPicture with = pilot(renderer, view);
  const auto brightness_at = [&](float share) { return brightness(renderer.scene(), without, with, share); };

  const double wanted = brightness(renderer.scene(), usual, usual, 0);
  const double unscaled = brightness_at(1);
  const double target = std::clamp(unscaled, wanted / kLeeway, wanted * kLeeway);
  if (target == unscaled) return view;
  float low = kLeastGain;
  float high = kMostGain;
  while (high > low * 1.01F) {
    gain = std::sqrt(low * high);
    (brightness_at(*gain) < target ? low : high) = *gain;
  }
  return view;
}

}  // namespace glint
