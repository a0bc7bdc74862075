#include "read/markup/json_stream.h"

#include <simdjson.h>

#include <algorithm>

#include "base/text.h"
#include "read/context.h"
#include "read/diagnostics.h"
#include "read/markup/json_comments.h"
#include "scene/limits.h"

namespace glint {
namespace {

namespace json = simdjson::ondemand;

/// The first string that does not end on its line. simdjson finds that there is one, but not where.
const char* find_broken_string(std::string_view text) {
  const char* opening = nullptr;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') opening = opening == nullptr ? &text[i] : nullptr;
    if (opening != nullptr && static_cast<unsigned char>(text[i]) < ' ') break;
    if (text[i] == '\\') ++i;
  }
  return opening != nullptr ? opening : text.data();
}

// The recursion is as deep as the file's brackets, which are limited.
class JsonStream {
 public:
  JsonStream(std::string_view text, ElementSink& sink) : text_(text), sink_(sink), cursor_(text.data()) {}

  void run(std::size_t capacity) {
    const simdjson::error_code error = parser_.iterate(text_, capacity).get(document_);
    if (error == simdjson::UNCLOSED_STRING || error == simdjson::UNESCAPED_CHARS) {
      fail(locate(find_broken_string(text_)),
           "this string is not closed on its line: is the file cut short?");
    }
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    if (error != simdjson::SUCCESS) fail({}, "broken JSON: {}", simdjson::error_message(error));
    if (!trim(text_).ends_with('}')) fail_cut_short();
    read_root();
  }

 private:
  void read_root() {
    bool found = false;
    for (auto result : take(document_.get_object())) {
      json::field field = take(result);
      const Location where = locate(field.key().raw() - 1);
      const std::string_view name = take(field.unescaped_key());
      if (!found && !equal_ignoring_case(name, "Scene")) {
        fail_as_no_scene(where, fmt::format("JSON that starts with {}, not \"Scene\",", quote(name)));
      }
      if (found) {
        fail(where, "the outermost object must hold just \"Scene\", not {}", quote(name));
      }
      found = true;
      read_element(name, where, field.value(), 1);
    }
    if (!found) fail_as_no_scene({}, "JSON with no \"Scene\"");
    const char* rest = nullptr;
    if (document_.current_location().get(rest) == simdjson::SUCCESS) {
      fail(locate(rest), "broken JSON: there is more text after the scene");
    }
  }

  template <typename T>
  T take(simdjson::simdjson_result<T> result) {
    T value{};
    const simdjson::error_code error = std::move(result).get(value);
    if (error == simdjson::SUCCESS) return value;
    const char* place = nullptr;
    if (document_.current_location().get(place) != simdjson::SUCCESS || place >= text_.end()) {
      fail_cut_short();
    }
    fail(locate(place), "broken JSON: {}",
         error == simdjson::TAPE_ERROR ? "a comma, colon, quote or bracket is missing or out of place"
                                       : simdjson::error_message(error));
  }

  /// What JSON forbids of numbers, such as `.5`, `+1` or `NaN`, is left for the reader to take or refuse.
  json::json_type type_of(json::value value) {
    const bool is_odd_number = value.raw_json_token().find_first_of("+.NIi") == 0;
    return is_odd_number ? json::json_type::number : take(value.type());
  }

  [[noreturn]] void fail_cut_short() {
    fail(locate(trim(text_).end()), "the file is cut short: its last '}}' is missing");
  }

  /// Counts on from the last place, so the whole file is counted once.
  Location locate(const char* place) {
    if (place < cursor_) {
      cursor_ = text_.data();
      location_ = {};
    }
    location_ = advance(location_, {cursor_, place});
    cursor_ = place;
    return location_;
  }

  void read_element(std::string_view name, Location where, json::value value, int depth) {
    if (depth > limits::kNesting) fail(where, "brackets are nested past the limit of {}", limits::kNesting);
    const json::json_type type = type_of(value);
    if (type == json::json_type::array) return read_array(name, where, value, depth);
    sink_.open(name, where);
    if (type == json::json_type::object) {
      read_members(value, depth);
    } else {
      read_text(value, depth);
    }
    sink_.close();
  }

  void read_array(std::string_view name, Location where, json::value array, int depth) {
    bool in_numbers = false;
    for (auto result : take(array.get_array())) {
      json::value item = take(result);
      const bool is_number = type_of(item) == json::json_type::number;
      if (in_numbers && !is_number) sink_.close();
      if (!in_numbers && is_number) sink_.open(name, where);
      in_numbers = is_number;
      if (is_number) {
        read_text(item, depth);
      } else {
        read_element(name, locate(item.raw_json_token().data()), item, depth + 1);
      }
    }
    if (in_numbers) sink_.close();
  }

  void read_members(json::value object, int depth) {
    for (auto result : take(object.get_object())) {
      json::field field = take(result);
      const Location where = locate(field.key().raw() - 1);
      const std::string_view key = take(field.unescaped_key());
      if (equal_ignoring_case(key, "_data")) {
        read_text(field.value(), depth + 1);
      } else if (key.starts_with('_')) {
        sink_.attribute(key.substr(1), scalar(field.value()), where);
      } else {
        read_element(key, where, field.value(), depth + 1);
      }
    }
  }

  void read_text(json::value value, int depth) {
    const std::string_view token = trim(value.raw_json_token());
    if (token.starts_with('[') && depth <= limits::kNesting) {
      for (auto item : take(value.get_array())) read_text(take(item), depth + 1);
      return;
    }
    const bool is_string = token.starts_with('"');
    sink_.begin_text(locate(token.data() + (is_string ? 1 : 0)));
    if (token.find('\\') == std::string_view::npos) return sink_.text(scalar(value));
    // An escaped line break is not one in the file, and must not be counted as one.
    std::string text(scalar(value));
    std::replace(text.begin(), text.end(), '\n', ' ');
    sink_.text(text);
  }

  /// Numbers stay text, so that they are read and judged exactly as in XML.
  std::string_view scalar(json::value value) {
    const std::string_view token = trim(value.raw_json_token());
    if (token.starts_with('"')) {
      const bool is_plain =
          token.size() >= 2 && token.ends_with('"') && token.find('\\') == std::string_view::npos;
      return is_plain ? token.substr(1, token.size() - 2) : take(value.get_string());
    }
    const json::json_type type = type_of(value);
    if (type == json::json_type::object || type == json::json_type::array) {
      fail(locate(token.data()), "a string or a number is expected here");
    }
    return token == "null" ? std::string_view() : token;
  }

  std::string_view text_;
  ElementSink& sink_;
  json::parser parser_;
  json::document document_;
  const char* cursor_;
  Location location_;  ///< Of the cursor.
};

}  // namespace

void stream_json(TextStream& text, std::size_t expected_size, ElementSink& sink) {
  BulkArray<char> all = text.read_all(expected_size, simdjson::SIMDJSON_PADDING);
  const std::size_t size = all.size();
  // JSON forbids a tab inside a string, where people put them between numbers.
  for (char& c : all) c = c == '\t' ? ' ' : c;
  blank_comments(all);
  all.resize(size + simdjson::SIMDJSON_PADDING, ' ');
  JsonStream({all.data(), size}, sink).run(all.size());
}

}  // namespace glint
