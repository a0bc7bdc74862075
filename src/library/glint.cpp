#include "library/glint/glint.h"

#include "base/failure.h"
#include "base/text.h"
#include "image/picture_file.h"
#include "read/read_scene.h"
#include "render/film.h"
#include "render/threads.h"

namespace glint {
namespace {

template <typename Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const Failure& failure) {
    throw Error(printable(failure.what()));
  }
}

Scene read_or_throw(const std::string& path, Diagnostics& diagnostics) {
  std::optional<Scene> scene = read_scene(path, {}, diagnostics);
  if (!scene) throw Error(std::string(trim(diagnostics.text())));
  return std::move(*scene);
}

std::optional<int> asked_size(int pixels) {
  if (pixels < 0) throw Error("a picture's size cannot be negative");
  return pixels == 0 ? std::nullopt : std::optional(pixels);
}

}  // namespace

struct Tracer::State {
  explicit State(const std::string& path) : scene(read_or_throw(path, diagnostics)), renderer(scene, {}) {}

  Diagnostics diagnostics;
  Scene scene;
  Renderer renderer;
};

Tracer::Tracer(const std::string& path)
    : state_(with_public_errors([&] { return std::make_shared<const State>(path); })) {}

std::string Tracer::warnings() const { return state_->diagnostics.text(); }

std::size_t Tracer::view_count() const { return state_->scene.cameras.size(); }

Image Tracer::render(std::size_t view, int width, int height) const {
  if (view >= view_count()) {
    throw Error(fmt::format("there is no view {}: the scene has {}, numbered from 0", view, view_count()));
  }
  return with_public_errors([&] {
    const View framed = frame_view(state_->scene.cameras[view], {asked_size(width), asked_size(height)});
    Picture picture;
    with_threads(std::nullopt, [&] { picture = finished_picture(state_->renderer, framed); });
    return Image{picture.width, picture.height, {picture.bytes.begin(), picture.bytes.end()}};
  });
}

void save(const Image& image, const std::string& path) {
  with_public_errors([&] {
    check_picture_size(image.width, image.height);
    const Picture picture{image.width, image.height, {image.rgb.begin(), image.rgb.end()}};
    if (picture.bytes.size() != picture.offset(0, picture.height)) {
      throw Error("the image does not hold three bytes for each pixel");
    }
    // The header promises a PPM for any other name.
    const PictureFormat named = format_named(path);
    const bool is_promised = named.kind == PictureFormat::kPng || named.kind == PictureFormat::kJpeg;
    PictureWriter(path, picture, is_promised ? named : PictureFormat{}).finish();
  });
}

}  // namespace glint
