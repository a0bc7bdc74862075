#include "read/mesh/lines.h"

#include <algorithm>

#include "base/number.h"
#include "base/text_stream.h"
#include "read/diagnostics.h"

namespace glint {
namespace {

bool is_plain(std::string_view bytes) {
  // With no early exit and no branch, the compiler takes many bytes at a time.
  unsigned char faults = bytes.ends_with('\r') ? 1 : 0;
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    const auto byte = static_cast<signed char>(bytes[i]);
    faults |= static_cast<unsigned char>(byte <= 0) |
              (static_cast<unsigned char>(byte == '\r') & static_cast<unsigned char>(bytes[i + 1] != '\n'));
  }
  return faults == 0;
}

}  // namespace

DecodedText::DecodedText(std::string_view bytes) : text_(bytes) {
  if (is_plain(bytes)) return;
  copy_ = decode_text(bytes);
  text_ = {copy_.data(), copy_.size()};
}

bool Lines::next() {
  if (line_ > 0) at_ = std::find(at_, end_, '\n');
  if (at_ == end_) return false;
  if (line_++ > 0) ++at_;
  line_start_ = word_start_ = at_;
  return true;
}

/// Leaves `at_` on the line's end.
bool Lines::continue_line() {
  const char* const after = std::find_if(at_ + 1, end_, [](char c) { return c == '\n' || !is_space(c); });
  if (after == end_ || *after != '\n') return false;
  at_ = after;
  line_start_ = after + 1;
  ++line_;
  return true;
}

std::string_view Lines::rest() {
  has_more();
  at_ = std::find(at_, end_, '\n');
  return trim({word_start_, at_});
}

double Lines::unusual_number() {
  const std::string_view text = word();
  if (text.empty()) fail(location(), "a number is missing at the end of this line");
  const std::optional<double> value = parse_number(text.substr(0, text.find('#')));
  if (!value) fail(location(), "{}", number_fault(text));
  if (std::abs(*value) > limits::kNumber)
    fail(location(), "{} is past the limit of {}", quote(text), spelled(limits::kNumber));
  if (text.find('#') != std::string_view::npos) at_ = word_start_ + text.find('#');
  return *value;
}

Location Lines::location() const {
  const auto characters = std::count_if(line_start_, word_start_, [](char c) { return !is_continuation(c); });
  return {file_, lines_before_ + std::max(line_, 1U), static_cast<std::uint32_t>(characters + 1)};
}

}  // namespace glint
