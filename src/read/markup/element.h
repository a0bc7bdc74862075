/// @file
/// One small element of a scene, such as a camera, and the values in it. All of these throw InputError.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/location.h"
#include "scene/vec3.h"

namespace glint {

/// A piece of the user's text, and where it starts.
struct Word {
  std::string_view text;
  Location location;

  /// Finite, and within limits::kNumber.
  [[nodiscard]] double number() const;
  /// May be written as `800.0`.
  [[nodiscard]] std::int64_t whole_number() const;
};

struct Attribute {
  std::string_view name;
  std::string value;
  Location location;

  [[nodiscard]] Word word() const;
};

/// Names are spelt as the grammar spells them, whatever their case in the file.
struct Element {
  std::string_view name;
  Location location;
  std::vector<Attribute> attributes;
  std::string text;
  Location text_location;
  std::vector<Element> children;

  Element() : Element({}, {}) {}
  Element(std::string_view spelling, Location where)
      : name(spelling), location(where), text_location(where) {}

  /// Null if there is none.
  [[nodiscard]] const Attribute* find_attribute(std::string_view wanted) const;
  [[nodiscard]] const Element* find(std::string_view child) const;
  /// Null too if the child has no text.
  [[nodiscard]] const Element* find_filled(std::string_view child) const;

  [[nodiscard]] const Attribute& attribute(std::string_view wanted) const;
  [[nodiscard]] const Element& child(std::string_view wanted) const;
  /// Trimmed, and empty if there is no such attribute.
  [[nodiscard]] std::string_view attribute_text(std::string_view wanted) const;

  [[nodiscard]] bool is_blank() const;
  /// All of the text, trimmed.
  [[nodiscard]] Word phrase() const;
  [[nodiscard]] std::vector<Word> first_words(std::size_t most) const;
  /// The text must be exactly `count` words.
  [[nodiscard]] std::vector<Word> words(std::size_t count) const;

  /// The text must be exactly as many numbers as `values` holds.
  void read_numbers(std::span<double> values) const;

  template <std::size_t kCount>
  [[nodiscard]] std::array<double, kCount> numbers() const {
    std::array<double, kCount> values{};
    read_numbers(values);
    return values;
  }

  [[nodiscard]] Word word() const;
  [[nodiscard]] double number() const { return numbers<1>()[0]; }
  [[nodiscard]] Vec3d vector() const;
};

}  // namespace glint
