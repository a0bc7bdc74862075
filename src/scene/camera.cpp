#include "scene/camera.h"

#include <fmt/format.h>

#include "base/failure.h"
#include "base/number.h"
#include "scene/limits.h"

namespace glint {
namespace {

struct Size {
  double width, height;

  [[nodiscard]] double aspect() const { return width / height; }
};

/// Fills in what is not given so that the result has the given shape.
Size complete(std::optional<double> width, std::optional<double> height, double aspect, double usual_width) {
  if (width && height) return {*width, *height};
  if (height) return {*height * aspect, *height};
  return {width.value_or(usual_width), width.value_or(usual_width) / aspect};
}

Size picture_size(const Camera& camera, const Framing& asked) {
  const double aspect = asked.plane_width && asked.plane_height
                            ? *asked.plane_width / *asked.plane_height
                            : static_cast<double>(camera.width) / camera.height;
  const Size exact = complete(asked.width, asked.height, aspect, camera.width);
  return {std::max(1.0, std::round(exact.width)), std::max(1.0, std::round(exact.height))};
}

Size plane_size(const Camera& camera, const Framing& asked, Size picture) {
  const Size own{camera.plane_width, camera.plane_height};
  const bool reshaped = asked.width && asked.height;
  if (asked.plane_width || asked.plane_height) {
    // A scene may mirror its picture with a plane of negative size.
    const double aspect = reshaped ? picture.aspect() : std::abs(own.aspect());
    const Size size = complete(asked.plane_width, asked.plane_height, aspect, own.width);
    return {std::copysign(size.width, own.width), std::copysign(size.height, own.height)};
  }
  if (!reshaped || camera.reshape == Reshape::kStretch) return own;
  if (camera.reshape == Reshape::kKeepWidth) return {own.width, own.width / picture.aspect()};
  return {own.height * picture.aspect(), own.height};
}

std::optional<Lens> lens_of(const Camera& camera) {
  if (camera.aperture == 0) return std::nullopt;
  return Lens{narrow(unit(camera.right) * camera.aperture), narrow(unit(camera.up) * -camera.aperture),
              narrow(unit(camera.forward) / camera.focus_distance), camera.has_round_lens};
}

}  // namespace

void check_picture_size(double width, double height, std::int64_t most_pixels) {
  if (!(width >= 1 && height >= 1)) {
    throw Failure(fmt::format("a picture of {} by {} has no pixels", width, height));
  }
  if (std::max(width, height) > limits::kPictureSide) {
    throw Failure(fmt::format("a picture of {} by {} is past the limit of {} pixels a side", width, height,
                              spelled(limits::kPictureSide)));
  }
  if (width * height > static_cast<double>(most_pixels)) {
    throw Failure(fmt::format("a picture of {} by {} is past the limit of {} pixels", width, height,
                              spelled(most_pixels)));
  }
}

View frame_view(const Camera& camera, const Framing& framing) {
  const Size picture = picture_size(camera, framing);
  check_picture_size(picture.width, picture.height);
  const Size plane = plane_size(camera, framing, picture);

  const Vec3d center = camera.forward * framing.distance.value_or(camera.distance) +
                       camera.right * camera.shift_x + camera.up * camera.shift_y;
  const Vec3d across = camera.right * plane.width;
  const Vec3d down = camera.up * -plane.height;
  // Only directions matter, so bring them to a length that single precision can square.
  const bool is_pinhole = std::holds_alternative<Pinhole>(camera.projection);
  const double scale = is_pinhole ? std::max({length(center), length(across), length(down)}) : 1;
  Integrator integrator = camera.integrator;
  if (framing.samples) {
    integrator.smooths_edges = false;
    integrator.early_stop.reset();
  }
  View view{.origin = narrow(camera.position),
            .center = narrow(is_pinhole ? center / scale : camera.forward),
            .across = narrow(across / (scale * picture.width)),
            .down = narrow(down / (scale * picture.height)),
            .width = static_cast<int>(picture.width),
            .height = static_cast<int>(picture.height),
            .samples = framing.samples.value_or(camera.samples),
            .lens = lens_of(camera),
            .integrator = integrator,
            .tone_map = camera.tone_maps.empty() ? std::nullopt : std::optional(camera.tone_maps.front().map),
            .projection = camera.projection,
            .bump = camera.bump,
            .aov = framing.aov};
  if (!view.aov) return view;
  view.samples = 1;
  view.integrator = {};
  view.lens.reset();
  view.tone_map.reset();
  return view;
}

View resampled(View view, int width, int height) {
  view.across = view.across * (static_cast<float>(view.width) / static_cast<float>(width));
  view.down = view.down * (static_cast<float>(view.height) / static_cast<float>(height));
  view.width = width;
  view.height = height;
  view.integrator.smooths_edges = false;
  view.samples = 1;
  return view;
}

}  // namespace glint
