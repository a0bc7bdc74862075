/// @file
/// The values in a PLY file's body, one after another. Both readers have the same members.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"
#include "read/mesh/ply/header.h"

namespace glint::ply {

class TextValues {
 public:
  explicit TextValues(const Header& header)
      : header_(header), rest_(header.body), word_(rest_.substr(0, 0)) {}

  double next(Type type) {
    skip(type);
    const std::optional<double> value = parse_any_number(word_);
    if (!value) fail(location(), "{}", number_fault(word_));
    return *value;
  }

  void skip(Type /*type*/) {
    const std::string_view word = take_word(rest_);
    if (word.empty()) fail(location(), "the file is cut short: it holds fewer values than its header says");
    word_ = word;
  }

  /// The place of the last value, which is quick to take and slow to turn into a location.
  using Mark = const char*;
  [[nodiscard]] Mark mark() const { return word_.data(); }
  [[nodiscard]] Location location(Mark place) const {
    return advance(header_.body_location, {header_.body.data(), place});
  }
  [[nodiscard]] Location location() const { return location(mark()); }

  void start(const ElementList& /*element*/) {}

  /// Where data goes on after all that has been read.
  [[nodiscard]] std::optional<Location> surplus() const {
    const std::size_t at = rest_.find_first_not_of(" \t\r\n\x1A");
    if (at == std::string_view::npos || rest_[at] == '\0') return std::nullopt;
    return location(rest_.data() + at);
  }

  /// The unread bytes, if they are numbers as this machine keeps them. Otherwise null.
  std::string_view* native_bytes() { return nullptr; }

 private:
  const Header& header_;
  std::string_view rest_;
  std::string_view word_;
};

template <std::endian kOrder>
class BinaryValues {
 public:
  explicit BinaryValues(const Header& header) : rest_(header.body) {}

  double next(Type type) {
    switch (type) {
      case Type::kInt8: return take<std::int8_t>();
      case Type::kUint8: return take<std::uint8_t>();
      case Type::kInt16: return take<std::int16_t>();
      case Type::kUint16: return take<std::uint16_t>();
      case Type::kInt32: return take<std::int32_t>();
      case Type::kUint32: return take<std::uint32_t>();
      case Type::kFloat32: return take<float>();
      case Type::kInt64: return static_cast<double>(take<std::int64_t>());
      case Type::kUint64: return static_cast<double>(take<std::uint64_t>());
      case Type::kFloat64: break;
    }
    return take<double>();
  }

  void skip(Type type) { claim(size_of(type)); }

  /// Binary data has no lines, so this is the header's line for the current element.
  using Mark = Location;
  [[nodiscard]] Mark mark() const { return location_; }
  [[nodiscard]] Location location(Mark place) const { return place; }
  [[nodiscard]] Location location() const { return location_; }

  void start(const ElementList& element) { location_ = element.location; }

  [[nodiscard]] std::optional<Location> surplus() const {
    return trim(rest_).empty() ? std::nullopt : std::optional(location_);
  }

  std::string_view* native_bytes() { return kOrder == std::endian::native ? &rest_ : nullptr; }

 private:
  const char* claim(std::size_t size) {
    if (rest_.size() < size) {
      fail(location_, "the file is cut short inside the data of this element");
    }
    rest_.remove_prefix(size);
    return rest_.data() - size;
  }

  template <typename T>
  T take() {
    std::array<char, sizeof(T)> bytes{};
    std::memcpy(bytes.data(), claim(sizeof(T)), sizeof(T));
    if constexpr (kOrder != std::endian::native) std::reverse(bytes.begin(), bytes.end());
    return std::bit_cast<T>(bytes);
  }

  std::string_view rest_;
  Location location_;
};

}  // namespace glint::ply
