#include "base/charset.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/failure.h"
#include "base/text.h"

namespace glint {
namespace {

constexpr std::string_view kReplacement = "\xEF\xBF\xBD";

bool is_open(iconv_t converter) { return reinterpret_cast<std::intptr_t>(converter) != -1; }

}  // namespace

Charset::Charset(const std::string& name, const char* fallback)
    : converter_(iconv_open("UTF-8", name.c_str())),
      unit_(name.starts_with("UTF-32") ? 4 : (name.starts_with("UTF-16") ? 2 : 1)) {
  if (!is_open(converter_) && fallback != nullptr) converter_ = iconv_open("UTF-8", fallback);
  if (!is_open(converter_)) throw Failure("this system cannot decode " + quote(name));
}

Charset::~Charset() { iconv_close(converter_); }

void Charset::convert(std::string_view& bytes, std::string& text) {
  std::array<char, 1024> buffer{};
  while (!bytes.empty()) {
    char* input = const_cast<char*>(bytes.data());
    std::size_t input_left = bytes.size();
    char* output = buffer.data();
    std::size_t output_left = buffer.size();
    errno = 0;
    iconv(converter_, &input, &input_left, &output, &output_left);
    const int error = errno;
    text.append(buffer.data(), output);
    bytes = {input, input_left};
    if (error == EINVAL) return;
    if (error != EILSEQ) continue;
    text += kReplacement;
    bytes.remove_prefix(std::min(unit_, bytes.size()));
  }
}

void Charset::convert_all(std::string_view bytes, std::string& text) {
  convert(bytes, text);
  std::array<char, 16> held{};
  char* output = held.data();
  std::size_t output_left = held.size();
  iconv(converter_, nullptr, nullptr, &output, &output_left);
  text.append(held.data(), output);
  if (!bytes.empty()) text += kReplacement;
}

bool Charset::extends_ascii_with_sequences() {
  std::string text;
  convert_all("<a>", text);
  if (text != "<a>") return false;
  for (int value = 1; value < 256; ++value) {
    const auto byte = static_cast<char>(value);
    std::string_view unfinished(&byte, 1);
    convert(unfinished, text);
    convert_all({}, text);
    if (!unfinished.empty()) return true;
  }
  return false;
}

}  // namespace glint
