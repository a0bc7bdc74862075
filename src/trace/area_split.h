/// @file
/// Clusters by the surface area heuristic (MacDonald and Booth, 1990).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "scene/bounds.h"

namespace glint {

/// A tight fit takes about three times as long to build, which only scattered rays repay.
enum class Fit { kQuick, kTight };

/// Further up, halving space does as well, in much less time.
constexpr std::size_t kMostSplitByArea = 128;

/// Reorders the numbers, whose boxes are given, so that each cluster is a run of at most `largest`. Appends
/// where each run ends, counted from `start`.
void split_by_area(std::span<std::uint32_t> numbers, std::span<const Bounds> boxes, std::size_t largest,
                   std::uint32_t start, std::vector<std::uint32_t>& ends);

/// The same for each of the runs that end at `run_ends`. Returns where the clusters end.
template <typename BoundsOf>
std::vector<std::uint32_t> split_by_area(std::span<std::uint32_t> numbers,
                                         std::span<const std::uint32_t> run_ends, std::size_t largest,
                                         BoundsOf bounds_of) {
  std::vector<std::uint32_t> ends;
  std::array<Bounds, kMostSplitByArea> boxes;
  std::uint32_t start = 0;
  for (const std::uint32_t end : run_ends) {
    const std::span run = numbers.subspan(start, end - start);
    for (std::size_t i = 0; i < run.size(); ++i) boxes[i] = bounds_of(run[i]);
    split_by_area(run, {boxes.data(), run.size()}, largest, start, ends);
    start = end;
  }
  return ends;
}

}  // namespace glint
