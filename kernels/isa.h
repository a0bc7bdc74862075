/// @file
/// The instruction sets that the kernels are compiled for.
#pragma once

#include <array>
#include <string_view>

namespace glint {

enum class Isa { kBaseline, kSse4, kAvx2, kAvx512 };

constexpr std::array<std::string_view, 4> kIsaNames{"baseline", "sse4", "avx2", "avx512"};

constexpr std::string_view name_of(Isa isa) { return kIsaNames[static_cast<std::size_t>(isa)]; }

/// The best set that this machine runs.
Isa machine_isa();

/// A quick build has kernels for one set, and slow ones that stand in for the baseline's.
bool has_kernels_for(Isa isa);

/// The best set that this machine runs, that the build has kernels for, and that is no better than `cap`.
Isa best_isa(Isa cap = Isa::kAvx512);

/// Rounds denormal numbers to zero on this thread while it lives. They are a hundred times as slow.
class FlushToZero {
 public:
  FlushToZero();
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;
  ~FlushToZero();

 private:
  unsigned saved_ = 0;
};

}  // namespace glint
