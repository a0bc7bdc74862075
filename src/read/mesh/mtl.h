/// @file
/// The materials of a mesh file. What cannot be found or read earns a warning, and the mesh is shown without
/// it.
#pragma once

#include "read/mesh/mtl_file.h"
#include "read/mesh/mtl_images.h"

namespace glint::obj {

/// The material and the solid that an MTL material gives an object.
struct MaterialBinding {
  std::int32_t material = kNone;
  std::int32_t solid = kNone;
};

class MaterialLibrary {
 public:
  /// `vertex_colors` is the texture for materials with no image, or kNone. Throws InputError for a fault
  /// within a library.
  MaterialLibrary(const ReadContext& context, const MaterialUses& uses, std::int32_t vertex_colors);

  /// Adds it to the scene on its first use, with any images. With no name, it is a plain one.
  MaterialBinding find(const std::optional<Mention>& name);

 private:
  void read_libraries(const Mention& names);
  void read_library(const Mention& name);
  void add_textures(const MaterialSpec& spec, Material& material);
  MaterialBinding add(const MaterialSpec& spec);

  const ReadContext& context_;
  std::int32_t vertex_colors_;
  MaterialSpecs specs_;
  MapLoader maps_;
  std::map<std::optional<std::string>, MaterialBinding> added_;
  bool is_whole_ = true;
};

}  // namespace glint::obj
