#include "read/pov/language/strings.h"

#include <fast_float/fast_float.h>
#include <algorithm>
#include <ctime>

#include "base/number.h"
#include "base/text.h"
#include "read/pov/language/arrays.h"
#include "read/pov/language/builtin/functions.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/includes.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// An escape that is not known stays as it is, which keeps a Windows path whole.
std::string unescaped(std::string_view text) {
  constexpr std::string_view kLetters = "abfnrtv0\\'\"";
  constexpr std::string_view kMeanings{"\a\b\f\n\r\t\v\0\\'\"", kLetters.size()};
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t escape =
        text[i] == '\\' && i + 1 < text.size() ? kLetters.find(text[i + 1]) : std::string_view::npos;
    result += escape == std::string_view::npos ? text[i] : kMeanings[escape];
    if (escape != std::string_view::npos) ++i;
  }
  return result;
}

int parse_next_count(Parser& parser) {
  return static_cast<int>(
      std::clamp<double>(parse_next_float(parser), -limits::kStringBytes, limits::kStringBytes));
}

/// A negative width pads with zeros, and a negative precision stands for 6.
std::string formatted(double value, int width, int precision) {
  const int digits = precision < 0 ? 6 : precision;
  return width < 0 ? fmt::format("{:0{}.{}f}", value, -width, digits)
                   : fmt::format("{:{}.{}f}", value, std::max(width, 1), digits);
}

std::string parse_vstr(Parser& parser) {
  const int count = std::clamp(parse_next_count(parser), 2, static_cast<int>(Numbers::kColorSize));
  parser.accept(",");
  const Numbers vector = parse_expression(parser);
  parser.accept(",");
  const std::string separator = parse_string(parser);
  const int width = parse_next_count(parser);
  const int precision = parse_next_count(parser);
  std::string result;
  for (int i = 0; i < count; ++i) result += (i > 0 ? separator : "") + formatted(vector[i], width, precision);
  return result;
}

/// 0 if there is none.
double leading_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double number = 0;
  fast_float::from_chars(text.begin(), text.end(), number);
  return number;
}

std::string parse_datetime(Parser& parser) {
  constexpr double kMostDays = 2e6;
  constexpr double kSecondsInDay = 86'400;
  const std::time_t time =
      std::chrono::system_clock::to_time_t(kStartOfDays) +
      std::llround(std::clamp(parse_float(parser), -kMostDays, kMostDays) * kSecondsInDay);
  const std::string format = parser.accept(",") ? parse_string(parser) : "%Y-%m-%d %H:%M:%SZ";
  std::tm fields{};
  gmtime_r(&time, &fields);
  std::array<char, 1024> text{};
  return {text.data(), std::strftime(text.data(), text.size(), format.c_str(), &fields)};
}

void check_length(const std::string& text, Location where) {
  if (text.size() > limits::kStringBytes)
    fail(where, "this string is past the limit of {} bytes", spelled(limits::kStringBytes));
}

std::string parse_string_arguments(Parser& parser, const Token& function) {
  if (function.is("vstr")) return parse_vstr(parser);
  if (function.is("datetime")) return parse_datetime(parser);
  if (function.is("chr")) return {static_cast<char>(parse_next_count(parser))};
  if (function.is("str")) {
    const double value = parse_expression(parser)[0];
    const int width = parse_next_count(parser);
    return formatted(value, width, parse_next_count(parser));
  }
  std::string text = parse_string(parser);
  if (function.is("strlwr")) return lower_case(text);
  if (function.is("strupr"))
    std::ranges::transform(text, text.begin(), [](char c) {
      return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    });
  if (function.is("substr")) {
    const int first = parse_next_count(parser);
    const int count = parse_next_count(parser);
    if (first < 1 || count < 0 || first - 1 + count > std::ssize(text))
      fail(function.location, "substr() reaches outside its string, which counts from 1 to {}", text.size());
    return text.substr(first - 1, count);
  }
  while (function.is("concat") && (parser.accept(",") || starts_string(parser))) {
    text += parse_string(parser);
    check_length(text, function.location);
  }
  return text;
}

double parse_array_query(Parser& parser, const Token& function) {
  const auto* const array = as<Array>(parser.peek_value());
  if (array == nullptr) parser.fail_expecting("an array");
  const std::vector<std::size_t> sizes = array->sizes;
  parser.take();
  if (function.is("dimensions")) return static_cast<double>(sizes.size());
  const int dimension = parse_next_count(parser);
  return dimension >= 1 && dimension <= std::ssize(sizes) ? static_cast<double>(sizes[dimension - 1]) : 0;
}

double parse_query_arguments(Parser& parser, const Token& function) {
  if (function.is("defined")) return parse_is_defined(parser) ? 1 : 0;
  if (function.text.starts_with("dimension")) return parse_array_query(parser, function);
  const std::string text = parse_string(parser);
  if (function.is("strlen"))
    return static_cast<double>(std::ranges::count_if(text, [](char c) { return !is_continuation(c); }));
  if (function.is("asc")) return text.empty() ? 0 : static_cast<unsigned char>(text[0]);
  if (function.is("val")) return leading_number(text);
  if (function.is("file_exists")) return find_include(parser.context(), text, function.location) ? 1 : 0;
  parser.accept(",");
  return std::clamp(text.compare(parse_string(parser)), -1, 1);
}

template <typename ParseArguments>
auto parse_call(Parser& parser, const ParseArguments& parse_arguments) {
  const Token function = parser.take();
  const Parser::Nesting nesting(parser, function.location);
  parser.expect("(");
  auto result = parse_arguments(parser, function);
  parser.expect(")");
  return result;
}

}  // namespace

bool starts_string(Parser& parser) {
  if (parser.peek_slot()) return as<std::string>(parser.peek_value()) != nullptr;
  const Token& token = parser.peek();
  return token.kind == Token::Kind::kString ||
         (token.kind == Token::Kind::kWord &&
          is_listed(token.text, "str vstr concat substr strupr strlwr chr datetime"));
}

std::string parse_string(Parser& parser) {
  if (!starts_string(parser)) parser.fail_expecting("a string");
  if (parser.peek().kind == Token::Kind::kString) return unescaped(parser.take().text);
  // Copying this many bytes takes as long as a loop's turn.
  constexpr std::int64_t kBytesPerTurn = 1024;
  const Location where = parser.peek().location;
  std::optional<std::string> text = parser.accept_declared<std::string>();
  if (!text) text = parse_call(parser, parse_string_arguments);
  check_length(*text, where);
  parser.count_turns(where, "this string", std::ssize(*text) / kBytesPerTurn);
  return *text;
}

bool is_query(std::string_view name) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"defined", "dimensions", "dimension_size", "strlen", "strcmp", "asc", "val", "file_exists"});
  return std::ranges::find(kNames, name) != kNames.end();
}

double parse_query(Parser& parser) { return parse_call(parser, parse_query_arguments); }

}  // namespace glint::pov
