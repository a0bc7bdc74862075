/// @file
/// The levels above the groups, which make one tree of them for pencils to walk.
#pragma once

#include "trace/leaves.h"

namespace glint {

/// The last branch is the root. There are none if there are no groups. See Geometry::branches.
BulkArray<LeafGroup> build_branches(std::span<const LeafGroup> top_level, std::span<const LeafGroup> groups);

}  // namespace glint
