/// @file
/// Parses a stretch of a long list of numbers, with no knowledge of the rest.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/markup/triple_list.h"

namespace glint {

/// Locations are relative: line 1, column 1 is the start of the chunk.
template <typename Number>
struct NumberChunk {
  struct Fault {
    std::string what;
    Location location;
  };

  std::vector<Number> values;
  std::optional<Fault> fault;  ///< The first word that is not a Number. Parsing stops there.
  Landmark lowest, highest;
  Location last_number;
  /// The first end of a line that has 0, 1 or 2 of the chunk's numbers before it, modulo 3.
  std::array<std::optional<Location>, 3> line_ends;
  Location end;
};

/// `Number` is float or double, or std::uint32_t for vertex numbers. `text` must not end inside a word.
template <typename Number>
NumberChunk<Number> parse_chunk(const std::string& text);

}  // namespace glint
