/// @file
/// POV-Ray's switches, each of which is short for one or two INI keys.
#pragma once

#include <vector>

#include "cli/povray/settings.h"

namespace glint::povray {

/// Of what `from` has written, such as `+A0.3`. Throws Failure.
std::vector<Setting> settings_of_switch(const Setting& from);

}  // namespace glint::povray
