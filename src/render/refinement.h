/// @file
/// A picture that gets better a little at a time, and ends with the bytes of a single render.
#pragma once

#include <chrono>
#include <vector>

#include "render/film.h"

namespace glint {

/// Each pass has four times the samples of the one before, and replaces it tile by tile. Adding up the passes
/// would save a quarter of the time, but would round differently from a single render.
class Refinement {
 public:
  using Seconds = std::chrono::duration<double>;

  /// The film is the whole view. Unless it `is_gradual`, there is only the last pass.
  Refinement(const Renderer& renderer, const View& view, const FilmPlan& plan, bool is_gradual);

  /// Goes on until a pass ends, or the hooks cancel it, or with many samples until the time is up.
  void advance(Seconds time, RenderHooks hooks);

  [[nodiscard]] bool is_finished() const { return pass_ == passes_.size(); }

  /// The mean for a pixel.
  [[nodiscard]] double samples() const;

  /// Its pixels are all set once advance() has returned without being cancelled.
  [[nodiscard]] const Film& film() const { return film_; }

 private:
  [[nodiscard]] std::size_t tiles_done() const;

  const Renderer& renderer_;
  std::vector<View> passes_;
  std::size_t pass_ = 0;
  int columns_;
  std::vector<char> is_done_;  ///< By tile, in this pass.
  Film film_;
};

}  // namespace glint
