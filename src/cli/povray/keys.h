/// @file
/// What each of POV-Ray's INI keys does.
#pragma once

#include <span>

#include "cli/povray/call.h"

namespace glint::povray {

/// The last setting of a key wins. Throws Failure.
void apply_settings(std::span<const Setting> settings, Call& call);

}  // namespace glint::povray
