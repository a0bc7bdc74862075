#include "trace/area_split.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

namespace glint {
namespace {

template <typename T>
using Row = std::array<T, kMostSplitByArea>;

/// Sorts by counting the smaller keys, which for so few takes less time than mispredicted comparisons do.
Row<std::uint8_t> order_along(int axis, std::span<const Bounds> boxes, const Bounds& all) {
  constexpr float kPlaces = 255;
  const float scale = kPlaces / std::max(all.size()[axis], 1e-30F);
  const auto count = static_cast<std::int16_t>(boxes.size());
  Row<std::int16_t> keys;
  keys.fill(std::numeric_limits<std::int16_t>::max());
  for (std::int16_t i = 0; i < count; ++i) {
    const float place = (boxes[i].center()[axis] - all.lower[axis]) * scale;
    keys[i] = static_cast<std::int16_t>(
        (place > 0 ? static_cast<int>(std::min(place, kPlaces)) : 0) * kMostSplitByArea + i);
  }
  Row<std::uint8_t> order{};
  for (std::int16_t i = 0; i < count; ++i) {
    std::int16_t rank = 0;
    for (const std::int16_t key : keys) rank = static_cast<std::int16_t>(rank + (key < keys[i] ? 1 : 0));
    order[rank] = static_cast<std::uint8_t>(i);
  }
  return order;
}

/// Keeps the boxes in order along each axis, and tries every cut.
class AreaSplitter {
 public:
  AreaSplitter(std::span<const Bounds> boxes, std::size_t largest) : boxes_(boxes), largest_(largest) {
    Bounds centers = Bounds::nothing();
    for (const Bounds& box : boxes) centers.include(box.center());
    for (int axis = 0; axis < 3; ++axis) orders_[axis] = order_along(axis, boxes, centers);
    // A cluster is tested as a whole, however full it is. But by that cost alone, a cut would tear a heap
    // apart to fill a cluster.
    for (std::size_t count = 1; count < boxes.size(); ++count) {
      const float clusters = static_cast<float>(count) / static_cast<float>(largest);
      costs_of_[count] = clusters + std::ceil(clusters);
    }
  }

  void split(std::uint32_t begin, std::uint32_t end, std::uint32_t start, std::vector<std::uint32_t>& ends) {
    if (end - begin <= largest_) return ends.push_back(start + end);
    Cut best{.middle = (begin + end) / 2};
    for (int axis = 0; axis < 3; ++axis) improve(best, axis, begin, end);
    partition(best, begin, end);
    split(begin, best.middle, start, ends);
    split(best.middle, end, start, ends);
  }

  [[nodiscard]] const Row<std::uint8_t>& order() const { return orders_[0]; }

 private:
  struct Cut {
    int axis = 0;
    std::uint32_t middle = 0;
    float cost = kInfinity;
  };

  void improve(Cut& best, int axis, std::uint32_t begin, std::uint32_t end) const {
    const Row<std::uint8_t>& order = orders_[axis];
    Row<float> costs{};
    Bounds below = Bounds::nothing();
    Bounds above = Bounds::nothing();
    for (std::uint32_t count = 1; count < end - begin; ++count) {
      below.include(boxes_[order[begin + count - 1]]);
      above.include(boxes_[order[end - count]]);
      costs[begin + count] += below.half_area() * costs_of_[count];
      costs[end - count] += above.half_area() * costs_of_[count];
    }
    for (std::uint32_t i = begin + 1; i < end; ++i) {
      if (costs[i] < best.cost) best = {axis, i, costs[i]};
    }
  }

  void partition(const Cut& cut, std::uint32_t begin, std::uint32_t end) {
    Row<std::uint8_t> is_below{};
    for (std::uint32_t i = begin; i < cut.middle; ++i) is_below[orders_[cut.axis][i]] = 1;
    for (Row<std::uint8_t>& order : orders_) {
      Row<std::uint8_t> spare{};
      std::uint32_t below = begin;
      std::uint32_t above = 0;
      for (std::uint32_t i = begin; i < end; ++i) {
        const std::uint8_t box = order[i];
        order[below] = spare[above] = box;
        below += is_below[box];
        above += 1 - is_below[box];
      }
      std::copy_n(spare.begin(), above, order.begin() + below);
    }
  }

  std::span<const Bounds> boxes_;
  std::size_t largest_;
  std::array<Row<std::uint8_t>, 3> orders_{};
  Row<float> costs_of_{};  ///< By the number of boxes.
};

}  // namespace

void split_by_area(std::span<std::uint32_t> numbers, std::span<const Bounds> boxes, std::size_t largest,
                   std::uint32_t start, std::vector<std::uint32_t>& ends) {
  assert(numbers.size() == boxes.size() && boxes.size() <= kMostSplitByArea);
  AreaSplitter splitter(boxes, largest);
  splitter.split(0, static_cast<std::uint32_t>(numbers.size()), start, ends);
  Row<std::uint32_t> old{};
  std::ranges::copy(numbers, old.begin());
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = old[splitter.order()[i]];
}

}  // namespace glint
