#include "image/encode/bmp.h"

#include <limits>
#include <vector>

#include "base/failure.h"
#include "image/encode/little_endian.h"

namespace glint {
namespace {

/// The bottom row comes first, so the rows wait for it.
class BmpEncoder final : public Encoder {
 public:
  explicit BmpEncoder(const Canvas& canvas) : canvas_(canvas), padded_size_((canvas.row_size() + 3) / 4 * 4) {
    constexpr std::size_t kFileHeader = 14;
    constexpr std::size_t kInfoHeader = 40;
    const std::size_t size = padded_size_ * canvas.height;
    if (size > std::numeric_limits<std::uint32_t>::max() - kFileHeader - kInfoHeader)
      throw Failure("a BMP cannot be over 4 GB");
    std::string header = "BM";
    append_little_endian(header, kFileHeader + kInfoHeader + size, 8);
    append_little_endian(header, kFileHeader + kInfoHeader, 4);
    append_little_endian(header, kInfoHeader, 4);
    append_little_endian(header, canvas.width, 4);
    append_little_endian(header, canvas.height, 4);
    append_little_endian(header, 1, 2);
    append_little_endian(header, 8 * canvas.format.pixel_size(), 6);
    append_little_endian(header, size, 4);
    header.resize(kFileHeader + kInfoHeader);
    canvas.file.write(header);
  }

  void add_rows(std::span<const std::uint8_t> rows) override {
    for (std::size_t start = 0; start < rows.size(); start += canvas_.row_size())
      rows_
          .emplace_back(with_blue_first(rows.subspan(start, canvas_.row_size()), canvas_.format.pixel_size()))
          .resize(padded_size_);
    if (std::ssize(rows_) < canvas_.height) return;
    for (; !rows_.empty(); rows_.pop_back()) canvas_.file.write(rows_.back());
  }

 private:
  Canvas canvas_;
  std::size_t padded_size_;
  std::vector<std::string> rows_;
};

}  // namespace

std::unique_ptr<Encoder> bmp_encoder(const Canvas& canvas) { return std::make_unique<BmpEncoder>(canvas); }

}  // namespace glint
