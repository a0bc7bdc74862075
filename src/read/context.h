/// @file
/// What every reader works with.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "read/diagnostics.h"
#include "read/options.h"
#include "scene/scene.h"

namespace glint {

struct ReadContext {
  Scene& scene;
  Diagnostics& diagnostics;
  const ReadOptions& options;

  /// The regular file that the text at `where` names, with either kind of slash. It is sought beside that
  /// text's file, beside the scene and in the current folder; then in the same places by its last part alone.
  [[nodiscard]] std::optional<std::string> find_file(std::string name, Location where) const;
};

}  // namespace glint
