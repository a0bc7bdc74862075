/// @file
/// The part that every rank plays.
#pragma once

#include "cli/command.h"

namespace glint::mpi {

/// Carries out rank 0's tasks, on this rank's own cores, until it is told to stop. It prints nothing.
void serve(const Command& command);

}  // namespace glint::mpi
