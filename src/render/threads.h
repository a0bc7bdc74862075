/// @file
/// The threads that read, build and trace.
#pragma once

#include <functional>
#include <optional>

#include "kernels/isa.h"

namespace glint {

/// Runs `work` in an arena of exactly `count` threads, or of one per core that the process may use,
/// by its affinity and its container's quota.
void with_threads(std::optional<int> count, const std::function<void()>& work);

/// The threads of the current arena.
int thread_count();

/// Runs `work` while another thread, if there is one, gets the BVH's builder ready.
void while_warming_up(Isa isa, const std::function<void()>& work);

}  // namespace glint
