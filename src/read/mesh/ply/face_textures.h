/// @file
/// The images on a PLY mesh that is shown on its own. MeshLab gives each face an image, and coordinates for
/// its corners.
#pragma once

#include "read/mesh/contents.h"
#include "read/mesh/ply/header.h"

namespace glint::ply {

class FaceTextures {
 public:
  /// `first_vertex` is the file's, in the scene.
  FaceTextures(const Header& header, const ReadContext& context, const MeshExtras& extras,
               std::size_t first_vertex)
      : header_(header), context_(context), extras_(extras), first_vertex_(first_vertex) {}

  [[nodiscard]] bool are_wanted() const { return extras_.materials != nullptr && !header_.images.empty(); }

  /// The faces from here on have the image of this number.
  void use_image(double number, Location where);

  /// Replaces each corner by a vertex of its own, with the next two of `coordinates`. The vertices must have
  /// been read.
  void give_coordinates(std::span<std::uint32_t> corners, std::span<const double> coordinates);

  void finish();

 private:
  const Header& header_;
  const ReadContext& context_;
  const MeshExtras& extras_;
  std::size_t first_vertex_;
  double image_ = 0;
};

}  // namespace glint::ply
