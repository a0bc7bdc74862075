/// @file
/// A picture that another program has written, and that is to be judged.
#pragma once

#include <optional>
#include <string>

#include "image/flaws.h"
#include "image/picture.h"

namespace glint {

struct ComparedPicture {
  /// Throws Failure with a reason that does not name the file.
  explicit ComparedPicture(const std::string& path);

  Picture bytes;  ///< Of an EXR, only the size.
  Flaws flaws;
  std::optional<FloatPicture> floats;
};

}  // namespace glint
