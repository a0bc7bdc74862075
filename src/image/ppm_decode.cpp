#include <fmt/core.h>

#include <algorithm>

#include "base/failure.h"
#include "base/number.h"
#include "base/text.h"
#include "image/ppm.h"
#include "scene/camera.h"

namespace glint {
namespace {

constexpr unsigned kLargestValue = 65'535;

class PpmDecoder {
 public:
  explicit PpmDecoder(std::string_view bytes) : rest_(bytes) {}

  Picture decode() {
    const std::string_view magic = next_word();
    if (magic != "P3" && magic != "P6") throw Failure("it is not a P3 or P6 picture");
    const unsigned width = next_number("width");
    const unsigned height = next_number("height");
    check_picture_size(width, height);
    maximum_ = next_number("maximum value");
    if (maximum_ == 0 || maximum_ > kLargestValue) throw Failure("its maximum value must be from 1 to 65535");

    const bool binary = magic == "P6";
    const std::size_t values = std::size_t{3} * width * height;
    const std::size_t least_size = binary && maximum_ < 256 ? values : 2 * values;
    if (binary) skip_end_of_header(least_size);
    if (rest_.size() < least_size) {
      throw Failure(fmt::format("it is cut short: {} by {} pixels do not fit", width, height));
    }

    Picture picture = Picture::blank(static_cast<int>(width), static_cast<int>(height));
    for (std::uint8_t& byte : picture.bytes) {
      byte = to_byte(binary ? next_binary() : next_number("next pixel"));
    }
    return picture;
  }

 private:
  void skip_comment() {
    if (rest_.starts_with('#')) rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
  }

  /// One white-space character ends the header. Windows' CRLF does too, where the size shows it to be that.
  void skip_end_of_header(std::size_t raster_size) {
    skip_comment();
    const bool crlf = rest_.starts_with("\r\n") && rest_.size() >= raster_size + 2;
    rest_.remove_prefix(std::min<std::size_t>(crlf ? 2 : 1, rest_.size()));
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

  unsigned next_binary() {
    unsigned value = 0;
    for (int i = maximum_ < 256 ? 1 : 2; i > 0; --i, rest_.remove_prefix(1)) {
      value = value << 8U | static_cast<unsigned char>(rest_.front());
    }
    return value;
  }

  [[nodiscard]] std::uint8_t to_byte(unsigned value) const {
    if (value > maximum_) {
      throw Failure(fmt::format("it holds the value {}, above its maximum of {}", value, maximum_));
    }
    return static_cast<std::uint8_t>(maximum_ == 255 ? value : (value * 255 + maximum_ / 2) / maximum_);
  }

  std::string_view rest_;
  unsigned maximum_ = 0;
};

}  // namespace

Picture decode_ppm(std::string_view bytes) { return PpmDecoder(bytes).decode(); }

}  // namespace glint
