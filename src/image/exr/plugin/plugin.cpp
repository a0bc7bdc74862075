#include "image/exr/plugin/plugin.h"

#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace glint {
namespace {

class MemoryStream final : public Imf::IStream {
 public:
  explicit MemoryStream(std::string_view bytes) : IStream("picture"), bytes_(bytes) {}

  bool read(char* buffer, int count) override {
    if (count < 0 || at_ > bytes_.size() ||
        bytes_.copy(buffer, count, at_) != static_cast<std::size_t>(count))
      throw std::runtime_error("the file is cut short");
    return (at_ += count) < bytes_.size();
  }

  std::uint64_t tellg() override { return at_; }
  void seekg(std::uint64_t at) override { at_ = at; }

 private:
  std::string_view bytes_;
  std::uint64_t at_ = 0;
};

/// Returns the window's width.
std::ptrdiff_t checked_width(const Imath::Box2i& window, std::span<Color> pixels) {
  const std::ptrdiff_t width = std::ptrdiff_t{1} + window.max.x - window.min.x;
  if (width * (std::ptrdiff_t{1} + window.max.y - window.min.y) != std::ssize(pixels))
    throw std::runtime_error("its header gives two sizes");
  return width;
}

void read_channels(Imf::IStream& stream, const ExrChannels& channels, std::span<Color> pixels) {
  Imf::InputFile file(stream, 0);
  const Imath::Box2i window = file.header().dataWindow();
  const std::size_t row_size = checked_width(window, pixels) * sizeof(Color);
  const std::array starts{&pixels[0].x, &pixels[0].y, &pixels[0].z};
  const bool is_grey = channels.names[0] == channels.names[1];
  Imf::FrameBuffer frame;
  for (std::size_t i = 0; i < (is_grey ? 1 : starts.size()); ++i)
    frame.insert(channels.names[i], Imf::Slice::Make(Imf::FLOAT, starts[i], window, sizeof(Color), row_size));
  file.setFrameBuffer(frame);
  file.readPixels(window.min.y, window.max.y);
  if (is_grey) std::ranges::transform(pixels, pixels.begin(), [](Color pixel) { return all_axes(pixel.x); });
}

void read_with_chroma(Imf::IStream& stream, const ExrChannels& channels, std::span<Color> pixels) {
  Imf::RgbaInputFile file(stream, channels.layer, 0);
  const Imath::Box2i window = file.dataWindow();
  const std::ptrdiff_t width = checked_width(window, pixels);
  std::vector<Imf::Rgba> halves(pixels.size());
  file.setFrameBuffer(Imf::ComputeBasePointer(halves.data(), window), 1, width);
  file.readPixels(window.min.y, window.max.y);
  std::ranges::transform(halves, pixels.begin(), [](const Imf::Rgba& half) {
    return Color{half.r, half.g, half.b};
  });
}

}  // namespace
}  // namespace glint

void glint_read_exr(std::string_view bytes, const glint::ExrChannels& channels,
                    std::span<glint::Color> pixels, std::string& fault) noexcept {
  try {
    glint::MemoryStream stream(bytes);
    (channels.has_chroma ? glint::read_with_chroma : glint::read_channels)(stream, channels, pixels);
  } catch (const std::exception& error) {
    fault = error.what();
  }
}
