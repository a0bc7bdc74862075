#include "trace/clusters.h"

#include <cassert>
#include <numeric>
#include <utility>

namespace glint {
namespace {

/// About 100 microseconds of work, in well under a core's second-level cache.
constexpr std::size_t kThingsPerCell = 4096;
constexpr std::size_t kSampledPerCell = 16;
constexpr std::size_t kMostCells = 8192;

struct SplitPlane {
  std::uint32_t axis;
  float place;
};

/// `order` lists some of the keys.
SplitPlane middle_of_longest_axis(const ClusterKey* keys, std::span<const std::uint32_t> order) {
  ClusterKey lower = keys[order[0]];
  ClusterKey upper = lower;
  // A sample shows the extent well enough. What it misses is cut off further down.
  constexpr std::size_t kSample = 16;
  const std::size_t stride = std::max<std::size_t>(order.size() / kSample, 1);
  for (std::size_t i = 0; i < order.size(); i += stride) {
    const ClusterKey key = keys[order[i]];
    for (std::size_t axis = 0; axis < 4; ++axis) {
      lower[axis] = key[axis] < lower[axis] ? key[axis] : lower[axis];
      upper[axis] = key[axis] > upper[axis] ? key[axis] : upper[axis];
    }
  }
  std::uint32_t longest = 0;
  for (std::uint32_t axis = 1; axis < 4; ++axis) {
    if (upper[axis] - lower[axis] > upper[longest] - lower[longest]) longest = axis;
  }
  return {longest, (lower[longest] + upper[longest]) / 2};
}

/// Has no branch, where that of std::partition would be mispredicted half of the time.
std::size_t partition(const ClusterKey* keys, std::span<std::uint32_t> order, SplitPlane cut,
                      std::uint32_t* spare) {
  std::size_t below = 0;
  std::size_t above = 0;
  for (const std::uint32_t index : order) {
    const std::size_t is_below = keys[index][cut.axis] < cut.place ? 1 : 0;
    order[below] = spare[above] = index;
    below += is_below;
    above += 1 - is_below;
  }
  std::copy_n(spare, above, order.begin() + static_cast<std::ptrdiff_t>(below));
  return below;
}

/// The keys of some things, and an order of them that is being refined.
struct Sorting {
  BulkArray<ClusterKey> keys;
  BulkArray<std::uint32_t> order, spare;

  Sorting(std::span<const std::uint32_t> numbers, const KeySource& source)
      : keys(numbers.size()), order(numbers.size()), spare(numbers.size()) {
    source(numbers, keys.data());
    std::iota(order.begin(), order.end(), 0);
  }

  /// Returns the cut, and where the second part starts.
  std::pair<SplitPlane, std::size_t> halve(std::size_t begin, std::size_t end) {
    const std::span part = std::span(order).subspan(begin, end - begin);
    const SplitPlane cut = middle_of_longest_axis(keys.data(), part);
    return {cut, begin + partition(keys.data(), part, cut, spare.data())};
  }

  void split(std::size_t begin, std::size_t end, std::size_t largest, std::vector<std::uint32_t>& ends) {
    if (end - begin <= largest) return ends.push_back(static_cast<std::uint32_t>(end));
    std::size_t middle = halve(begin, end).second;
    if (middle == begin || middle == end) middle = (begin + end) / 2;
    split(begin, middle, largest, ends);
    split(middle, end, largest, ends);
  }
};

/// The first cuts, found from a sample. Each thing then goes down all of them at once, and is moved only
/// once.
class CellTree {
 public:
  CellTree(std::size_t count, const KeySource& source) {
    std::vector<std::uint32_t> sample(std::min(count / kThingsPerCell + 1, kMostCells / 4) * kSampledPerCell);
    // Steps of the golden ratio fall in with no period that a mesh's rows may have.
    for (std::size_t i = 0; i < sample.size(); ++i)
      sample[i] = static_cast<std::uint32_t>((i * 0x9E3779B9U & 0xFFFF'FFFFU) * count >> 32U);
    Sorting sorting(sample, source);
    grow(sorting, 0, 0, sample.size());
  }

  [[nodiscard]] std::size_t cell_count() const { return cells_; }

  /// Takes several keys down side by side, so that none waits for another's loads.
  void classify(std::span<const ClusterKey> keys, std::uint16_t* cells) const {
    constexpr std::size_t kAbreast = 8;
    for (std::size_t first = 0; first < keys.size(); first += kAbreast) {
      std::array<std::uint32_t, kAbreast> at{};
      const auto step = [&](std::size_t i) {
        const Node& node = nodes_[at[i]];
        const ClusterKey& key = keys[std::min(first + i, keys.size() - 1)];
        const std::uint32_t next = node.below + (key[node.cut.axis] >= node.cut.place ? 1 : 0);
        return next ^ std::exchange(at[i], next);
      };
      // Unrolled, so that the places stay in registers.
      const auto any_moves = [&]<std::size_t... kEach>(std::index_sequence<kEach...>) {
        return (step(kEach) | ...) != 0;
      };
      while (any_moves(std::make_index_sequence<kAbreast>())) {
      }
      for (std::size_t i = 0; i < std::min(kAbreast, keys.size() - first); ++i)
        cells[first + i] = nodes_[at[i]].cell;
    }
  }

 private:
  /// A cell's node leads to itself. Otherwise the node above the cut follows the one below it.
  struct Node {
    SplitPlane cut;
    std::uint32_t below;
    std::uint16_t cell;
  };

  void grow(Sorting& sorting, std::uint32_t node, std::size_t begin, std::size_t end) {
    if (end - begin > kSampledPerCell && nodes_.size() < 2 * kMostCells) {
      if (const auto [cut, middle] = sorting.halve(begin, end); middle != begin && middle != end) {
        const auto below = static_cast<std::uint32_t>(nodes_.size());
        nodes_[node] = {cut, below};
        nodes_.resize(below + 2);
        grow(sorting, below, begin, middle);
        grow(sorting, below + 1, middle, end);
        return;
      }
    }
    nodes_[node] = {{0, kInfinity}, node, cells_++};
  }

  std::vector<Node> nodes_{1};
  std::uint16_t cells_ = 0;
};

[[gnu::flatten]] void classify_all(const CellTree& tree, const KeySource& source, std::uint32_t begin,
                                   std::span<std::uint16_t> cells) {
  constexpr std::size_t kAtOnce = 256;
  std::array<std::uint32_t, kAtOnce> numbers;
  std::array<ClusterKey, kAtOnce> keys;
  for (std::size_t done = 0; done < cells.size(); done += kAtOnce) {
    const std::size_t size = std::min(kAtOnce, cells.size() - done);
    std::iota(numbers.begin(), numbers.end(), begin + done);
    source({numbers.data(), size}, keys.data());
    tree.classify({keys.data(), size}, &cells[done]);
  }
}

}  // namespace

// A counting sort, by stretches of the input.
Cells sort_into_cells(std::size_t count, const KeySource& source) {
  Cells sorted{BulkArray<std::uint32_t>(count), {0}};
  if (count <= kThingsPerCell) {
    std::iota(sorted.numbers.begin(), sorted.numbers.end(), 0);
    sorted.starts.push_back(static_cast<std::uint32_t>(count));
    return sorted;
  }
  const CellTree tree(count, source);
  constexpr std::size_t kMostStretches = 64;
  const std::size_t stretches = std::min(count / kThingsPerCell, kMostStretches);
  const auto start_of = [&](std::size_t stretch) {
    return static_cast<std::uint32_t>(count * stretch / stretches);
  };
  BulkArray<std::uint16_t> cells(count);
  std::vector places(stretches, std::vector<std::uint32_t>(tree.cell_count()));
  tbb::parallel_for(std::size_t{0}, stretches, [&](std::size_t stretch) {
    const std::span own =
        std::span(cells).subspan(start_of(stretch), start_of(stretch + 1) - start_of(stretch));
    classify_all(tree, source, start_of(stretch), own);
    for (const std::uint16_t cell : own) ++places[stretch][cell];
  });
  std::uint32_t total = 0;
  for (std::size_t cell = 0; cell < tree.cell_count(); ++cell) {
    for (std::vector<std::uint32_t>& of_stretch : places)
      of_stretch[cell] = std::exchange(total, total + of_stretch[cell]);
    sorted.starts.push_back(total);
  }
  assert(total == count);
  tbb::parallel_for(std::size_t{0}, stretches, [&](std::size_t stretch) {
    for (std::uint32_t i = start_of(stretch), end = start_of(stretch + 1); i < end; ++i)
      sorted.numbers[places[stretch][cells[i]]++] = i;
  });
  return sorted;
}

std::vector<std::uint32_t> split_cell(std::span<std::uint32_t> numbers, std::size_t largest,
                                      const KeySource& source) {
  std::vector<std::uint32_t> ends;
  if (numbers.empty()) return ends;
  Sorting sorting(numbers, source);
  sorting.split(0, numbers.size(), largest, ends);
  for (std::uint32_t& index : sorting.order) index = numbers[index];
  std::copy(sorting.order.begin(), sorting.order.end(), numbers.begin());
  return ends;
}

}  // namespace glint
