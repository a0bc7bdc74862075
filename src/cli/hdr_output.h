/// @file
/// HDR output: the files that are made from one picture of floats.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "image/picture_file.h"
#include "kernels/kernels.h"
#include "scene/tone_map.h"

namespace glint {

struct HdrFile {
  std::string path;
  std::optional<ToneMap> tone_map;  ///< An EXR has none.
};

/// Opens its files at once, so that a long render does not end in a fault that was there from the start.
/// Nothing is replaced before finish(). Throws Failure.
class HdrOutput {
 public:
  HdrOutput(std::vector<HdrFile> hdr_files, PpmStyle style);

  /// Each file gets the part `window` of the picture.
  void finish(const FloatPicture& picture, Region window);

 private:
  std::vector<HdrFile> hdr_files_;
  PpmStyle style_;
  std::deque<OutputFile> files_;
};

}  // namespace glint
