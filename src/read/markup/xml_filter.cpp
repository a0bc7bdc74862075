#include "read/markup/xml_filter.h"

#include <algorithm>
#include <array>

#include "base/text.h"

namespace glint {
namespace {

constexpr std::string_view kCommentStart = "<!--";
constexpr std::string_view kCdataStart = "<![CDATA[";

bool starts_declaration(std::string_view text) {
  return text.size() > 5 && equal_ignoring_case(text.substr(0, 5), "<?xml") && is_space(text[5]);
}

bool starts_no_section(std::string_view text) {
  return text.find('!') == std::string_view::npos && text.find('?') == std::string_view::npos &&
         !text.ends_with('<');
}

}  // namespace

std::string_view XmlFilter::filter(std::string_view piece) {
  buffer_.erase(0, ready_);
  ready_ = 0;
  if (buffer_.empty() && state_ == State::kContent && starts_no_section(piece)) return piece;
  buffer_ += piece;
  const bool last = piece.empty();
  bool decided = true;
  while (decided && ready_ < buffer_.size()) {
    decided = state_ == State::kContent ? scan_content(ready_, last) : scan_section(ready_, last);
  }
  return std::string_view(buffer_).substr(0, ready_);
}

bool XmlFilter::scan_content(std::size_t& at, bool last) {
  at = std::min(buffer_.find('<', at), buffer_.size());
  const std::string_view rest = std::string_view(buffer_).substr(at);
  const bool is_tag = rest.size() > 1 && rest[1] != '!' && rest[1] != '?';
  if (rest.empty() || (rest.size() < kCdataStart.size() && !is_tag && !last)) return false;
  if (rest.starts_with(kCommentStart)) {
    state_ = State::kComment;
    at = blank(at, at + kCommentStart.size());
  } else if (starts_declaration(rest)) {
    state_ = State::kDeclaration;
  } else {
    if (rest.starts_with(kCdataStart)) state_ = State::kCdata;
    if (rest.starts_with("<?")) state_ = State::kInstruction;
    ++at;
  }
  return true;
}

bool XmlFilter::scan_section(std::size_t& at, bool last) {
  constexpr std::array<std::string_view, 5> kClosers{"", "-->", ">", "?>", "]]>"};
  const std::string_view closer = kClosers[static_cast<std::size_t>(state_)];
  const std::size_t found = buffer_.find(closer, at);
  const bool closed = found != std::string::npos;
  const std::size_t held_back = last ? 0 : std::min(closer.size() - 1, buffer_.size() - at);
  const std::size_t end = closed ? found + closer.size() : buffer_.size() - held_back;
  at = state_ == State::kComment || state_ == State::kDeclaration ? blank(at, end) : end;
  if (closed) state_ = State::kContent;
  return closed;
}

/// Leaves one space for each character, and returns the range's new end.
std::size_t XmlFilter::blank(std::size_t begin, std::size_t end) {
  std::size_t kept = begin;
  for (std::size_t i = begin; i < end; ++i) {
    if (!is_continuation(buffer_[i])) buffer_[kept++] = buffer_[i] == '\n' ? '\n' : ' ';
  }
  buffer_.erase(kept, end - kept);
  return kept;
}

}  // namespace glint
