#include "read/pov/language/lexer.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>

#include "base/text.h"
#include "read/diagnostics.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// DOS editors end a file with this.
constexpr char kControlZ = 0x1A;

/// The commonest come first.
constexpr auto kDirectives = std::to_array<std::string_view>(
    {"end",    "declare", "local",   "if",         "else",   "while",   "ifdef",
     "ifndef", "elseif",  "include", "version",    "undef",  "break",   "case",
     "debug",  "default", "error",   "fclose",     "fopen",  "for",     "macro",
     "range",  "read",    "render",  "statistics", "switch", "warning", "write"});

constexpr auto kIsInWord = [] {
  std::array<bool, 256> table{};
  for (char c = 0; c < 127; ++c) table[c] = is_letter(c) || is_digit(c) || c == '_';
  return table;
}();

/// Or the start of a directive, which may give one.
bool is_operator(char c) { return c == '+' || c == '-' || c == '*' || c == '/' || c == '.' || c == '#'; }

[[gnu::flatten, gnu::noinline]] std::size_t read_any_number(std::string_view text, double& number) {
  return fast_float::from_chars(text.begin(), text.end(), number).ptr - text.begin();
}

/// Returns its length, or 0 if none starts the text. With up to 15 digits and no exponent, one division is
/// exact (Clinger, 1990), and takes half as long as the library does.
std::size_t read_number(std::string_view text, double& number) {
  static constexpr std::array kPowersOfTen{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                           1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const bool is_negative = text.starts_with('-');
  const char* at = text.begin() + (is_negative ? 1 : 0);
  std::uint64_t digits = 0;
  const auto take_digits = [&] {
    const char* const first = at;
    for (; at != text.end() && is_digit(*at); ++at) digits = 10 * digits + (*at - '0');
    return static_cast<std::size_t>(at - first);
  };
  const std::size_t wholes = take_digits();
  const bool has_point = at != text.end() && *at == '.';
  at += has_point ? 1 : 0;
  const std::size_t decimals = take_digits();
  if (wholes == 0 || wholes + decimals >= kPowersOfTen.size() || at == text.end() || to_lower(*at) == 'e')
    return read_any_number(text, number);
  const auto whole = static_cast<double>(static_cast<std::int64_t>(digits));
  number = std::copysign(has_point ? whole / kPowersOfTen[decimals] : whole, is_negative ? -1.0 : 1.0);
  return at - text.begin();
}

}  // namespace

[[gnu::flatten, gnu::noinline]] void Lexer::next(Token& token) {
  do {
    scan(token);
  } while (token.is("#"));
}

char Lexer::next_character() const {
  Lexer ahead = *this;
  ahead.skip_blanks();
  return ahead.rest_.empty() ? '\0' : ahead.rest_[0];
}

bool Lexer::take_character(char wanted) {
  if (!rest_.starts_with(wanted)) skip_blanks();
  if (!rest_.starts_with(wanted)) return false;
  rest_.remove_prefix(1);
  ++location_.column;
  return true;
}

[[gnu::flatten]] std::size_t Lexer::take_plain_parts(std::span<double> parts) {
  std::string_view rest = rest_;
  const auto skip_spaces = [&] {
    while (rest.starts_with(' ')) rest.remove_prefix(1);
  };
  std::size_t count = 0;
  for (char after = ','; after != '>'; rest.remove_prefix(1)) {
    if (after != ',' || count == parts.size()) return 0;
    skip_spaces();
    const std::size_t length = read_number(rest, parts[count]);
    if (length == 0 || !(std::abs(parts[count++]) <= limits::kNumber)) return 0;
    rest.remove_prefix(length);
    skip_spaces();
    if (rest.empty()) return 0;
    after = rest[0];
  }
  if (count < 2 || rest.starts_with('=')) return 0;
  location_.column += rest.data() - rest_.data();
  rest_ = rest;
  return count;
}

[[gnu::flatten]] bool Lexer::take_plain_vector(std::span<double> parts) {
  Lexer ahead = *this;
  ahead.take_character(',');
  if (!ahead.take_character('<') || ahead.take_plain_parts(parts) != parts.size()) return false;
  ahead.skip_blanks();
  if (ahead.rest_.empty() || is_operator(ahead.rest_[0])) return false;
  *this = ahead;
  return true;
}

[[gnu::flatten]] bool Lexer::take_plain_item(double& number) {
  Lexer ahead = *this;
  if (!ahead.take_character(',')) return false;
  ahead.skip_blanks();
  const std::size_t length = read_number(ahead.rest_, number);
  ahead.rest_.remove_prefix(length);
  ahead.location_.column += length;
  if (length == 0 || !(std::abs(number) <= limits::kNumber) || !ahead.ends_expression()) return false;
  *this = ahead;
  return true;
}

bool Lexer::ends_expression() const {
  const char* const next = std::find_if_not(rest_.begin(), rest_.end(), is_space);
  // A word may be a macro that gives an operator.
  return next != rest_.end() && !is_operator(*next) && !is_letter(*next) && *next != '_' &&
         *next != kControlZ;
}

void Lexer::scan(Token& token) {
  const char* const last_end = rest_.data();
  skip_blanks();
  token.location.file = location_.file;
  token.location.line = location_.line;
  token.location.column = location_.column;
  if (rest_.empty()) return take(token, Token::Kind::kEnd, 0);
  const char first = rest_[0];
  const char second = rest_.size() > 1 ? rest_[1] : '\0';
  if (is_digit(first) || (first == '.' && is_digit(second)))
    return take(token, Token::Kind::kNumber, read_number(rest_, token.number));
  if (is_letter(first) || first == '_') return take(token, Token::Kind::kWord, word_length());
  if (first == '"') return take_string(token);
  token.is_prefix = rest_.data() != last_end && !is_space(second);
  const bool is_pair = second == '=' && (first == '<' || first == '>' || first == '!');
  take(
      token, Token::Kind::kSymbol,
      is_pair ? 2 : (static_cast<signed char>(first) > 0 ? 1 : std::max<std::size_t>(utf8_length(rest_), 1)));
  if (first != '#') return;
  skip_blanks();
  // Before anything but a directive's name, POV-Ray passes over a '#'.
  const std::string_view word = rest_.substr(0, word_length());
  if (std::ranges::find(kDirectives, word) != kDirectives.end())
    take(token, Token::Kind::kDirective, word.size());
}

void Lexer::skip_blanks() {
  while (!rest_.empty()) {
    const char first = rest_[0];
    if (first == '\n') {
      ++location_.line;
      location_.column = 1;
      rest_.remove_prefix(1);
    } else if (is_space(first) || first == kControlZ) {
      ++location_.column;
      rest_.remove_prefix(1);
    } else if (first == '/' && rest_.starts_with("//")) {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    } else if (first == '/' && rest_.starts_with("/*")) {
      skip_block_comment();
    } else {
      return;
    }
  }
}

/// These comments nest.
[[gnu::noinline]] void Lexer::skip_block_comment() {
  std::size_t end = 2;
  for (std::size_t depth = 1; depth > 0;) {
    if (end >= rest_.size()) fail(location_, "the file is cut short: this comment is never closed");
    const std::string_view pair = rest_.substr(end, 2);
    if (pair == "/*") ++depth;
    if (pair == "*/") --depth;
    end += pair == "/*" || pair == "*/" ? 2 : 1;
  }
  location_ = advance(location_, rest_.substr(0, end));
  rest_.remove_prefix(end);
}

void Lexer::take(Token& token, Token::Kind kind, std::size_t length) {
  token.kind = kind;
  token.text = {rest_.data(), length};
  rest_.remove_prefix(length);
  location_.column += length;
}

[[gnu::noinline]] void Lexer::take_string(Token& token) {
  std::size_t end = 1;
  for (; end < rest_.size() && rest_[end] != '"'; ++end) {
    if (rest_[end] == '\\' && end + 1 < rest_.size()) ++end;
  }
  if (end == rest_.size()) fail(location_, "the file is cut short: this string is never closed");
  token.kind = Token::Kind::kString;
  token.text = rest_.substr(1, end - 1);
  location_ = advance(location_, rest_.substr(0, end + 1));
  rest_.remove_prefix(end + 1);
}

std::size_t Lexer::word_length() const {
  return std::find_if(rest_.begin(), rest_.end(),
                      [](char c) { return !kIsInWord[static_cast<unsigned char>(c)]; }) -
         rest_.begin();
}

}  // namespace glint::pov
