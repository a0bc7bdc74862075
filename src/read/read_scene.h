/// @file
/// Reads a scene in any format, which is told from its content.
#pragma once

#include <optional>
#include <string>

#include "base/input_file.h"
#include "read/diagnostics.h"
#include "read/options.h"
#include "scene/scene.h"

namespace glint {

/// `path` may be "-" for standard input. Returns nothing if the scene has errors, which `diagnostics` then
/// holds.
std::optional<Scene> read_scene(const std::string& path, const ReadOptions& options,
                                Diagnostics& diagnostics);

/// The same for a source that can be read only once. `path` names it in messages, and anchors relative paths.
std::optional<Scene> read_scene(ByteSource& source, const std::string& path, const ReadOptions& options,
                                Diagnostics& diagnostics);

}  // namespace glint
