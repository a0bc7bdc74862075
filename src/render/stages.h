/// @file
/// The stages that a batch goes through before it spawns rays.
#pragma once

#include "render/observer.h"

namespace glint {

/// Adds bounced light to work.radiance, once the materials are known. It belongs to one thread.
class IndirectLight {
 public:
  virtual ~IndirectLight() = default;
  virtual void add(Workspace& work, const RayBatch& rays) = 0;
};

/// Takes a batch from its search to the film, and says whether its hits may spawn rays.
/// `batch` refers to the same rays and workspace.
bool light_batch(const Kernels& kernels, Workspace& work, RayBatch& rays, const Observer::Batch& batch,
                 Observer* observer, IndirectLight* indirect);

}  // namespace glint
