#include "image/encode/targa.h"

#include "base/failure.h"
#include "image/encode/little_endian.h"

namespace glint {
namespace {

class TargaEncoder final : public Encoder {
 public:
  explicit TargaEncoder(const Canvas& canvas) : canvas_(canvas), pixel_size_(canvas.format.pixel_size()) {
    constexpr int kTopRowFirst = 0x20;
    if (std::max(canvas.width, canvas.height) > 0xFFFF)
      throw Failure("a Targa cannot have over 65,535 pixels a side");
    std::string header(12, '\0');
    header[2] = has_runs() ? 10 : 2;
    append_little_endian(header, canvas.width, 2);
    append_little_endian(header, canvas.height, 2);
    append_little_endian(header, 8 * pixel_size_, 1);
    append_little_endian(header, kTopRowFirst + (canvas.format.has_alpha ? 8 : 0), 1);
    canvas.file.write(header);
  }

  void add_rows(std::span<const std::uint8_t> rows) override {
    const std::string pixels = with_blue_first(rows, pixel_size_);
    if (!has_runs()) return canvas_.file.write(pixels);
    std::string packets;
    for (std::size_t start = 0; start < pixels.size(); start += canvas_.row_size())
      pack_row(std::string_view(pixels).substr(start, canvas_.row_size()), packets);
    canvas_.file.write(packets);
  }

 private:
  [[nodiscard]] bool has_runs() const { return canvas_.format.kind == PictureFormat::kRleTarga; }

  /// A packet is up to 128 pixels, which are either all the same or all listed.
  void pack_row(std::string_view row, std::string& packets) const {
    constexpr std::size_t kLongest = 128;
    while (!row.empty()) {
      const auto pixel = [&](std::size_t i) { return row.substr(i * pixel_size_, pixel_size_); };
      const std::size_t most = std::min(row.size() / pixel_size_, kLongest);
      const bool is_run = pixel(0) == pixel(1);
      std::size_t count = 1;
      while (count < most && (is_run ? pixel(count) == pixel(0) : pixel(count) != pixel(count + 1))) ++count;
      packets += static_cast<char>((is_run ? kLongest : 0) + count - 1);
      packets += row.substr(0, (is_run ? 1 : count) * pixel_size_);
      row.remove_prefix(count * pixel_size_);
    }
  }

  Canvas canvas_;
  std::size_t pixel_size_;
};

}  // namespace

std::unique_ptr<Encoder> targa_encoder(const Canvas& canvas) {
  return std::make_unique<TargaEncoder>(canvas);
}

}  // namespace glint
