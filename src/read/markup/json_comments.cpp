#include "read/markup/json_comments.h"

#include <algorithm>

#include "base/text.h"
#include "read/diagnostics.h"

namespace glint {
namespace {

/// The length of the comment that starts the text: 0 if there is none, and npos if it is never closed.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (!text.starts_with("/*")) return 0;
  const std::size_t end = text.find("*/", 2);
  return end == std::string_view::npos ? end : end + 2;
}

}  // namespace

bool starts_as_commented_json(std::string_view text) {
  for (text = trim(text); comment_length(text) > 0;)
    text = trim(text.substr(std::min(comment_length(text), text.size())));
  return text.starts_with('{');
}

void blank_comments(std::span<char> text) {
  const std::string_view all(text.data(), text.size());
  if (all.find("//") == std::string_view::npos && all.find("/*") == std::string_view::npos) return;
  bool in_string = false;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i] == '"' || all[i] == '\n') in_string = !in_string && all[i] == '"';
    if (all[i] == '\\') ++i;
    const std::size_t length = in_string || i == all.size() ? 0 : comment_length(all.substr(i));
    if (length == std::string_view::npos) fail(advance({}, all.substr(0, i)), "this comment is never closed");
    std::ranges::replace_if(
        text.subspan(i, length), [](char c) { return c != '\n'; }, ' ');
  }
}

}  // namespace glint
