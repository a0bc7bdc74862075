/// @file
/// What the user asked the viewer to do.
#pragma once

#include "program/settings.h"

namespace glint::view {

struct Options : Settings {
  std::string scene;
  std::optional<std::string> compare;
  std::optional<int> port;
  bool opens_browser = true;
};

/// Throws UsageError or EarlyAnswer.
Options parse_options(std::span<char*> arguments);

}  // namespace glint::view
