/// @file
/// Carries out a command on this machine.
#pragma once

#include "cli/command.h"

namespace glint {

/// Returns the exit status. A bad scene gets its messages, and the others still render.
int run_command(const Command& command);

}  // namespace glint
