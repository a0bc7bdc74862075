#include "render/film.h"

#include <algorithm>

#include "image/aov_picture.h"
#include "image/tone_mapping.h"

namespace glint {
namespace {

Picture cut(const Picture& picture, Region window) {
  Picture part = Picture::blank(window.width, window.height);
  for (int y = 0; y < window.height; ++y)
    std::copy_n(&picture.bytes[picture.offset(window.x, window.y + y)], 3 * window.width,
                &part.bytes[part.offset(0, y)]);
  return part;
}

FloatPicture cut(const FloatPicture& picture, Region window) {
  FloatPicture part = FloatPicture::blank(window.width, window.height);
  for (int y = 0; y < window.height; ++y) {
    for (int x = 0; x < window.width; ++x) part.at(x, y) = picture.at(window.x + x, window.y + y);
  }
  return part;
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

FilmPlan FilmPlan::band(int first_row, int rows) const {
  assert(first_row >= 0 && first_row + rows <= traced.height);
  return {{traced.x, traced.y + first_row, traced.width, rows}, {0, 0, traced.width, rows}, holds_floats};
}

Film::Film(const FilmPlan& plan) : plan_(plan) {
  if (plan.holds_floats) {
    floats_ = FloatPicture::blank(plan.traced.width, plan.traced.height);
  } else {
    bytes_ = Picture::blank(plan.traced.width, plan.traced.height);
  }
}

RayCounts Film::expose(const Renderer& renderer, const View& view, const RenderHooks& hooks) {
  return plan_.holds_floats ? renderer.render(view, plan_.traced, floats_, hooks)
                            : renderer.render(view, plan_.traced, bytes_, hooks);
}

Picture Film::picture(const std::optional<ToneMap>& tone_map) const {
  if (!plan_.holds_floats) return bytes_;
  if (plan_.aov) return cut(aov_picture(floats_, *plan_.aov, floats_), plan_.window);
  assert(tone_map || plan_.tone_map);
  return cut(tone_mapped(floats_, tone_map.value_or(plan_.tone_map.value_or(ToneMap{}))), plan_.window);
}

FloatPicture Film::floats() const {
  assert(plan_.holds_floats);
  return cut(floats_, plan_.window);
}

std::span<std::uint8_t> Film::rows(int first, int count) {
  assert(first >= 0 && first + count <= plan_.traced.height);
  const std::size_t pixels = static_cast<std::size_t>(count) * plan_.traced.width;
  if (!plan_.holds_floats) return {&bytes_.bytes[bytes_.offset(0, first)], 3 * pixels};
  return {reinterpret_cast<std::uint8_t*>(&floats_.at(0, first)), sizeof(Color) * pixels};
}

Picture finished_picture(const Renderer& renderer, const View& view, const RenderHooks& hooks) {
  Film film(FilmPlan::of(view, whole(view), view.tone_map));
  film.expose(renderer, view, hooks);
  // The pixels of a cancelled film are not all set, and could not be tone mapped.
  return hooks.is_cancelled && hooks.is_cancelled() ? Picture{} : film.picture();
}

}  // namespace glint
