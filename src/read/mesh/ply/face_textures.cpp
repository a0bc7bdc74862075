#include "read/mesh/ply/face_textures.h"

#include "base/text.h"

namespace glint::ply {

void FaceTextures::use_image(double number, Location where) {
  if (number == image_) return;
  if (number >= 0 && number < static_cast<double>(header_.images.size())) {
    extras_.materials->runs.push_back(
        {context_.scene.triangles.size(), header_.images[static_cast<std::size_t>(number)]});
  } else if (number >= 0) {
    context_.diagnostics.warn(
        where, fmt::format("the header names no image number {}, so the last face's stands in", number));
  }
  image_ = number;
}

void FaceTextures::give_coordinates(std::span<std::uint32_t> corners, std::span<const double> coordinates) {
  if (coordinates.size() < 2 * corners.size()) return;
  Scene& scene = context_.scene;
  const auto usable = [](double value) {
    return std::abs(value) <= limits::kNumber ? static_cast<float>(value) : 0;
  };
  extras_.uvs->resize(scene.positions.size() - first_vertex_, Uv{});
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const std::uint32_t original = corners[i];
    if (scene.normals.size() == scene.positions.size())
      scene.normals.push_back(Vec3f{scene.normals[original]});
    if (!extras_.colors->empty())
      extras_.colors->push_back(Color{(*extras_.colors)[original - first_vertex_]});
    extras_.uvs->push_back({usable(coordinates[2 * i]), usable(coordinates[2 * i + 1])});
    corners[i] =
        add_vertex(scene, extras_, position_of(scene, extras_, original), {header_.body_location.file});
  }
}

void FaceTextures::finish() {
  if (!are_wanted()) return;
  auto& [libraries, runs, are_images] = *extras_.materials;
  const Mention& first = header_.images.front();
  if (extras_.uvs->empty()) {
    runs.clear();
    return context_.diagnostics.warn(
        first.location,
        fmt::format("the image {} is left out: the mesh has no texture coordinates", quote(first.name)));
  }
  are_images = true;
  runs.insert(runs.begin(), {0, first});
}

}  // namespace glint::ply
