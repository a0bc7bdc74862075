/// @file
/// METU's scenes, of both courses, as XML or as JSON.
#pragma once

#include <memory>

#include "read/context.h"
#include "read/markup/element_sink.h"

namespace glint::metu {

/// The two differ only in their defaults.
enum class Syntax { kXml, kJson };

std::unique_ptr<ElementSink> make_reader(const ReadContext& context, Syntax syntax);

/// Whether an element of this name may stand directly in the root, or in a camera.
bool is_section(std::string_view name);
bool is_camera_field(std::string_view name);

}  // namespace glint::metu
