#include "image/jpeg.h"

#include <turbojpeg.h>
#include <array>

#include "base/failure.h"
#include "base/shared_library.h"
#include "base/text.h"
#include "scene/camera.h"

namespace glint {
namespace {

struct TurboJpeg {
  SharedLibrary library{"libjpeg-turbo", "libturbojpeg.so.0"};
  GLINT_IMPORT(tjCompress2);
  GLINT_IMPORT(tjDecompress2);
  GLINT_IMPORT(tjDecompressHeader3);
  GLINT_IMPORT(tjDestroy);
  GLINT_IMPORT(tjFree);
  GLINT_IMPORT(tjGetErrorCode);
  GLINT_IMPORT(tjGetErrorStr2);
  GLINT_IMPORT(tjInitCompress);
  GLINT_IMPORT(tjInitDecompress);
};

const TurboJpeg& turbo() {
  static const TurboJpeg loaded;
  return loaded;
}

using Handle = std::unique_ptr<void, decltype(&tjDestroy)>;

Handle own(tjhandle handle) {
  if (handle == nullptr) throw std::bad_alloc();
  return {handle, turbo().tjDestroy};
}

std::string reason(const Handle& handle) { return printable(turbo().tjGetErrorStr2(handle.get())); }

/// The library takes a picture whole, so the rows wait for the last.
class JpegEncoder final : public Encoder {
 public:
  explicit JpegEncoder(const Canvas& canvas)
      : file_(canvas.file), picture_{canvas.width, canvas.height}, quality_(canvas.format.jpeg_quality) {
    constexpr int kLongestSide = 65'500;
    if (std::max(canvas.width, canvas.height) > kLongestSide)
      throw Failure("a JPEG cannot have over 65,500 pixels a side");
  }

  void add_rows(std::span<const std::uint8_t> rows) override {
    picture_.bytes.insert(picture_.bytes.end(), rows.begin(), rows.end());
    if (rows.empty() || picture_.bytes.size() < picture_.offset(0, picture_.height)) return;
    // Colour keeps its full resolution, since rendered edges are sharp.

    const Handle handle = own(turbo().tjInitCompress());
    unsigned char* bytes = nullptr;
    unsigned long size = 0;  // NOLINT(google-runtime-int)
    const int status =
        turbo().tjCompress2(handle.get(), picture_.bytes.data(), picture_.width, 0, picture_.height, TJPF_RGB,
                            &bytes, &size, TJSAMP_444, quality_, TJFLAG_ACCURATEDCT);
    const std::unique_ptr<unsigned char, decltype(&tjFree)> owner(bytes, turbo().tjFree);
    if (status != 0) throw Failure("cannot make the JPEG: " + reason(handle));
    file_.write({reinterpret_cast<const char*>(bytes), size});
  }

 private:
  OutputFile& file_;
  Picture picture_;
  int quality_;
};

class JpegDecoder {
 public:
  explicit JpegDecoder(std::string_view bytes)
      : data_(reinterpret_cast<const unsigned char*>(bytes.data())), size_(bytes.size()) {}

  Picture decode(std::int64_t most_pixels, Flaws* flaws) {
    int subsampling = 0;
    int color_space = 0;
    const int status = turbo().tjDecompressHeader3(handle_.get(), data_, size_, &width_, &height_,
                                                   &subsampling, &color_space);
    // The library also fails on a subsampling that it has no name for, though it can decode it.
    if (status != 0 && width_ == 0) throw Failure("bad JPEG data: " + reason(handle_));
    check_picture_size(width_, height_, most_pixels);
    Picture picture = Picture::blank(width_, height_);
    if (color_space != TJCS_CMYK && color_space != TJCS_YCCK) {
      read_pixels(picture.bytes.data(), TJPF_RGB, flaws);
      return picture;
    }
    // Adobe's programs store the inks inverted.
    BulkArray<std::array<std::uint8_t, 4>> inks(picture.bytes.size() / 3);
    read_pixels(inks.front().data(), TJPF_CMYK, flaws);
    for (std::size_t i = 0; i < picture.bytes.size(); ++i) {
      picture.bytes[i] = static_cast<std::uint8_t>((inks[i / 3][i % 3] * inks[i / 3][3] + 127) / 255);
    }
    return picture;
  }

 private:
  /// Many cameras and editors leave harmless faults, which the library reports as it does missing data.
  void read_pixels(std::uint8_t* pixels, int format, Flaws* flaws) {
    const auto succeeds = [&](int flags) {
      return turbo().tjDecompress2(handle_.get(), data_, size_, pixels, width_, 0, height_, format,
                                   flags | TJFLAG_ACCURATEDCT | TJFLAG_LIMITSCANS) == 0;
    };
    if (succeeds(TJFLAG_STOPONWARNING)) return;
    const std::string fault = reason(handle_);
    const bool is_harmless = fault.find("extraneous bytes") != std::string::npos ||
                             fault.starts_with("Warning") || fault.starts_with("Invalid SOS") ||
                             fault.starts_with("Unknown Adobe");
    if (!is_harmless) throw Failure("bad JPEG data: " + fault);
    handle_ = own(turbo().tjInitDecompress());
    if (!succeeds(0) && turbo().tjGetErrorCode(handle_.get()) == TJERR_FATAL)
      throw Failure("bad JPEG data: " + reason(handle_));
    if (flaws != nullptr) flaws->notes.push_back("it is read despite a fault: " + fault);
  }

  Handle handle_ = own(turbo().tjInitDecompress());
  const unsigned char* data_;
  std::size_t size_;
  int width_ = 0, height_ = 0;
};

}  // namespace

std::unique_ptr<Encoder> jpeg_encoder(const Canvas& canvas) { return std::make_unique<JpegEncoder>(canvas); }

Picture decode_jpeg(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws) {
  // With an end marker added, the library still reports any pixels that are missing.
  constexpr std::string_view kEndMarker = "\xFF\xD9";
  if (!bytes.ends_with(kEndMarker))
    return JpegDecoder(std::string(bytes).append(kEndMarker)).decode(most_pixels, flaws);
  return JpegDecoder(bytes).decode(most_pixels, flaws);
}

}  // namespace glint
