/// @file
/// Streams JSON that mirrors XML, through simdjson.
#pragma once

#include "base/text_stream.h"
#include "read/markup/element_sink.h"

namespace glint {

/// A key is an element, or with a leading `_` an attribute. A string, a number or `_data` is text. An array
/// repeats its element, unless it holds numbers. Throws InputError.
void stream_json(TextStream& text, std::size_t expected_size, ElementSink& sink);

}  // namespace glint
