/// @file
/// Uppsala University's worlds.
#pragma once

#include <memory>

#include "read/context.h"
#include "read/markup/element_sink.h"

namespace glint::uppsala {

std::unique_ptr<ElementSink> make_reader(const ReadContext& context);

/// Whether an element of this name may stand directly in the root.
bool is_section(std::string_view name);

}  // namespace glint::uppsala
