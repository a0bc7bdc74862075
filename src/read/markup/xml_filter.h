/// @file
/// Forgives what strict XML forbids and the courses' parsers accept.
#pragma once

#include <string>
#include <string_view>

namespace glint {

/// Turns comments and the XML declaration into white space of the same lines and columns. After that a
/// comment may hold `--`, the declaration may stand anywhere, and it cannot misstate the encoding.
class XmlFilter {
 public:
  /// Takes the next piece, or an empty one at the end. Returns the text that is ready, until the next call.
  std::string_view filter(std::string_view piece);

  [[nodiscard]] bool in_comment() const { return state_ == State::kComment; }

 private:
  enum class State { kContent, kComment, kDeclaration, kInstruction, kCdata };

  /// Each moves `at` on, and returns false when it needs more text to decide.
  bool scan_content(std::size_t& at, bool last);
  bool scan_section(std::size_t& at, bool last);

  std::size_t blank(std::size_t begin, std::size_t end);

  State state_ = State::kContent;
  std::string buffer_;
  std::size_t ready_ = 0;  ///< The part of the buffer that was handed out.
};

}  // namespace glint
