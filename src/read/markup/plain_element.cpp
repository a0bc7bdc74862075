#include "read/markup/plain_element.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/text.h"

namespace glint {
namespace {

/// A scan that fails has wasted no more than this.
constexpr std::size_t kLongest = 2048;

/// What a byte may be part of. A line feed is none of these, since lines are counted.
constexpr unsigned kInName = 1, kInValue = 2, kInText = 4, kInSpace = 8;

constexpr std::array<std::uint8_t, 256> kUses = [] {
  std::array<std::uint8_t, 256> uses{};
  for (char c = ' '; c <= '~'; ++c) {
    const bool is_markup = c == '<' || c == '&';
    uses[c] = (is_letter(c) || is_digit(c) || c == '_' ? kInName : 0) |
              (is_markup || c == '"' ? 0 : kInValue) | (is_markup || c == ']' ? 0 : kInText);
  }
  for (const char c : {' ', '\t', '\r'}) uses[c] |= kInText | kInSpace;
  return uses;
}();

}  // namespace

bool PlainElement::scan(std::string_view text, Location start) {
  begin_ = at_ = mark_ = text.data();
  end_ = begin_ + std::min(text.size(), kLongest);
  at_mark_ = start;
  events_.clear();
  scan_text(kInSpace);
  return scan_element(1);
}

[[gnu::flatten]] bool PlainElement::scan_element(std::size_t depth) {
  const Location where = here();
  if (depth > kDeepest || !skip("<")) return false;
  const std::string_view name = take_name();
  events_.push_back({Event::kOpen, where, name, {}});
  if (name.empty() || !scan_attributes(where)) return false;
  if (skip(">")) {
    for (scan_text(kInText); !skip("</"); scan_text(kInText)) {
      if (!scan_element(depth + 1)) return false;
    }
    if (!skip(name) || !skip(">")) return false;
  } else if (!skip("/>")) {
    return false;
  }
  events_.push_back({Event::kClose, {}, {}, {}});
  return true;
}

bool PlainElement::scan_attributes(Location where) {
  const auto first = std::ssize(events_);
  while (!take(kInSpace).empty()) {
    const std::string_view name = take_name();
    if (name.empty()) break;
    const auto is_twin = [&](const Event& earlier) { return earlier.name == name; };
    if (!skip("=\"") || std::any_of(events_.begin() + first, events_.end(), is_twin)) return false;
    events_.push_back({Event::kAttribute, where, name, take(kInValue)});
    if (!skip("\"")) return false;
  }
  return true;
}

void PlainElement::scan_text(unsigned allowed) {
  const Location where = here();
  const char* const start = at_;
  for (take(allowed); skip("\n"); take(allowed)) {
    mark_ = at_;
    at_mark_ = {at_mark_.file, at_mark_.line + 1, 1};
  }
  if (at_ != start) events_.push_back({Event::kText, where, {}, {start, at_}});
}

inline std::string_view PlainElement::take(unsigned allowed) {
  const char* const start = at_;
  const char* stop = start;
  while (stop != end_ && (kUses[static_cast<unsigned char>(*stop)] & allowed) != 0) ++stop;
  at_ = stop;
  return {start, stop};
}

std::string_view PlainElement::take_name() {
  return at_ != end_ && is_letter(*at_) ? take(kInName) : std::string_view();
}

inline bool PlainElement::skip(std::string_view expected) {
  // These are too short to pay for a call to memcmp.
  if (std::mismatch(expected.begin(), expected.end(), at_, end_).first != expected.end()) return false;
  at_ += expected.size();
  return true;
}

Location PlainElement::here() const {
  return {at_mark_.file, at_mark_.line, at_mark_.column + static_cast<std::uint32_t>(at_ - mark_)};
}

void PlainElement::send_to(ElementSink& sink, bool in_text) const {
  for (const Event& event : events_) {
    switch (event.kind) {
      case Event::kOpen: sink.open(event.name, event.where); break;
      case Event::kAttribute: sink.attribute(event.name, event.text, event.where); break;
      case Event::kClose: sink.close(); break;
      case Event::kText:
        if (!in_text) sink.begin_text(event.where);
        sink.text(event.text);
    }
    in_text = false;
  }
}

}  // namespace glint
