#include <fmt/format.h>

#include <array>
#include <cstring>

#include "image/ppm.h"

namespace glint {
namespace {

class BinaryEncoder final : public Encoder {
 public:
  explicit BinaryEncoder(const Canvas& canvas) : file_(canvas.file) {
    const std::string header = fmt::format("P{}\n{} {}\n{}\n", canvas.format.is_grey ? 5 : 6, canvas.width,
                                           canvas.height, canvas.format.max_value());
    file_.reserve(header.size() + canvas.row_size() * canvas.height);
    file_.write(header);
  }

  void add_rows(std::span<const std::uint8_t> rows) override {
    file_.write({reinterpret_cast<const char*>(rows.data()), rows.size()});
  }

 private:
  OutputFile& file_;
};

/// A value's digits and the space after them.
struct Numeral {
  std::array<char, 4> text;
  std::uint32_t length;
};

constexpr std::array<Numeral, 256> kNumerals = [] {
  std::array<Numeral, 256> numerals{};
  for (int value = 0; value < 256; ++value) {
    auto& [text, length] = numerals[value];
    for (const int unit : {100, 10, 1}) {
      if (value >= unit || unit == 1) text[length++] = static_cast<char>('0' + value / unit % 10);
    }
    text[length++] = ' ';
  }
  return numerals;
}();

class TextEncoder final : public Encoder {
 public:
  explicit TextEncoder(const Canvas& canvas) : file_(canvas.file), row_size_(canvas.row_size()) {
    file_.write(fmt::format("P3\n{} {}\n255\n", canvas.width, canvas.height));
    text_.resize(kBufferSize + sizeof(Numeral::text) * row_size_);
  }

  void add_rows(std::span<const std::uint8_t> rows) override {
    char* end = text_.data();
    for (std::size_t start = 0; start < rows.size(); start += row_size_) {
      end = print_row(rows.subspan(start, row_size_), end);
      if (end < text_.data() + kBufferSize && start + row_size_ < rows.size()) continue;
      file_.write({text_.data(), end});
      end = text_.data();
    }
  }

 private:
  /// Five whole pixels are at most 60 characters, within the format's 70.
  static constexpr std::size_t kValuesPerLine = 15;
  /// Small enough to stay in the cache until it is written.
  static constexpr std::size_t kBufferSize = 128 << 10;

  static char* print_row(std::span<const std::uint8_t> row, char* end) {
    for (std::size_t start = 0; start < row.size(); start += kValuesPerLine) {
      for (const std::uint8_t value : row.subspan(start, std::min(kValuesPerLine, row.size() - start))) {
        const Numeral& numeral = kNumerals[value];
        std::memcpy(end, numeral.text.data(), numeral.text.size());
        end += numeral.length;
      }
      end[-1] = '\n';
    }
    return end;
  }

  OutputFile& file_;
  std::size_t row_size_;
  BulkArray<char> text_;
};

}  // namespace

std::unique_ptr<Encoder> binary_ppm_encoder(const Canvas& canvas) {
  return std::make_unique<BinaryEncoder>(canvas);
}

std::unique_ptr<Encoder> text_ppm_encoder(const Canvas& canvas) {
  return std::make_unique<TextEncoder>(canvas);
}

}  // namespace glint
