/// @file
/// Small operations on text. None depends on the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace glint {

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

/// True for the second and later bytes of a UTF-8 character.
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::string_view trim(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

std::string lower_case(std::string_view text);

/// Whether `word` is one of the words of `list`, which has spaces between them.
bool is_listed(std::string_view word, std::string_view list);

/// What follows the last point of a path's last part, in lower case. Empty if there is no point.
std::string extension_of(std::string_view path);

/// Removes the first word from `text` and returns it. Empty when there is none.
std::string_view take_word(std::string_view& text);
std::vector<std::string_view> split_words(std::string_view text);

/// The bytes in the UTF-8 character that starts `text`, or 0 if it is not valid UTF-8.
std::size_t utf8_length(std::string_view text);

/// `text` with control characters and broken UTF-8 escaped, so that a terminal only shows it.
std::string printable(std::string_view text);

/// `text` in single quotes for a message, shortened if it is long.
std::string quote(std::string_view text);

/// The name that `word` is most likely a misspelling of. `names` must not be empty.
std::string_view nearest_name(std::string_view word, const std::vector<std::string_view>& names);

}  // namespace glint
