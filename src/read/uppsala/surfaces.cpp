#include "read/uppsala/surfaces.h"

#include "base/failure.h"
#include "base/text.h"
#include "image/picture_file.h"
#include "read/uppsala/fields.h"

namespace glint::uppsala {
namespace {

void orient_image(const Element& sphere, ImageMap& image) {
  const Element* const pole = sphere.find("pole");
  const Element* const equator = sphere.find("equator");
  const Vec3d north = pole != nullptr ? direction_in(*pole) : Vec3d{0, 1, 0};
  const Vec3d seam = equator != nullptr ? direction_in(*equator) : Vec3d{1, 0, 0};
  if (are_parallel(north, seam)) {
    fail(sphere.child(equator != nullptr ? "equator" : "pole").location,
         "the pole and the equator lie along one line, so they cannot orient the image");
  }
  image.pole = narrow(north);
  image.equator = narrow(seam);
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

  Material material{.pigment = all_axes(1.0F)};
  if (pigment != nullptr) read_pigment(shape, *pigment, material);
  material.diffuse = material.pigment * fraction_or(finish, "diffuse", 1);
  material.mirror = all_axes(fraction_or(finish, "reflect", 0));
  return materials_.intern(material);
}

void SurfaceReader::read_pigment(const Element& shape, const Element& pigment, Material& material) {
  if (pigment.children.size() != 1) fail(pigment.location, "<pigment> needs either a <color> or an <image>");
  const Element& source = pigment.children.front();
  if (source.name == "color") {
    material.pigment = color_of(source);
    return;
  }
  if (shape.name == "plane") fail(source.location, "a plane cannot have an image: it has no mapping");
  if (shape.name == "sphere") orient_image(shape, material.image);
  material.image.texture = load_texture(source.child("ppm").attribute("file"));
}

std::int32_t SurfaceReader::load_texture(const Attribute& file) {
  const std::string name(file.word().text);
  const std::optional<std::string> path = context_.find_file(name, file.location);
  if (!path) fail(file.location, "cannot find the image {}", quote(name));
  const std::filesystem::path identity = final_target(*path);
  if (const auto known = textures_.find(identity); known != textures_.end()) return known->second;

  std::vector<Texture>& textures = context_.scene.textures;
  try {
    const Picture picture = load_picture(*path);
    textures.push_back(Texture::of(picture.width, picture.height, picture.bytes));
  } catch (const Failure& failure) {
    fail(file.location, "cannot read the image {}: {}", quote(*path), failure.what());
  }
  context_.diagnostics.add_file({.path = *path, .is_text = false});
  return textures_[identity] = static_cast<std::int32_t>(textures.size() - 1);
}

}  // namespace glint::uppsala
