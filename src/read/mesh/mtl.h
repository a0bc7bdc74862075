/// @file
/// The materials of an OBJ file. What cannot be found or read earns a warning, and the mesh is shown without
/// it.
#pragma once

#include <map>

#include "read/mesh/contents.h"

namespace glint::obj {

/// What a mesh has if its file gives it nothing.
Material plain_material();

class MaterialLibrary {
 public:
  /// Throws InputError for a fault within a library.
  MaterialLibrary(const ReadContext& context, const std::vector<Mention>& libraries);

  /// Adds it to the scene on its first use, with any image. Returns its index.
  std::int32_t find(const Mention& name);

 private:
  struct Entry {
    Material material = plain_material();
    std::optional<Mention> image;
    std::int32_t index = kNone;
  };

  void read_library(const Mention& name);
  std::int32_t texture_of(const Mention& image);

  const ReadContext& context_;
  std::map<std::string, Entry, std::less<>> entries_;
  std::map<std::string, std::int32_t> textures_;  ///< By path.
  bool is_whole_ = true;
};

}  // namespace glint::obj
