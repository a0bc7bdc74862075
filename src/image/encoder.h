/// @file
/// What the picture formats have in common.
#pragma once

#include <cstdint>
#include <span>

namespace glint {

/// Writes one picture to the file that it was made for. Throws Failure.
class Encoder {
 public:
  virtual ~Encoder() = default;

  /// Takes the next whole rows. The last row ends the file.
  virtual void add_rows(std::span<const std::uint8_t> rows) = 0;
};

}  // namespace glint
