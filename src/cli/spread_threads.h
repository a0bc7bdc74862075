/// @file
/// Gets a short run onto all its cores at once.
#pragma once

#include <functional>

namespace glint {

/// Starts the current arena's threads as `work` begins, and moves them off this core. Linux often starts
/// or wakes a thread on its busy parent's core, and takes longer to move it than a small scene takes to
/// trace. No thread stays pinned.
void with_spread_threads(const std::function<void()>& work);

}  // namespace glint
