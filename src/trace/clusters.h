/// @file
/// Sorts things into small clusters of neighbours, by halving space along its longest side again and again.
#pragma once

#include <tbb/parallel_for.h>

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/bulk_array.h"
#include "scene/bounds.h"
#include "trace/area_split.h"

namespace glint {

/// The centre, and the size as a fourth coordinate, which keeps large things from bloating small ones' boxes.
using ClusterKey = std::array<float, 4>;

inline ClusterKey key_of(const Bounds& bounds) {
  const Vec3f center = bounds.center();
  return {center.x, center.y, center.z, largest(bounds.upper - bounds.lower)};
}

/// Fills `keys` for the things with the given numbers. Called from many threads.
using KeySource = std::function<void(std::span<const std::uint32_t> numbers, ClusterKey* keys)>;

/// The numbers of all things, sorted into cells of space that each fit in a core's cache.
struct Cells {
  BulkArray<std::uint32_t> numbers;
  std::vector<std::uint32_t> starts;  ///< Of each cell, and after them the end.
};

Cells sort_into_cells(std::size_t count, const KeySource& source);

/// Reorders the numbers so that each cluster is a run of at most `largest`, and returns where each run ends.
std::vector<std::uint32_t> split_cell(std::span<std::uint32_t> numbers, std::size_t largest,
                                      const KeySource& source);

/// Clusters `count` things, and returns `make(numbers, things_before)` for each cluster. `bounds_of(number)`
/// is copied for each thread. The result does not depend on the number of threads.
template <typename Result, typename BoundsOf, typename Make>
BulkArray<Result> cluster(std::size_t count, std::size_t largest, const BoundsOf& bounds_of, const Make& make,
                          Fit fit = Fit::kQuick) {
  const KeySource source = [&](std::span<const std::uint32_t> numbers, ClusterKey* keys) {
    BoundsOf own = bounds_of;
    for (const std::uint32_t number : numbers) *keys++ = key_of(own(number));
  };
  Cells cells = sort_into_cells(count, source);
  std::vector<BulkArray<Result>> by_cell(cells.starts.size() - 1);
  const auto finish_cell = [&](std::size_t cell) {
    const std::uint32_t start = cells.starts[cell];
    const std::span numbers = std::span(cells.numbers).subspan(start, cells.starts[cell + 1] - start);
    const std::vector<std::uint32_t> ends =
        fit == Fit::kQuick
            ? split_cell(numbers, largest, source)
            : split_by_area(numbers, split_cell(numbers, kMostSplitByArea, source), largest, bounds_of);
    by_cell[cell].reserve(ends.size());
    std::uint32_t begin = 0;
    for (const std::uint32_t end : ends) {
      by_cell[cell].push_back(make(numbers.subspan(begin, end - begin), start + begin));
      begin = end;
    }
  };
  if (by_cell.size() == 1) {
    finish_cell(0);
    return std::move(by_cell[0]);
  }
  tbb::parallel_for(std::size_t{0}, by_cell.size(), finish_cell);
  std::size_t total = 0;
  for (const BulkArray<Result>& some : by_cell) total += some.size();
  BulkArray<Result> results;
  results.reserve(total);
  for (const BulkArray<Result>& some : by_cell) results.insert(results.end(), some.begin(), some.end());
  return results;
}

}  // namespace glint
