/// @file
/// Takes the walls of a room apart. In one leaf their box is the whole room, and every ray tries them all.
#pragma once

#include "trace/leaves.h"

namespace glint {

/// Splits each leaf of triangles that is large beside all of `leaves`, into pieces with boxes of their own,
/// while there are no more than `most` leaves. Their triangles change places within `set`'s rows.
void split_walls(BulkArray<Leaf>& leaves, std::size_t most, LeafSet& set);

}  // namespace glint
