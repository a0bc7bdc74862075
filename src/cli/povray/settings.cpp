#include "cli/povray/settings.h"

#include <fmt/format.h>
#include <algorithm>
#include <cstdlib>

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "cli/povray/switches.h"
#include "read/context.h"

namespace glint::povray {
namespace {

constexpr int kDeepestIni = 32;
constexpr int kMostIniFiles = 1'000;

/// Where the quotation that starts at `open` ends, or npos. An apostrophe within a name starts none.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  if (text[open] != '"' && text[open] != '\'') return std::string_view::npos;
  const std::size_t close = text.find(text[open], open + 1);
  if (text[open] == '"' || close >= text.size() - 1) return close;
  return is_space(text[close + 1]) || text[close + 1] == ';' || text[close + 1] == '['
             ? close
             : std::string_view::npos;
}

/// Removes the text up to the first character outside quotes that `ends` it. Returns that without the quotes.
template <typename Ends>
std::string take_unquoted(std::string_view& text, const Ends& ends) {
  std::string taken;
  while (!text.empty() && !ends(text[0])) {
    const std::size_t close = closing_quote(text, 0);
    taken += close == std::string_view::npos ? text.substr(0, 1) : text.substr(1, close - 1);
    text.remove_prefix(close == std::string_view::npos ? 1 : close + 1);
  }
  return taken;
}

/// The length of the key that starts the text, if an equals sign follows it. Otherwise 0.
std::size_t key_length(std::string_view text) {
  const std::size_t length =
      std::ranges::find_if(text, [](char c) { return !is_letter(c) && !is_digit(c) && c != '_'; }) -
      text.begin();
  return trim(text.substr(length)).starts_with('=') ? length : 0;
}

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

std::string Setting::subject() const { return place + quote(written); }

bool SettingsReader::read_defaults() {
  const std::string home = environment("HOME");
  for (const std::string& path :
       {environment("POVINI"), std::string("povray.ini"),
        home.empty() ? home : home + "/.povray/3.7/povray.ini",
        std::string("/usr/local/etc/povray/3.7/povray.ini"), std::string("/etc/povray/3.7/povray.ini")}) {
    const std::optional<std::string> found = find_in_libraries(path, {});
    if (!found) continue;
    read_file(*found, {}, {});
    return true;
  }
  return false;
}

void SettingsReader::read_ini(std::string_view bytes, const std::string& name, std::string_view section) {
  const BulkArray<char> decoded = decode_text(bytes);
  std::string_view text(decoded.data(), decoded.size());
  bool counts = true;
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = trim(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    const std::string place = fmt::format("{}:{}: ", name, number);
    if (line.find('\0') != std::string_view::npos)
      throw Failure(place + "this is not text, so it is no INI file");
    if (line.starts_with('[')) {
      if (line.find(']') == std::string_view::npos) throw Failure(place + "this section's name has no ']'");
      counts = !section.empty() && equal_ignoring_case(trim(line.substr(1, line.find(']') - 1)), section);
    } else if (counts && !line.starts_with('#')) {
      read_line(line, place);
    }
  }
}

/// A key takes the rest of its line, spaces and all.
void SettingsReader::read_line(std::string_view line, const std::string& place) {
  std::string_view comment = line;
  take_unquoted(comment, [](char c) { return c == ';'; });
  line = trim(line.substr(0, line.size() - comment.size()));
  const std::size_t length = key_length(line);
  if (length == 0) return read_words(line, place);
  std::string_view value = trim(line.substr(line.find('=') + 1));
  add({std::string(line.substr(0, length)), take_unquoted(value, [](char /*c*/) { return false; }), place,
       std::string(line)});
}

void SettingsReader::read_words(std::string_view text, const std::string& place) {
  for (text = trim(text); !text.empty(); text = trim(text)) {
    bool in_section = false;
    const std::string word = take_unquoted(text, [&](char c) {
      in_section = c == '[' ? text.find(']') != std::string_view::npos : in_section && c != ']';
      return is_space(c) && !in_section;
    });
    if (!word.empty()) read_word(word, place);
  }
}

void SettingsReader::read_word(std::string_view word, const std::string& place) {
  const Setting whole{"Input_File_Name", std::string(word), place, std::string(word)};
  if (word[0] == '+' || word[0] == '-') {
    for (Setting& setting : settings_of_switch(whole)) add(std::move(setting));
  } else if (const std::size_t length = key_length(word); length > 0) {
    add({whole.written.substr(0, length), std::string(trim(word.substr(word.find('=') + 1))), place,
         whole.written});
  } else if (extension_of(word) == "pov") {
    add(whole);
  } else {
    include(word, whole);
  }
}

void SettingsReader::add(Setting setting) {
  if (equal_ignoring_case(setting.key, "Include_Ini")) return include(setting.value, setting);
  if (equal_ignoring_case(setting.key, "Library_Path")) libraries_.push_back(setting.value);
  settings_.push_back(std::move(setting));
}

/// `name` may end in `[section]`.
void SettingsReader::include(std::string_view name, const Setting& from) {
  const std::size_t bracket = name.ends_with(']') ? std::min(name.rfind('['), name.size()) : name.size();
  const std::string file(name.substr(0, bracket));
  std::optional<std::string> path = find_in_libraries(file, libraries_);
  if (!path) path = find_in_libraries(file + ".ini", libraries_);
  if (!path)
    throw Failure(fmt::format(
        "{}cannot find the INI file {}; a scene whose name does not end in .pov needs +I before it",
        from.place, quote(file)));
  read_file(*path, bracket < name.size() ? trim(name.substr(bracket + 1, name.size() - bracket - 2)) : "",
            from.place);
}

void SettingsReader::read_file(const std::string& path, std::string_view section, const std::string& place) {
  if (depth_ == kDeepestIni || ++files_read_ > kMostIniFiles)
    throw Failure(
        fmt::format("{}INI files are past the limit of {} deep, or of 1,000 in all: does {} name itself?",
                    place, kDeepestIni, quote(path)));
  BulkArray<char> bytes;
  try {
    bytes = InputFile(path).read_all();
  } catch (const Failure& failure) {
    throw Failure(fmt::format("{}cannot read the INI file {}: {}", place, quote(path), failure.what()));
  }
  ++depth_;
  read_ini({bytes.data(), bytes.size()}, path, section);
  --depth_;
}

std::string ini_text(std::span<const Setting> settings) {
  std::string text;
  for (const Setting& setting : settings) {
    const bool is_bare = setting.value.find_first_of(" \t;\"'") == std::string::npos;
    const char* const mark = is_bare ? "" : (setting.value.find('"') == std::string::npos ? "\"" : "'");
    std::string value = setting.value;
    std::ranges::replace_if(
        value, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    text += fmt::format("{0}={1}{2}{1}\n", setting.key, mark, value);
  }
  return text;
}

}  // namespace glint::povray
