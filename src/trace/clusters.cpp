#include "trace/clusters.h"

#include <tbb/parallel_invoke.h>

namespace glint {
namespace {

/// A smaller part is split in less time than another thread takes to pick it up.
constexpr std::size_t kSmallestShared = 2048;

using Key = std::array<float, 4>;

struct Cut {
  std::size_t axis;
  float place;
};

Cut middle_of_longest_axis(std::span<const ClusterItem> items) {
  Key lower = items[0].key;
  Key upper = lower;
  // A sample shows the extent well enough. What it misses is cut off further down.
  constexpr std::size_t kSample = 32;
  const std::size_t stride = std::max<std::size_t>(items.size() / kSample, 1);
  for (std::size_t i = 0; i < items.size(); i += stride) {
    const ClusterItem& item = items[i];
    for (std::size_t axis = 0; axis < 4; ++axis) {
      lower[axis] = std::min(lower[axis], item.key[axis]);
      upper[axis] = std::max(upper[axis], item.key[axis]);
    }
  }
  std::size_t longest = 0;
  for (std::size_t axis = 1; axis < 4; ++axis) {
    if (upper[axis] - lower[axis] > upper[longest] - lower[longest]) longest = axis;
  }
  return {longest, (lower[longest] + upper[longest]) / 2};
}

/// Swaps unconditionally: the branch in std::partition would be mispredicted half of the time.
std::size_t partition(std::span<ClusterItem> items, Cut cut) {
  std::size_t below = 0;
  for (ClusterItem& item : items) {
    const bool is_below = item.key[cut.axis] < cut.place;
    std::swap(item, items[below]);
    below += static_cast<std::size_t>(is_below);
  }
  return below;
}

/// Appends the ends of the clusters in items[begin, end).
void split(std::span<ClusterItem> items, std::size_t begin, std::size_t end, std::size_t largest,
           std::vector<std::uint32_t>& ends) {
  const std::span<ClusterItem> part = items.subspan(begin, end - begin);
  if (part.size() <= largest) return ends.push_back(static_cast<std::uint32_t>(end));

  std::size_t middle = begin + partition(part, middle_of_longest_axis(part));
  if (middle == begin || middle == end) middle = begin + part.size() / 2;
  if (std::min(middle - begin, end - middle) < kSmallestShared) {
    split(items, begin, middle, largest, ends);
    split(items, middle, end, largest, ends);
    return;
  }
  std::vector<std::uint32_t> later_ends;
  tbb::parallel_invoke([&] { split(items, begin, middle, largest, ends); },
                       [&] { split(items, middle, end, largest, later_ends); });
  ends.insert(ends.end(), later_ends.begin(), later_ends.end());
}

}  // namespace

std::vector<std::uint32_t> form_clusters(std::span<ClusterItem> items, std::size_t largest) {
  std::vector<std::uint32_t> ends;
  if (!items.empty()) split(items, 0, items.size(), largest, ends);
  return ends;
}

}  // namespace glint
