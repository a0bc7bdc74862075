/// @file
/// What the user asked the viewer to do.
#pragma once

#include "cli/command.h"

namespace glint::view {

struct Options {
  Command command;  ///< It has one scene, and no outputs.
  std::optional<std::string> compare;
  bool opens_browser = true;
};

/// Throws UsageError or EarlyAnswer.
Options parse_options(std::span<char*> arguments);

}  // namespace glint::view
