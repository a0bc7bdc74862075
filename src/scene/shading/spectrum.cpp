#include "scene/shading/spectrum.h"

#include <algorithm>
#include <array>

namespace glint {
namespace {

/// An arch of a parabola.
struct Arch {
  float height, middle, half_width;
};

using Response = std::array<Arch, 2>;

/// Of red, green and blue, fitted to the spectra in POV-Ray's pictures. Red shows again in violet.
constexpr std::array kResponses{Response{{{3.002F, -0.2827F, 0.2394F}, {0.31F, 0.4214F, 0.0972F}}},
                                Response{{{2.88F, -0.0815F, 0.26F}, {0, 0, 1}}},
                                Response{{{2.685F, 0.2424F, 0.2792F}, {0, 0, 1}}}};

/// But for a constant.
float light_below(const Response& response, float place) {
  float total = 0;
  for (const auto& [height, middle, half_width] : response) {
    const float t = std::clamp((place - middle) / half_width, -1.0F, 1.0F);
    total += height * half_width * (t - t * t * t / 3);
  }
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
