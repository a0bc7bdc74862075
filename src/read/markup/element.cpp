#include "read/markup/element.h"

#include <algorithm>
#include <charconv>

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"
#include "scene/limits.h"

namespace glint {
namespace {

template <typename Item>
const Item* find_named(const std::vector<Item>& items, std::string_view name) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const Item& item) { return item.name == name; });
  return found == items.end() ? nullptr : &*found;
}

}  // namespace

double Word::number() const {
  const std::optional<double> value = parse_number(text);
  if (!value) fail(location, "{}", number_fault(text));
  if (std::abs(*value) > limits::kNumber) {
    fail(location, "{} is past the limit of {} on any number", quote(text), spelled(limits::kNumber));
  }
  return *value;
}

std::int64_t Word::whole_number() const {
  std::int32_t plain = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), plain);
  if (error == std::errc() && stop == text.data() + text.size()) return plain;

  constexpr double kLargestExact = 0x1p53;
  const double value = number();
  if (value != std::floor(value)) fail(location, "{} is not a whole number", quote(text));
  return static_cast<std::int64_t>(std::clamp(value, -kLargestExact, kLargestExact));
}

Word Attribute::word() const { return {trim(value), location}; }

const Attribute* Element::find_attribute(std::string_view wanted) const {
  return find_named(attributes, wanted);
}

const Element* Element::find(std::string_view child) const { return find_named(children, child); }

const Element* Element::find_filled(std::string_view child) const {
  const Element* const found = find(child);
  return found == nullptr || found->is_blank() ? nullptr : found;
}

const Attribute& Element::attribute(std::string_view wanted) const {
  const Attribute* const found = find_attribute(wanted);
  if (found == nullptr) fail(location, "<{}> needs the attribute '{}'", name, wanted);
  return *found;
}

const Element& Element::child(std::string_view wanted) const {
  const Element* const found = find(wanted);
  if (found == nullptr) fail(location, "<{}> has no <{}>", name, wanted);
  return *found;
}

std::string_view Element::attribute_text(std::string_view wanted) const {
  const Attribute* const found = find_attribute(wanted);
  return found == nullptr ? std::string_view() : trim(found->value);
}

bool Element::is_blank() const { return trim(text).empty(); }

Word Element::phrase() const { return {trim(text), is_blank() ? location : first_words(1).front().location}; }

std::vector<Word> Element::first_words(std::size_t most) const {
  std::vector<Word> found;
  std::string_view rest = text;
  Word last{rest.substr(0, 0), text_location};
  for (std::string_view word = take_word(rest); !word.empty() && found.size() < most;
       word = take_word(rest)) {
    last = {word, advance(last.location, {last.text.data(), word.data()})};
    found.push_back(last);
  }
  return found;
}

std::vector<Word> Element::words(std::size_t count) const {
  std::vector<Word> found = first_words(count + 1);
  if (found.size() == count) return found;
  // A word that is no number, such as "1,2,3", explains more than the count does.
  for (const Word& word : found) static_cast<void>(word.number());
  fail(found.empty() ? location : found.back().location, "<{}> needs {} number{}, but has {}", name, count,
       count == 1 ? "" : "s", found.size() > count ? "more" : std::to_string(found.size()));
}

Word Element::word() const {
  const bool is_bare = !text.empty() && std::ranges::none_of(text, [](char c) { return is_space(c); });
  return is_bare ? Word{text, text_location} : words(1)[0];
}

void Element::read_numbers(std::span<double> values) const {
  const auto is_allowed = [](double value) { return std::abs(value) <= limits::kNumber; };
  if (parse_numbers(text, values) && std::all_of(values.begin(), values.end(), is_allowed)) return;
  // Only a fault needs to know where each word is.
  const std::vector<Word> all = words(values.size());
  std::transform(all.begin(), all.end(), values.begin(), [](const Word& word) { return word.number(); });
}

Vec3d Element::vector() const {
  const auto [x, y, z] = numbers<3>();
  return {x, y, z};
}

}  // namespace glint
