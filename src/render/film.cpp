#include "render/film.h"

#include <algorithm>

#include "base/srgb.h"
#include "image/aov_picture.h"
#include "image/tone_mapping.h"

namespace glint {
namespace {

/// The window of an image with `size` values to a pixel. What lies outside the image is `beyond`.
template <typename T>
BulkArray<T> cut(const BulkArray<T>& values, int width, std::size_t size, Region window, T beyond) {
  BulkArray<T> part(size * window.width * window.height, beyond);
  const int height = values.empty() ? 0 : static_cast<int>(values.size() / size / width);
  const int left = std::max(window.x, 0);
  const int count = std::min(window.x + window.width, width) - left;
  for (int y = std::max(window.y, 0); y < std::min(window.y + window.height, height); ++y)
    std::copy_n(&values[size * (std::size_t{1} * y * width + left)], size * count,
                &part[size * (std::size_t{1} * (y - window.y) * window.width + (left - window.x))]);
  return part;
}

Picture cut(const Picture& picture, Region window) {
  return {window.width, window.height, cut<std::uint8_t>(picture.bytes, picture.width, 3, window, 0)};
}

FloatPicture cut(const FloatPicture& picture, Region window, bool has_alpha) {
  return {window.width, window.height, cut(picture.pixels, picture.width, 1, window, Color{}),
          has_alpha ? cut(picture.alphas, picture.width, 1, window, 1.0F) : BulkArray<float>()};
}

template <typename T>
std::span<std::uint8_t> memory_of(BulkArray<T>& values, std::size_t first, std::size_t count) {
  if (values.empty()) return {};
  return {reinterpret_cast<std::uint8_t*>(&values[first]), sizeof(T) * count};
}

}  // namespace

FilmPlan FilmPlan::of(const View& view, Region region, const std::optional<ToneMap>& tone_map,
                      bool wants_floats) {
  const Region traced = tone_map || (view.aov == Aov::kDepth && !wants_floats) ? whole(view) : region;
  return {traced,
          {region.x - traced.x, region.y - traced.y, region.width, region.height},
          wants_floats || tone_map || view.aov,
          tone_map,
          view.aov};
}

FilmPlan FilmPlan::for_file(const Scene& scene, const View& view, Region region,
                            const std::optional<ToneMap>& tone_map, const PictureFormat& format) {
  FilmPlan plan = of(view, region, tone_map, !format.is_plain());
  plan.has_alpha = format.has_alpha;
  plan.is_adaptive = !tone_map && !view.aov && !format.holds_floats();
  plan.scale = {scene.white_in_floats, scene.floats_decode_srgb ? kSrgbGamma : scene.gamma};
  return plan;
}

FilmPlan FilmPlan::band(int first_row, int rows) const {
  assert(first_row >= 0 && first_row + rows <= traced.height);
  return {.traced = {traced.x, traced.y + first_row, traced.width, rows},
          .window = {0, 0, traced.width, rows},
          .holds_floats = holds_floats,
          .has_alpha = has_alpha,
          .is_adaptive = is_adaptive};
}

Film::Film(const FilmPlan& plan) : plan_(plan) {
  if (plan.holds_floats) {
    floats_ = FloatPicture::blank(plan.traced.width, plan.traced.height, plan.has_alpha);
  } else {
    bytes_ = Picture::blank(plan.traced.width, plan.traced.height);
  }
}

RayCounts Film::expose(const Renderer& renderer, const View& view, const RenderHooks& hooks) {
  if (!plan_.holds_floats) return renderer.render(view, plan_.traced, bytes_, hooks);
  return plan_.is_adaptive ? renderer.render_adaptively(view, plan_.traced, floats_, hooks)
                           : renderer.render(view, plan_.traced, floats_, hooks);
}

Picture Film::picture(const std::optional<ToneMap>& tone_map) const {
  if (!plan_.holds_floats) return plan_.is_direct() ? bytes_ : cut(bytes_, plan_.window);
  if (plan_.aov) return cut(aov_picture(floats_, *plan_.aov, floats_), plan_.window);
  assert(tone_map || plan_.tone_map);
  return cut(tone_mapped(floats_, tone_map.value_or(plan_.tone_map.value_or(ToneMap{}))), plan_.window);
}

BulkArray<std::uint8_t> Film::rows_in(const PictureFormat& format,
                                      const std::optional<ToneMap>& tone_map) const {
  if (format.is_plain()) return picture(tone_map).bytes;
  if (!tone_map) return develop(floats(), plan_.scale, format);
  return develop(cut(tone_mapped_levels(floats_, *tone_map), plan_.window, plan_.has_alpha), {}, format);
}

FloatPicture Film::floats() const {
  assert(plan_.holds_floats);
  return cut(floats_, plan_.window, plan_.has_alpha);
}

std::array<std::span<std::uint8_t>, 2> Film::memory(int first, int count) {
  assert(first >= 0 && first + count <= plan_.traced.height);
  const std::size_t start = static_cast<std::size_t>(first) * plan_.traced.width;
  const std::size_t pixels = static_cast<std::size_t>(count) * plan_.traced.width;
  if (!plan_.holds_floats) return {memory_of(bytes_.bytes, 3 * start, 3 * pixels)};
  return {memory_of(floats_.pixels, start, pixels), memory_of(floats_.alphas, start, pixels)};
}

Picture finished_picture(const Renderer& renderer, const View& view, const RenderHooks& hooks) {
  Film film(FilmPlan::of(view, whole(view), view.tone_map));
  film.expose(renderer, view, hooks);
  // The pixels of a cancelled film are not all set, and could not be tone mapped.
  return hooks.is_cancelled && hooks.is_cancelled() ? Picture{} : film.picture();
}

}  // namespace glint
