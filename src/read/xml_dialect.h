/// @file
/// Tells METU's XML from Uppsala's.
#pragma once

#include <memory>

#include "read/context.h"
#include "read/markup/element_sink.h"

namespace glint {

/// Both roots are called "scene", in letters of either case, so the first section picks the reader.
std::unique_ptr<ElementSink> xml_dialect_reader(const ReadContext& context);

}  // namespace glint
