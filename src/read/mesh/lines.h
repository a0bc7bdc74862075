/// @file
/// Text that is made of lines of words, as OBJ, MTL and STL are.
#pragma once

#include <fast_float/fast_float.h>
#include <cmath>
#include <string>
#include <string_view>

#include "base/bulk_array.h"
#include "base/text.h"
#include "scene/limits.h"
#include "scene/location.h"
#include "scene/vec3.h"

namespace glint {

/// Plain UTF-8, which is a copy only if the bytes are anything else. It drops the Ctrl-Z with which DOS ends
/// a file.
class DecodedText {
 public:
  explicit DecodedText(std::string_view bytes);
  DecodedText(const DecodedText&) = delete;
  DecodedText& operator=(const DecodedText&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  BulkArray<char> copy_;
  std::string_view text_;
};

/// A word that starts with '#' starts a comment, and a backslash at the end of any other line continues it.
/// Whatever reads a number throws InputError.
class Lines {
 public:
  Lines(std::string_view text, std::uint32_t file, std::uint32_t lines_before = 0)
      : at_(text.begin()),
        end_(text.end()),
        line_start_(at_),
        word_start_(at_),
        file_(file),
        lines_before_(lines_before) {}

  /// Moves to the first line, or the next one. False at the end of the text.
  bool next();

  /// Whether the line has another word.
  bool has_more() {
    while (at_ != end_ && *at_ != '\n' && (is_space(*at_) || (*at_ == '\\' && continue_line()))) ++at_;
    word_start_ = at_;
    return at_ != end_ && *at_ != '\n' && *at_ != '#';
  }

  /// Empty at the end of the line.
  std::string_view word() {
    if (!has_more()) return {};
    while (at_ != end_ && !is_space(*at_)) ++at_;
    if (at_[-1] == '\\' && line_end_after(at_ - 1) != nullptr) --at_;
    return {word_start_, at_};
  }

  /// For a name, which may hold spaces.
  std::string rest();

  /// The same place, in a text that goes on to `end`.
  [[nodiscard]] Lines reaching(const char* end) const {
    Lines longer = *this;
    longer.end_ = end;
    return longer;
  }

  /// Finite, and within limits::kNumber.
  [[gnu::flatten]] double number() {
    has_more();
    double value = 0;
    const char* const end = fast_float::from_chars(at_, end_, value).ptr;
    if (end == at_ || (end != end_ && !is_space(*end)) || !(std::abs(value) <= limits::kNumber))
      return unusual_number();
    at_ = end;
    return value;
  }

  /// The same, but NaN for a number that is not finite, or is past that limit. Exporters write those for what
  /// they could not work out.
  double number_or_nan();

  Vec3d vector() { return {number(), number(), number()}; }

  /// Of the last word, or of the next one after has_more().
  [[nodiscard]] Location location() const;

 private:
  [[nodiscard]] const char* line_end_after(const char* backslash) const;
  bool continue_line();
  [[gnu::noinline]] double unusual_number();

  const char* at_;
  const char* end_;
  const char* line_start_;
  const char* word_start_;
  std::uint32_t file_;
  std::uint32_t lines_before_;
  std::uint32_t line_ = 0;
};

}  // namespace glint
