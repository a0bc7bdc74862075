#include "read/excerpt.h"

#include <algorithm>

#include "base/failure.h"
#include "base/text.h"
#include "base/text_stream.h"

namespace glint {
namespace {

/// Characters on each side of the column.
constexpr std::uint32_t kContext = 48;

/// The line's text before the column and from it on, with dots where it is cut.
struct Window {
  std::string before, after;
};

/// Removes lines from the start of `text` until `line` is the one wanted, or the text is used up.
void skip_lines(std::string_view& text, std::uint32_t& line, std::uint32_t wanted) {
  while (line < wanted && !text.empty()) {
    const std::size_t end = text.find('\n');
    if (end != std::string_view::npos) ++line;
    text.remove_prefix(std::min(end, text.size() - 1) + 1);
  }
}

Window read_window(ByteSource& source, Location where) {
  TextStream stream(source);
  Window window{where.column > kContext + 1 ? "..." : "", ""};
  std::uint32_t line = 1;
  std::uint32_t column = 0;
  for (std::string_view text = stream.next(); !text.empty(); text = stream.next()) {
    skip_lines(text, line, where.line);
    for (const char c : text) {
      if (c == '\n' || c == '\r') return window;
      if (!is_continuation(c)) ++column;
      if (column > where.column + kContext) return {window.before, window.after + "..."};
      if (column + kContext >= where.column) {
        (column < where.column ? window.before : window.after) += c == '\t' ? ' ' : c;
      }
    }
  }
  return window;
}

Window read_window(const SourceFile& file, Location where) {
  if (file.copy) {
    MemorySource source(*file.copy);
    return read_window(source, where);
  }
  try {
    InputFile source(file.path);
    return read_window(source, where);
  } catch (const Failure&) {
    return {};
  }
}

}  // namespace

std::string excerpt(const SourceFile& file, Location where) {
  if (!file.is_text) return {};
  Window window = read_window(file, where);
  window.before.erase(0, window.before.find_first_not_of(' '));
  if (window.before.empty() && trim(window.after).empty()) return {};
  const std::string before = printable(window.before);
  const std::string indent(advance({}, before).column - 1, ' ');
  return fmt::format("    {}{}\n    {}^\n", before, printable(window.after), indent);
}

}  // namespace glint
