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
  if (!is_plain(bytes)) {
    copy_ = decode_text(bytes);
    text_ = {copy_.data(), copy_.size()};
  }
  using std::string_view_literals::operator""sv;
  text_ = text_.substr(0, text_.find('\x1A', text_.find_last_not_of("\x1A\0 \t\r\n"sv) + 1));
}

bool Lines::next() {
  if (line_ > 0 && at_ != end_ && *at_ != '\n') {
    while (has_more()) word();
    at_ = std::find(at_, end_, '\n');
  }
  if (at_ == end_) return false;
  if (line_++ > 0) ++at_;
  line_start_ = word_start_ = at_;
  return true;
}

/// Null unless only spaces stand before it.
const char* Lines::line_end_after(const char* backslash) const {
  const char* const after =
      std::find_if(backslash + 1, end_, [](char c) { return c == '\n' || !is_space(c); });
  return after != end_ && *after == '\n' ? after : nullptr;
}

/// Leaves `at_` on the line's end.
bool Lines::continue_line() {
  const char* const after = line_end_after(at_);
  if (after == nullptr) return false;
  at_ = after;
  line_start_ = after + 1;
  ++line_;
  return true;
}

std::string Lines::rest() {
  has_more();
  std::string text;
  for (const char* start = at_;; start = at_) {
    at_ = std::find(at_, end_, '\n');
    const std::string_view part = trim({start, at_});
    if (!part.ends_with('\\') || at_ == end_) return std::string(trim(text.append(part)));
    text.append(trim(part.substr(0, part.size() - 1))).push_back(' ');
    line_start_ = word_start_ = ++at_;
    ++line_;
  }
}

double Lines::number_or_nan() {
  Lines ahead = *this;
  const std::optional<double> value = parse_any_number(ahead.word());
  if (!value) return number();
  *this = ahead;
  return std::abs(*value) <= limits::kNumber ? *value : std::nan("");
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
