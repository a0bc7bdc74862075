/// @file
/// The one way from a view to a finished picture.
#pragma once

#include <array>

#include "image/encode/develop.h"
#include "image/picture.h"
#include "render/renderer.h"

namespace glint {

/// What is traced for a part of a view, and in what form.
struct FilmPlan {
  Region traced;
  Region window;  ///< The part that was asked for, from its corner. What lies outside it is opaque black.
  bool holds_floats;
  std::optional<ToneMap> tone_map;  ///< For Film::picture().
  std::optional<Aov> aov;           ///< Likewise.

  bool has_alpha = false;
  bool is_adaptive = false;  ///< See Renderer::render_adaptively().
  FloatScale scale;

  /// A tone map needs floats, and all of the view, however small the region. So do the bytes of depths.
  static FilmPlan of(const View& view, Region region, const std::optional<ToneMap>& tone_map,
                     bool wants_floats = false);

  /// The same for a file in this format.
  static FilmPlan for_file(const Scene& scene, const View& view, Region region,
                           const std::optional<ToneMap>& tone_map, const PictureFormat& format);

  /// Whether Film::bytes() is the picture.
  [[nodiscard]] bool is_direct() const {
    return !holds_floats && window == Region{0, 0, traced.width, traced.height};
  }

  /// Some of the traced rows, to be put into the whole film afterwards.
  [[nodiscard]] FilmPlan band(int first_row, int rows) const;
};

class Film {
 public:
  /// Its pixels are not set.
  explicit Film(const FilmPlan& plan);

  RayCounts expose(const Renderer& renderer, const View& view, const RenderHooks& hooks = {});

  [[nodiscard]] const FilmPlan& plan() const { return plan_; }

  /// The window, as a screen shows it. A film of floats needs an AOV, or a tone map: this one, or else its
  /// plan's.
  [[nodiscard]] Picture picture(const std::optional<ToneMap>& tone_map = {}) const;

  /// The same as the rows of a file. Unless the format is plain, the film must hold floats.
  [[nodiscard]] BulkArray<std::uint8_t> rows_in(const PictureFormat& format,
                                                const std::optional<ToneMap>& tone_map) const;

  /// The window of a film of floats.
  [[nodiscard]] FloatPicture floats() const;

  [[nodiscard]] const FloatPicture& traced_floats() const { return floats_; }

  /// A film of bytes, whose first rows may be read while the rest are traced.
  [[nodiscard]] const Picture& bytes() const { return bytes_; }

  /// The memory of some traced rows and of their alphas, for sending them to another process.
  std::array<std::span<std::uint8_t>, 2> memory(int first, int count);

 private:
  FilmPlan plan_;
  Picture bytes_;
  FloatPicture floats_;
};

/// The whole view, with its tone map if it has one. It is empty if the render is cancelled.
Picture finished_picture(const Renderer& renderer, const View& view, const RenderHooks& hooks = {});

}  // namespace glint
