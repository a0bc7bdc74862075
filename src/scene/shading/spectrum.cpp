#include "scene/shading/spectrum.h"

#include <array>
#include <cmath>

namespace glint {
namespace {

struct Bell {
  float weight, middle, spread;
};

using Response = std::array<Bell, 3>;

/// Of red, green and blue, fitted to the spectra in POV-Ray's pictures.
constexpr std::array<Response, 3> kResponses{{{{{1, -0.17F, 0.08F}, {0, 0, 1}, {0, 0, 1}}},
                                              {{{1, 0.05F, 0.08F}, {0, 0, 1}, {0, 0, 1}}},
                                              {{{1, 0.3F, 0.08F}, {0, 0, 1}, {0, 0, 1}}}}};

float light_below(const Response& response, float place) {
  float total = 0;
  for (const auto& [weight, middle, spread] : response) total += weight * std::erf((place - middle) / spread);
  return total;
}

}  // namespace

float place_of_band(int band, int bands) {
  const float place = (static_cast<float>(band) + 0.5F) / static_cast<float>(bands) - 0.5F;
  return place == 0 ? 1e-9F : place;
}

Color color_of_band(int band, int bands) {
  const auto share = [&](const Response& response) {
    const auto below = [&](int edge) {
      return light_below(response, static_cast<float>(edge) / static_cast<float>(bands) - 0.5F);
    };
    return (below(band + 1) - below(band)) / (below(bands) - below(0));
  };
  return {share(kResponses[0]), share(kResponses[1]), share(kResponses[2])};
}

}  // namespace glint
