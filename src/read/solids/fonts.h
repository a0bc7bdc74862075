/// @file
/// The outlines of letters, through FreeType.
#pragma once

#include <map>
#include <memory>

#include "base/bulk_array.h"
#include "read/solids/outlines.h"

namespace glint {

/// Lengths are in ems.
struct Glyph {
  unsigned number;
  std::optional<SharedParts<Outline>> outline;  ///< Nothing for a blank.
  double left, advance;
};

/// All throw Failure.
class Font {
 public:
  /// Of a collection, it is the first.
  explicit Font(BulkArray<char> bytes);
  Font(const Font&) = delete;
  Font& operator=(const Font&) = delete;
  ~Font();

  /// For a character that the font lacks, the one that it shows in its place, whose number is 0.
  const Glyph& glyph(char32_t character);
  [[nodiscard]] double kerning(const Glyph& first, const Glyph& second) const;

 private:
  struct Face;

  std::unique_ptr<Face> face_;
  std::map<char32_t, Glyph> glyphs_;
};

}  // namespace glint
