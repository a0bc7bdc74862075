/// @file
/// Gets a short run onto all its cores at once.
#pragma once

namespace glint {

/// Starts the current arena's threads now, and moves them off this core. Linux often starts or wakes a thread
/// on its busy parent's core, and takes longer to move it than a small scene takes to trace. No thread stays
/// pinned. Call it once in a process.
void spread_threads();

}  // namespace glint
