#include <fmt/format.h>

#include <algorithm>

#include "base/failure.h"
#include "base/number.h"
#include "base/text.h"
#include "image/ppm.h"
#include "scene/camera.h"
#include "scene/limits.h"

namespace glint {
namespace {

constexpr unsigned kLargestValue = 65'535;

class PpmDecoder {
 public:
  PpmDecoder(std::string_view bytes, Flaws* flaws) : rest_(bytes), flaws_(flaws) {}

  bool has_magic() {
    const std::string_view magic = next_word();
    binary_ = magic == "P6";
    return binary_ || magic == "P3";
  }

  Picture decode() {
    if (!has_magic()) throw Failure("it is not a P3 or P6 picture");
    const auto [width, height] = read_header(3, limits::kPicturePixels);
    Picture picture = Picture::blank(static_cast<int>(width), static_cast<int>(height));
    width_ = width;
    for (std::size_t i = 0; i < picture.bytes.size(); ++i) picture.bytes[i] = to_byte(next_value(), i);
    if (flaws_ != nullptr) describe_flaws();
    return picture;
  }

  HeightPicture decode_greys(std::int64_t most_pixels) {
    binary_ = next_word() == "P5";
    const auto [width, height] = read_header(1, most_pixels);
    HeightPicture picture{static_cast<int>(width), static_cast<int>(height),
                          BulkArray<std::uint16_t>(std::size_t{1} * width * height)};
    for (std::uint16_t& level : picture.levels)
      level = static_cast<std::uint16_t>(
          std::min(next_value() * kLargestValue / maximum_, double{kLargestValue}));
    return picture;
  }

 private:
  /// Returns the width and the height.
  std::pair<unsigned, unsigned> read_header(std::size_t channels, std::int64_t most_pixels) {
    const unsigned width = next_number("width");
    const unsigned height = next_number("height");
    check_picture_size(width, height, most_pixels);
    maximum_ = next_number("maximum value");
    if (maximum_ == 0 || maximum_ > kLargestValue) throw Failure("its maximum value must be from 1 to 65535");

    const std::size_t values = channels * width * height;
    const std::size_t least_size = binary_ && maximum_ < 256 ? values : 2 * values;
    if (binary_) skip_end_of_header(least_size);
    if (rest_.size() < least_size) {
      throw Failure(fmt::format("it is cut short: {} by {} pixels do not fit", width, height));
    }

    return {width, height};
  }

  void skip_comment() {
    if (rest_.starts_with('#')) rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
  }

  /// One white-space character ends the header. Windows' CRLF does too, where the size shows it to be that.
  void skip_end_of_header(std::size_t raster_size) {
    skip_comment();
    const bool crlf = rest_.starts_with("\r\n") && rest_.size() >= raster_size + 2;
    rest_.remove_prefix(std::min<std::size_t>(crlf ? 2 : 1, rest_.size()));
    if (flaws_ != nullptr && crlf && rest_.size() > raster_size) notice_text_mode(rest_.size() - raster_size);
  }

  void notice_text_mode(std::size_t surplus) {
    for (std::size_t at = rest_.find('\n'); at != std::string_view::npos; at = rest_.find('\n', at + 1)) {
      if (at == 0 || rest_[at - 1] != '\r') return;
    }
    if (trim(rest_.substr(rest_.size() - surplus)).empty() && rest_.find('\n') >= rest_.size() - surplus)
      return;
    in_text_mode_ = true;
  }

  void describe_flaws() {
    std::vector<std::string>& notes = flaws_->notes;
    if (!flaws_->strays.empty()) {
      notes.push_back(
          fmt::format("{}; values outside 0 to {}: {}", first_stray_, maximum_, flaws_->strays.size()));
    }
    if (in_text_mode_) {
      notes.emplace_back(
          "it was written in Windows text mode, which puts a byte 13 before each byte 10 and so shifts the "
          "pixels: open the file as binary (\"wb\", or std::ios::binary)");
    } else if (!next_word().empty()) {
      notes.emplace_back("it holds more values than its width and height say, and the rest are ignored");
    }
  }

  std::string_view next_word() {
    for (skip_comment(); !rest_.empty() && is_space(rest_.front()); skip_comment()) rest_.remove_prefix(1);
    const std::string_view word(rest_.begin(), std::find_if(rest_.begin(), rest_.end(),
                                                            [](char c) { return is_space(c) || c == '#'; }));
    rest_.remove_prefix(word.size());
    return word;
  }

  unsigned next_number(std::string_view what) {
    const std::string_view word = next_word();
    if (word.empty()) throw Failure(fmt::format("it is cut short before its {}", what));
    const std::optional<double> value = parse_number(word);
    if (!value || *value < 0 || *value > 1e9 || *value != std::floor(*value)) {
      throw Failure(fmt::format("{} stands where a whole number should give its {}", quote(word), what));
    }
    return static_cast<unsigned>(*value);
  }

  double next_value() {
    if (binary_) return next_binary();
    if (flaws_ == nullptr) return next_number("next pixel");
    const std::string_view word = next_word();
    if (word.ends_with("1.") && rest_.starts_with('#')) {
      take_word(rest_);  // Microsoft's 1.#INF and -1.#IND are no comments.
      return std::nan("");
    }
    if (word.empty()) throw Failure("it is cut short before its next pixel");
    return parse_number(word).value_or(std::nan(""));
  }

  unsigned next_binary() {
    unsigned value = 0;
    for (int i = maximum_ < 256 ? 1 : 2; i > 0; --i, rest_.remove_prefix(1)) {
      value = value << 8U | static_cast<unsigned char>(rest_.front());
    }
    return value;
  }

  std::uint8_t to_byte(double value, std::size_t offset) {
    const double level = value * 255 / maximum_;
    if (value >= 0 && value <= maximum_) return static_cast<std::uint8_t>(std::lround(level));
    const auto place = [&] { return fmt::format("pixel {},{}", offset / 3 % width_, offset / 3 / width_); };
    if (flaws_ == nullptr) {
      throw Failure(fmt::format("{} holds the value {}, above its maximum of {}", place(), value, maximum_));
    }
    if (flaws_->strays.empty()) first_stray_ = fmt::format("{} holds {}", place(), value);
    flaws_->strays.push_back({offset, level});
    return value > 0 ? 255 : 0;
  }

  std::string_view rest_;
  Flaws* flaws_;
  bool binary_ = false;
  bool in_text_mode_ = false;
  std::size_t width_ = 0;
  unsigned maximum_ = 0;
  std::string first_stray_;
};

}  // namespace

bool is_ppm(std::string_view bytes) { return PpmDecoder(bytes, nullptr).has_magic(); }

HeightPicture decode_pgm(std::string_view bytes, std::int64_t most_pixels) {
  return PpmDecoder(bytes, nullptr).decode_greys(most_pixels);
}

Picture decode_ppm(std::string_view bytes, Flaws* flaws) { return PpmDecoder(bytes, flaws).decode(); }

}  // namespace glint
