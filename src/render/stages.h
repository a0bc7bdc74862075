/// @file
/// The stages that a batch goes through before it spawns rays.
#pragma once

#include "render/observer.h"

namespace glint {

/// Takes a batch from its search to the film, and says whether its hits may spawn rays.
/// `batch` refers to the same rays and workspace.
bool light_batch(const Kernels& kernels, Workspace& work, RayBatch& rays, const Observer::Batch& batch,
                 Observer* observer);

}  // namespace glint
