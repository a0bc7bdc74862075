#include "read/mesh/mtl_map.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"

namespace glint::obj {
namespace {

using Words = std::span<const std::string_view>;

constexpr std::string_view kHarmlessOptions = "-bm -blendu -blendv -boost -texres -cc";
constexpr std::string_view kOtherOptions = "-s -o -t -mm -clamp -imfchan -type -colorspace";

/// The words that the first option takes up: itself, one more, and any further numbers.
std::size_t option_length(Words words) {
  std::size_t length = std::min<std::size_t>(2, words.size());
  while (length < words.size() && parse_number(words[length])) ++length;
  return length;
}

bool are_all_options(Words words) {
  for (; !words.empty(); words = words.subspan(option_length(words))) {
    if (words.size() < 2 || !(is_listed(words[0], kHarmlessOptions) || is_listed(words[0], kOtherOptions)))
      return false;
  }
  return true;
}

/// Returns false if it is left out.
bool apply_option(MapStatement& map, Words option) {
  const auto number = [&](std::size_t place, float otherwise) {
    const double value = place < option.size() ? parse_number(option[place]).value_or(otherwise) : otherwise;
    return static_cast<float>(std::clamp(value, -limits::kNumber, limits::kNumber));
  };
  const std::string value = lower_case(option.back());
  if (option[0] == "-s") {
    map.stretch = {number(1, 1), number(2, 1)};
  } else if (option[0] == "-o") {
    map.offset = {number(1, 0), number(2, 0)};
  } else if (option[0] == "-clamp") {
    map.clamps = value == "on";
  } else if (option[0] == "-imfchan" && is_listed(value, "r g b m l")) {
    map.channel = value[0];
  } else {
    return is_listed(option[0], kHarmlessOptions) ||
           (option[0] == "-mm" && number(1, 0) == 0 && number(2, 1) == 1);
  }
  return true;
}

}  // namespace

std::string_view unquoted(std::string_view name) {
  const bool is_quoted =
      name.size() > 1 && name.front() == name.back() && (name.front() == '"' || name.front() == '\'');
  return is_quoted ? name.substr(1, name.size() - 2) : name;
}

MapStatement parse_map(std::string_view text, Location where, Diagnostics& diagnostics) {
  MapStatement map;
  const std::vector<std::string_view> all = split_words(text);
  Words words = all;
  const auto take_option = [&] {
    const Words option = words.first(option_length(words));
    if (!apply_option(map, option))
      diagnostics.warn(where, fmt::format("the option {} is ignored", quote(option[0])));
    words = words.subspan(option.size());
  };
  while (words.size() > 1 && words[0].starts_with('-')) take_option();
  // A name may hold spaces, and a '#' that does not stand alone.
  if (!words.empty()) words = {words.begin(), std::find(words.begin() + 1, words.end(), "#")};
  std::size_t length = std::min<std::size_t>(1, words.size());
  constexpr std::size_t kMostWordsOfOptions = 64;
  while (words.size() - length > kMostWordsOfOptions || !are_all_options(words.subspan(length))) ++length;
  map.image = {length == 0 ? "" : std::string(unquoted({words[0].begin(), words[length - 1].end()})), where};
  for (words = words.subspan(length); !words.empty();) take_option();
  return map;
}

}  // namespace glint::obj
