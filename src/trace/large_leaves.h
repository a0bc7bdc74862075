/// @file
/// Takes large leaves apart. With a room's walls in one leaf its box is the room, and every ray tries them
/// all.
#pragma once

#include "trace/leaves.h"

namespace glint {

/// Splits each leaf that is large beside all of `leaves` into pieces with boxes of their own, while there are
/// no more than `most` leaves. Their shapes change places within `set`'s rows.
void split_large_leaves(BulkArray<Leaf>& leaves, std::size_t most, LeafSet& set);

}  // namespace glint
