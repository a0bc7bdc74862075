#include "trace/light_tree.h"

#include <cmath>

#include "trace/clusters.h"
#include "trace/light_bounds.h"

namespace glint {
namespace {

/// A light or a node, with its number.
struct LightItem {
  LightBounds bounds;
  std::int32_t number;
};

void set_child(LightNode& node, std::size_t child, const LightItem& item, double total_power) {
  // Rounding must not put a lit point outside a light's cone, nor a dim light's power to zero.
  constexpr double kAngleMargin = 2e-3;
  constexpr double kLeastShare = 1e-20;
  const auto& [box, power, axis, spread, edge, is_two_sided] = item.bounds;
  for (int i = 0; i < 3; ++i) {
    node.center[i][child] = box.center()[i];
    node.axis[i][child] = static_cast<float>(axis[i]);
  }
  node.radius[child] = static_cast<float>(length(widen(box.size())) / 2) + 0x1p-20F * box.magnitude();
  node.power[child] = power > 0 ? static_cast<float>(std::max(power / total_power, kLeastShare)) : 0;
  node.spread_cosine[child] = static_cast<float>(std::cos(spread));
  node.spread_sine[child] = static_cast<float>(std::sin(spread));
  node.edge_cosine[child] = static_cast<float>(std::cos(std::min(edge + kAngleMargin, std::numbers::pi)));
  node.back[child] = is_two_sided ? -1 : 1;
  node.children[child] = item.number;
}

/// Adds the nodes that hold `items`, and returns them. `links` is by the items' numbers.
std::vector<LightItem> add_level(LightTree& tree, std::span<const LightItem> items,
                                 std::vector<LightTree::Link>& links, const LightBounds& whole) {
  // Lights in a row would have boxes of no area to choose between.
  const float girth = 1e-4F * largest(whole.box.size()) + 1e-15F;
  using Members = std::array<std::int32_t, kFanOut + 1>;  // They end at kNone.
  const BulkArray<Members> clusters = cluster<Members>(
      items.size(), kFanOut, [&](std::uint32_t i) { return items[i].bounds.box.grown(girth); },
      [](std::span<const std::uint32_t> numbers, std::uint32_t /*first*/) {
        Members members{};
        *std::ranges::copy(numbers, members.begin()).out = kNone;
        return members;
      },
      Fit::kTight);
  std::vector<LightItem> parents;
  for (const Members& members : clusters) {
    const auto number = static_cast<std::int32_t>(tree.nodes.size());
    LightNode& node = tree.nodes.emplace_back();
    std::vector<LightBounds> parts;
    for (std::int32_t child = 0; members[child] != kNone; ++child) {
      const LightItem& item = items[members[child]];
      set_child(node, child, item, whole.power);
      links[item.number] = {number, child};
      parts.push_back(item.bounds);
    }
    parents.push_back({join(parts), number});
  }
  tree.node_links.resize(tree.nodes.size());
  return parents;
}

}  // namespace

std::optional<LightTree> build_light_tree(const Scene& scene) {
  LightTree tree;
  std::vector<LightItem> items;
  LightBounds whole{.box = Bounds::nothing()};
  for (std::int32_t number = 0; number < std::ssize(scene.lights); ++number) {
    if (const std::optional<LightBounds> bounds = light_bounds(scene, scene.lights[number])) {
      items.push_back({*bounds, number});
      whole.box.include(bounds->box);
      whole.power += bounds->power;
    } else {
      tree.outside.push_back(number);
    }
  }
  if (items.size() <= kMostLightsWithoutTree) return std::nullopt;
  tree.light_links.resize(scene.lights.size());
  items = add_level(tree, items, tree.light_links, whole);
  tree.lowest_nodes = tree.nodes.size();
  while (items.size() > 1) items = add_level(tree, items, tree.node_links, whole);
  return tree;
}

}  // namespace glint
