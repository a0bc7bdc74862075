/// @file
/// Builds a view's irradiance cache, and lights surfaces from it.
///
/// Each pass looks at the whole view through a finer grid, and adds a record wherever those of earlier passes
/// are too few. So the cache depends on neither the threads nor the part of the view that is drawn.
#pragma once

#include "render/gatherer.h"

namespace glint {

/// Null if it has been cancelled.
std::shared_ptr<const IrradianceCache> build_irradiance_cache(const TraceSetup& setup,
                                                              const std::function<bool()>& is_cancelled,
                                                              RayCounts& counts);

/// Where no record is near enough, a hit gathers its own light. Those rays are added to its workspace's
/// counts.
std::unique_ptr<IndirectLight> light_from_cache(const TraceSetup& setup, const IrradianceCache& cache);

}  // namespace glint
