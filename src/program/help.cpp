#include "program/help.h"

#include <fmt/format.h>

#include <utility>

#include "base/text.h"

namespace glint {
namespace {

constexpr std::size_t kHelpColumns = 100;
constexpr std::size_t kHelpIndent = 26;

std::string help_entry(const Option& option) {
  const std::string names =
      option.long_name != nullptr ? fmt::format("{}, {}", option.name, option.long_name) : option.name;
  std::string text;
  std::string line =
      fmt::format("{:<{}}", fmt::format("  {}{}{}", names, option.may_lack_value() ? "" : " ", option.value),
                  kHelpIndent);
  for (const std::string_view word : split_words(option.help)) {
    if (line.size() + 1 + word.size() > kHelpColumns)
      text += std::exchange(line, std::string(kHelpIndent, ' ')) + '\n';
    line.append(1, ' ').append(word);
  }
  return text + line + '\n';
}

}  // namespace

std::string help_text(std::string_view synopsis, std::span<const Option> options) {
  std::string text = fmt::format("{}\n", synopsis);
  std::string_view section;
  for (const Option& option : options) {
    if (option.section != std::exchange(section, option.section)) text += fmt::format("\n{}:\n", section);
    text += help_entry(option);
  }
  return text;
}

}  // namespace glint
