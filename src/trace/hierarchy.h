/// @file
/// The hierarchy over leaves and instances, which Embree builds and walks.
#pragma once

#include <memory>

#include "kernels/isa.h"
#include "trace/leaves.h"

namespace glint {

/// Over leaves.bounded and the scene's instances. `leaves` must outlive it.
std::unique_ptr<Hierarchy> build_hierarchy(const Scene& scene, const LeafSet& leaves, Isa isa);

/// Does the slow part of the first build_hierarchy() ahead of time. Any failure is left for that to report.
void prepare_hierarchy_builder(Isa isa) noexcept;

}  // namespace glint
