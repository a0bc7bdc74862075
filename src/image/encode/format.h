/// @file
/// The forms that a picture file can take.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace glint {

enum class PpmStyle { kBinary, kText };

struct PictureFormat {
  enum Kind { kPpm, kTextPpm, kPng, kJpeg, kTarga, kRleTarga, kBmp, kExr, kRadiance };

  Kind kind = kPpm;
  int bits = 8;                 ///< For each sample, up to 16. Only 8 unless can_be_deep().
  bool has_alpha = false;       ///< Only if can_hold_alpha().
  bool is_grey = false;         ///< Only if can_be_deep().
  std::optional<double> gamma;  ///< If set, light is encoded by its inverse power, and not as sRGB.
  bool keeps_hue = false;       ///< Too bright a pixel is dimmed as a whole.
  int jpeg_quality = 95;

  [[nodiscard]] bool holds_floats() const { return kind == kExr || kind == kRadiance; }
  [[nodiscard]] bool can_be_deep() const { return kind == kPng || kind == kPpm; }
  [[nodiscard]] bool can_hold_alpha() const {
    return kind == kPng || kind == kTarga || kind == kRleTarga || kind == kBmp || kind == kExr;
  }

  /// Whether its rows are those of a Picture.
  [[nodiscard]] bool is_plain() const {
    return !holds_floats() && bits == 8 && !has_alpha && !is_grey && !gamma;
  }

  /// In a row, a pixel is its grey or its red, green and blue, and then any alpha. A sample of two bytes has
  /// the high one first.
  [[nodiscard]] std::size_t sample_size() const { return bits > 8 ? 2 : 1; }
  [[nodiscard]] std::size_t pixel_size() const {
    return sample_size() * ((is_grey ? 1 : 3) + (has_alpha ? 1 : 0));
  }

  /// The sample for white. Only a PPM can state one that does not fill its bytes.
  [[nodiscard]] int max_value() const { return (1 << (kind == kPpm ? bits : 8 * sample_size())) - 1; }
};

/// By the ending of the name. It is a PPM if that is not known.
PictureFormat format_named(std::string_view path, PpmStyle style = PpmStyle::kBinary);

/// The same for a picture that is bytes already, which gets a PPM in place of floats.
PictureFormat byte_format_named(std::string_view path, PpmStyle style = PpmStyle::kBinary);

/// A warning, if the name promises another format than the PPM that byte_format_named() gives it.
std::optional<std::string> misleading_name_warning(const std::string& path);

}  // namespace glint
