#include "read/mesh/ply/header.h"

#include <algorithm>
#include <array>

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "scene/limits.h"

namespace glint::ply {
namespace {

/// Both spellings of each Type, in its order.
constexpr auto kTypeNames = std::to_array<std::array<std::string_view, 2>>({{"char", "int8"},
                                                                            {"uchar", "uint8"},
                                                                            {"short", "int16"},
                                                                            {"ushort", "uint16"},
                                                                            {"int", "int32"},
                                                                            {"uint", "uint32"},
                                                                            {"float", "float32"},
                                                                            {"long", "int64"},
                                                                            {"ulong", "uint64"},
                                                                            {"double", "float64"}});

Type parse_type(std::string_view name, Location where) {
  for (std::size_t i = 0; i < kTypeNames.size(); ++i) {
    if (equal_ignoring_case(name, kTypeNames[i][0]) || equal_ignoring_case(name, kTypeNames[i][1])) {
      return static_cast<Type>(i);
    }
  }
  fail(where, "{} is not a PLY type", quote(name));
}

Encoding parse_encoding(std::string_view name, Location where) {
  if (equal_ignoring_case(name, "ascii")) return Encoding::kAscii;
  if (equal_ignoring_case(name, "binary_little_endian")) return Encoding::kLittleEndian;
  if (equal_ignoring_case(name, "binary_big_endian")) return Encoding::kBigEndian;
  fail(where, "{} is not a PLY format", quote(name));
}

Property parse_property(std::string_view line, Location where) {
  const std::vector<std::string_view> words = split_words(line);
  if (words.size() == 2) return {words[1], parse_type(words[0], where), std::nullopt};
  if (words.size() != 4 || !equal_ignoring_case(words[0], "list")) {
    fail(where, "a property needs a type and a name");
  }
  return {words[3], parse_type(words[2], where), parse_type(words[1], where)};
}

ElementList parse_element(std::string_view line, Location where) {
  const std::string_view name = take_word(line);
  const std::int64_t count = Word{take_word(line), where}.whole_number();
  if (count < 0) fail(where, "the count of {} is negative", quote(name));
  return {name, static_cast<std::size_t>(count), {}, where};
}

/// Takes a line that ends in LF, CRLF or CR. Binary data may start with an LF, so the first line shows which.
class LineReader {
 public:
  explicit LineReader(std::string_view bytes) : rest_(bytes) {
    const std::size_t end = bytes.find_first_of("\r\n");
    if (end != std::string_view::npos && bytes[end] == '\r' && !bytes.substr(end).starts_with("\r\n")) {
      ending_ = '\r';
    }
  }

  std::string_view next() {
    const std::string_view line = rest_.substr(0, rest_.find(ending_));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    return line;
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  char ending_ = '\n';
};

/// So a false count cannot make us allocate more than a few times the file's size.
void check_counts(const Header& header) {
  const bool is_text = header.encoding == Encoding::kAscii;
  std::size_t room = header.body.size() + (is_text ? 1 : 0);
  for (const ElementList& element : header.elements) {
    std::size_t least_size = 0;
    for (const Property& property : element.properties) {
      least_size += is_text ? 2 : size_of(property.length_type.value_or(property.type));
    }
    if (least_size != 0 && element.count > room / least_size) {
      fail(element.location, "the file is cut short: it has no room for {} of {}", element.count,
           quote(element.name));
    }
    if (element.count > limits::kIndex) {
      fail(element.location, "the count of {} is past the limit of {}", quote(element.name),
           spelled(limits::kIndex));
    }
    room -= element.count * least_size;
  }
}

/// Older Blenders write "Created by" with no "comment" before it.
constexpr std::string_view kRemarks = "comment obj_info created";

}  // namespace

Header parse_header(std::string_view bytes, std::uint32_t file) {
  LineReader lines(bytes);
  Location where{file};
  std::string_view first = trim(lines.next());
  for (; first.empty() && !lines.rest().empty(); ++where.line) first = trim(lines.next());
  if (!equal_ignoring_case(first, "ply")) {
    fail({file}, "this is not a PLY file: its first line is not 'ply'");
  }
  std::optional<Encoding> encoding;
  std::vector<ElementList> elements;
  std::vector<Mention> images;
  for (;;) {
    ++where.line;
    if (lines.rest().empty()) fail(where, "the file is cut short: its header has no 'end_header'");
    std::string_view line = lines.next();
    const std::string_view keyword = take_word(line);
    const auto is = [&](std::string_view name) { return equal_ignoring_case(keyword, name); };
    if (is("end_header")) break;
    if (is("format")) {
      encoding = parse_encoding(take_word(line), where);
    } else if (is("element")) {
      elements.push_back(parse_element(line, where));
    } else if (is("property") && !elements.empty()) {
      elements.back().properties.push_back(parse_property(line, where));
    } else if (is("comment") && equal_ignoring_case(take_word(line), "TextureFile")) {
      images.push_back({std::string(trim(line)), where});
    } else if (!keyword.empty() && !is_listed(lower_case(keyword), kRemarks)) {
      fail(where, "{} does not belong here in a PLY header", quote(keyword));
    }
  }
  if (!encoding) fail(where, "the header has no 'format' line");
  Header header{*encoding, std::move(elements), lines.rest(), {file, where.line + 1}, std::move(images)};
  check_counts(header);
  return header;
}

}  // namespace glint::ply
