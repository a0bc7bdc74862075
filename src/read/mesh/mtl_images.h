/// @file
/// The textures of a mesh's materials. An image that cannot be read earns a warning, and gives kNone.
#pragma once

#include <map>

#include "read/mesh/mtl_map.h"

namespace glint::obj {

class MapLoader {
 public:
  explicit MapLoader(const ReadContext& context) : context_(context) {}

  std::int32_t color_of(const MapStatement& map);

  /// The channel that the statement names; or else the alpha, if the image has any; or else the grey.
  std::int32_t mask_of(const MapStatement& map);

  /// kNone if the image is opaque.
  std::int32_t alpha_of(MapStatement map);

 private:
  /// Its index in Scene::images.
  std::int32_t load(const Mention& image);
  std::int32_t add_map(const MapStatement& map, std::int32_t image) const;

  const ReadContext& context_;
  std::map<std::string, std::int32_t> images_;  ///< By path.
  std::map<std::pair<std::int32_t, char>, std::int32_t>
      channels_;  ///< Grey images, by their source and its channel.
};

}  // namespace glint::obj
