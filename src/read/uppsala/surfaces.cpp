#include "read/uppsala/surfaces.h"

#include "base/failure.h"
#include "base/text.h"
#include "image/picture_file.h"
#include "read/uppsala/fields.h"

namespace glint::uppsala {
namespace {

PolarUv axes_of(const Element& sphere) {
  const Element* const pole = sphere.find("pole");
  const Element* const equator = sphere.find("equator");
  const Vec3d north = pole != nullptr ? direction_in(*pole) : Vec3d{0, 1, 0};
  const Vec3d seam = equator != nullptr ? direction_in(*equator) : Vec3d{1, 0, 0};
  if (are_parallel(north, seam)) {
    fail(sphere.child(equator != nullptr ? "equator" : "pole").location,
         "the pole and the equator lie along one line, so they cannot orient the image");
  }
  return {narrow(north), narrow(seam)};
}

float fraction_or(const Element* finish, std::string_view name, float otherwise) {
  const Attribute* const attribute = finish != nullptr ? finish->find_attribute(name) : nullptr;
  return attribute != nullptr ? fraction(*attribute) : otherwise;
}

}  // namespace

std::int32_t SurfaceReader::material_of(const Element& shape) {
  const Element* const surface = shape.find("surface");
  const Element* const finish = surface != nullptr ? surface->find("finish") : nullptr;
  const Element* const pigment = surface != nullptr ? surface->find("pigment") : nullptr;

  Material material{.pigment = {all_axes(1.0F)}};
  if (pigment != nullptr) read_pigment(shape, *pigment, material);
  material.bsdf.diffuse.weight = fraction_or(finish, "diffuse", 1);
  material.bsdf.reflection.color = all_axes(fraction_or(finish, "reflect", 0));
  return materials_.intern(material);
}

void SurfaceReader::read_pigment(const Element& shape, const Element& pigment, Material& material) {
  if (pigment.children.size() != 1) fail(pigment.location, "<pigment> needs either a <color> or an <image>");
  const Element& source = pigment.children.front();
  if (source.name == "color") {
    material.pigment.color = color_of(source);
    return;
  }
  if (shape.name == "plane") fail(source.location, "a plane cannot have an image: it has no mapping");
  ImageMap map{};
  if (shape.name == "sphere") map.coordinates = axes_of(shape);
  map.sampler.image = load_image(source.child("ppm").attribute("file"));
  std::vector<Texture>& textures = context_.scene.textures;
  // The triangles of one mesh share an image, and then also a material.
  if (textures.empty() || textures.back() != Texture(map)) textures.emplace_back(map);
  material.texture = static_cast<std::int32_t>(textures.size() - 1);
}

std::int32_t SurfaceReader::load_image(const Attribute& file) {
  const std::string name(file.word().text);
  const std::optional<std::string> path = context_.find_file(name, file.location);
  if (!path) fail(file.location, "cannot find the image {}", quote(name));
  const std::filesystem::path identity = final_target(*path);
  if (const auto known = images_.find(identity); known != images_.end()) return known->second;

  std::vector<Bitmap>& images = context_.scene.images;
  try {
    const Picture picture = load_picture(*path);
    images.push_back(Bitmap::of(picture.width, picture.height, picture.bytes));
  } catch (const Failure& failure) {
    fail(file.location, "cannot read the image {}: {}", quote(*path), failure.what());
  }
  images.back().file = context_.diagnostics.add_file({.path = *path, .is_text = false});
  return images_[identity] = static_cast<std::int32_t>(images.size() - 1);
}

}  // namespace glint::uppsala
