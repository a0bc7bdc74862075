/// @file
/// The subset of POV-Ray's language that docs/povray.md describes.
#pragma once

#include "base/text_stream.h"
#include "read/context.h"

namespace glint::pov {

/// Throws InputError.
void read(TextStream& text, std::size_t expected_size, const ReadContext& context);

}  // namespace glint::pov
