/// @file
/// The files that are made from one picture of floats.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "image/picture_file.h"
#include "kernels/kernels.h"
#include "scene/tone_map.h"

namespace glint {

struct Print {
  std::string path;
  std::optional<ToneMap> tone_map;  ///< An EXR has none.
};

/// Opens its files at once, so that a long render does not end in a fault that was there from the start.
/// Nothing is replaced before finish(). Throws Failure.
class Darkroom {
 public:
  Darkroom(std::vector<Print> prints, PpmStyle style);

  /// Each file gets the part `window` of the picture.
  void finish(const FloatPicture& picture, Region window);

 private:
  std::vector<Print> prints_;
  PpmStyle style_;
  std::deque<OutputFile> files_;
};

}  // namespace glint
