/// @file
/// Rank 0's part: handing out the work, and writing the pictures.
#pragma once

#include "cli/command.h"

namespace glint::mpi {

/// Returns the exit status, once every rank has been told to stop.
int coordinate(const Command& command, int ranks);

}  // namespace glint::mpi
