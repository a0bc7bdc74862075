/// @file
/// Conversion to UTF-8, through iconv.
#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace glint {

/// What cannot be converted becomes U+FFFD.
class Charset {
 public:
  /// Throws Failure if the system knows neither name.
  explicit Charset(const std::string& name, const char* fallback = nullptr);
  Charset(const Charset&) = delete;
  Charset& operator=(const Charset&) = delete;
  ~Charset();

  /// Appends to `text`, and leaves only an unfinished character in `bytes`. Keeps any shift state.
  void convert(std::string_view& bytes, std::string& text);

  /// Appends all of `bytes`, with whatever the converter holds back in case an accent follows.
  void convert_all(std::string_view bytes, std::string& text);

  /// Whether markup is written as in ASCII, and some other characters take several bytes or an escape.
  /// Call it before converting.
  bool extends_ascii_with_sequences();

 private:
  iconv_t converter_;
  std::size_t unit_;  ///< The bytes to skip at a fault.
};

}  // namespace glint
