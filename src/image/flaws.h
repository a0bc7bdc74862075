/// @file
/// What is wrong with a picture's file, or is lost in reading it.
#pragma once

#include <string>
#include <vector>

namespace glint {

/// A value that is below 0, above the file's maximum or no number at all. The picture has the nearest level.
struct StrayValue {
  std::size_t offset;  ///< In Picture::bytes.
  double level;        ///< On the scale of 0 to 255.
};

struct Flaws {
  std::vector<StrayValue> strays;  ///< In order.
  std::vector<std::string> notes;  ///< For the user.
};

}  // namespace glint
