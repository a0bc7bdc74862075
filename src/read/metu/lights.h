/// @file
/// METU's lights.
#pragma once

#include <functional>

#include "read/context.h"
#include "read/metu/transforms.h"

namespace glint::metu {

/// A light as it is written. Its transformations may be defined later in the file.
struct LightEntry {
  std::function<Light::Kind(const Transform& to_scene)> place;
  TransformList transforms;
  Location location;
};

/// Both throw InputError.
LightEntry read_light(const Element& element);
Light finish_light(const LightEntry& entry, const TransformTable& table, const ReadContext& context);

}  // namespace glint::metu
