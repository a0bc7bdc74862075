#include "image/exr/channels.h"

#include <algorithm>
#include <map>

#include "base/failure.h"
#include "base/text.h"

namespace glint {
namespace {

/// What stands before the last point, and what after it.
std::pair<std::string_view, std::string_view> split_at_last_point(std::string_view name) {
  const std::size_t point = name.rfind('.');
  return {name.substr(0, point == std::string_view::npos ? 0 : point), name.substr(point + 1)};
}

/// Lower is better.
int rank_of_layer(std::string_view layer, bool has_color) {
  if (layer.empty()) return 0;
  const bool is_finished =
      is_listed(lower_case(split_at_last_point(layer).second), "combined beauty rgb rgba color image");
  return (has_color ? 1 : 3) + (is_finished ? 0 : 1);
}

}  // namespace

ExrChannels choose_channels(std::span<const std::string_view> names) {
  std::map<std::string_view, std::map<std::string, std::string>> layers;
  for (const std::string_view name : names) {
    const auto [layer, channel] = split_at_last_point(name);
    layers[layer].try_emplace(lower_case(channel), name);
  }
  std::multimap<int, ExrChannels> ranked;
  for (auto& [layer, own] : layers) {
    if (own.contains("r") && own.contains("g") && own.contains("b")) {
      ranked.emplace(rank_of_layer(layer, true),
                     ExrChannels{{own["r"], own["g"], own["b"]}, std::string(layer)});
    } else if (own.contains("y") && (layer.empty() || !own.contains("x"))) {
      ranked.emplace(rank_of_layer(layer, false), ExrChannels{{own["y"], own["y"], own["y"]},
                                                              std::string(layer),
                                                              own.contains("ry") && own.contains("by")});
    }
  }
  if (ranked.empty()) throw Failure("it needs the channels R, G and B, or Y");
  return ranked.begin()->second;
}

}  // namespace glint
