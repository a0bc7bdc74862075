#include "read/mesh/ply/layout_check.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"

namespace glint::ply {
namespace {

/// The next line that is not blank.
std::vector<std::string_view> take_line(std::string_view& text) {
  text = trim(text);
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(line.size());
  return split_words(line);
}

std::size_t values_needed(const ElementList& element, const std::vector<std::string_view>& words) {
  std::size_t needed = 0;
  for (const Property& property : element.properties) {
    const bool has_length = property.length_type && needed < words.size();
    needed +=
        1 + (has_length
                 ? static_cast<std::size_t>(std::clamp(parse_number(words[needed]).value_or(0), 0.0, 1e9))
                 : 0);
  }
  return needed;
}

}  // namespace

std::optional<InputError> find_overlong_line(const Header& header) {
  if (header.encoding != Encoding::kAscii) return std::nullopt;
  std::optional<InputError> first;
  std::string_view rest = header.body;
  for (const ElementList& element : header.elements) {
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      const std::vector<std::string_view> words = take_line(rest);
      if (words.empty()) return std::nullopt;
      const std::size_t needed = values_needed(element, words);
      if (first || words.size() <= needed) continue;
      first.emplace(advance(header.body_location, {header.body.data(), words[needed].data()}),
                    fmt::format("this {} line has {} values, but the header's properties make {}",
                                element.name, words.size(), needed));
    }
  }
  return first;
}

}  // namespace glint::ply
