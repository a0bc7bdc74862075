/// @file
/// Text as editors save it, turned into plain UTF-8 as it streams in.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "base/charset.h"
#include "base/input_file.h"

namespace glint {

/// Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any encoding that XML declares.
/// No-break spaces become spaces and a lone CR becomes LF, so lines and columns stay true.
class TextStream {
 public:
  explicit TextStream(ByteSource& source);

  /// The next piece, which lasts until the next call. Empty at the end.
  std::string_view next();

  /// The first character that is not white space, or 0. Call it before next().
  char first_character();

  /// Whether the text that first_character() looked at holds a zero byte.
  [[nodiscard]] bool starts_as_binary() const { return peeked_.find('\0') != std::string::npos; }

  /// All that is left, with `spare` more bytes of capacity.
  BulkArray<char> read_all(std::size_t expected_size, std::size_t spare = 0);

 private:
  void fill();
  void detect_encoding();
  std::string_view decode();
  void settle_declared_encoding();
  void append_beyond_ascii(std::string_view run);
  std::string_view normalise(std::string_view bytes);

  ByteSource& source_;
  BulkArray<char> raw_;
  std::string_view undecoded_;  ///< Within raw_.
  bool at_end_ = false;

  std::unique_ptr<Charset> wide_;  ///< For an encoding whose bytes mean nothing one by one.
  std::string widened_;
  std::string code_page_name_;
  bool declaration_is_pending_ = false;  ///< It matters only once the text leaves ASCII.
  std::unique_ptr<Charset> code_page_;   ///< For bytes that are not UTF-8.
  bool after_cr_ = false;

  std::string text_;
  std::string peeked_;
  bool has_peeked_ = false;
};

/// Bytes that are already in memory.
class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

BulkArray<char> decode_text(std::string_view bytes);

}  // namespace glint
