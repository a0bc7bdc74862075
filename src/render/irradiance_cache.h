/// @file
/// Builds a view's irradiance caches, and lights surfaces from them.
///
/// Each pass looks at the whole view more closely, and adds a record wherever those of earlier passes are too
/// few. So the caches depend on neither the threads nor the part of the view that is drawn.
#pragma once

#include "render/gatherer.h"

namespace glint {

struct BouncedLight {
  IrradianceCache seen;    ///< On what the camera sees, also in mirrors and through glass.
  IrradianceCache behind;  ///< On what those surfaces see. It is coarser, and has one bounce less.
};

/// Null if it has been cancelled.
std::shared_ptr<const BouncedLight> gather_bounced_light(const TraceSetup& setup,
                                                         const std::function<bool()>& is_cancelled,
                                                         RayCounts& counts);

/// Where no record is near enough, a hit gathers its own light.
std::unique_ptr<IndirectLight> light_from(const TraceSetup& setup, const BouncedLight& light);

}  // namespace glint
