/// @file
/// The subset of POV-Ray's language that docs/formats.md describes.
#pragma once

#include "base/text_stream.h"
#include "read/context.h"

namespace glint::pov {

/// A loop that makes very many objects is first run to its end without keeping them, so that one that never
/// ends is refused before it fills the memory. Such a scene is parsed twice. Throws InputError.
void read(TextStream& text, std::size_t expected_size, const ReadContext& context);

}  // namespace glint::pov
