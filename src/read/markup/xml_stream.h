/// @file
/// Streams XML through expat.
#pragma once

#include "base/text_stream.h"
#include "read/markup/element_sink.h"

namespace glint {

/// Opens no other file: neither a DOCTYPE's address nor an external entity. Throws InputError.
void stream_xml(TextStream& text, ElementSink& sink);

}  // namespace glint
