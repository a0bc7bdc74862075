/// @file
/// The files that `binaryFile` names: a 32-bit count, and then that many packed items.
#pragma once

#include "read/context.h"
#include "read/markup/element.h"
#include "read/markup/triple_list.h"

namespace glint::metu {

/// Appends the items to `target`. `Item` is Vec3f, Uv or Triangle. Throws InputError.
template <typename Item>
ListSummary read_binary_list(const ReadContext& context, const Word& name, BulkArray<Item>& target);

/// Nothing if the list has no `binaryFile`.
std::optional<Word> binary_file_of(const Element& list);

}  // namespace glint::metu
