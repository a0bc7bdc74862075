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

  /// Appends to `text`, and leaves only an unfinished character in `bytes`.
  void convert(std::string_view& bytes, std::string& text);
  void convert_byte(char byte, std::string& text);

 private:
  iconv_t converter_;
};

}  // namespace glint
