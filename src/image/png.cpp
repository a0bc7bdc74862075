#include "image/png.h"

#include <spng.h>
#include <zlib.h>

#include <array>
#include <exception>
#include <limits>

#include "base/failure.h"
#include "base/shared_library.h"
#include "scene/camera.h"
#include "scene/shading/patterns.h"

namespace glint {
namespace {

struct Spng {
  SharedLibrary library{"libspng", "libspng.so.0"};
  GLINT_IMPORT(spng_ctx_free);
  GLINT_IMPORT(spng_ctx_new);
  GLINT_IMPORT(spng_decode_image);
  GLINT_IMPORT(spng_encode_image);
  GLINT_IMPORT(spng_encode_row);
  GLINT_IMPORT(spng_get_gama);
  GLINT_IMPORT(spng_get_ihdr);
  GLINT_IMPORT(spng_get_srgb);
  GLINT_IMPORT(spng_get_trns);
  GLINT_IMPORT(spng_set_gama);
  GLINT_IMPORT(spng_set_ihdr);
  GLINT_IMPORT(spng_set_option);
  GLINT_IMPORT(spng_set_png_buffer);
  GLINT_IMPORT(spng_set_png_stream);
  GLINT_IMPORT(spng_strerror);
};

const Spng& spng() {
  static const Spng loaded;
  return loaded;
}

using Context = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

Context new_context(int flags) {
  Context context(spng().spng_ctx_new(flags), spng().spng_ctx_free);
  if (!context) throw std::bad_alloc();
  return context;
}

void check_spng(int status) {
  if (status != SPNG_OK && status != SPNG_EOI) {
    throw Failure(std::string("bad PNG data: ") + spng().spng_strerror(status));
  }
}

class PngEncoder final : public Encoder {
 public:
  explicit PngEncoder(const Canvas& canvas) : file_(canvas.file), row_size_(canvas.row_size()) {
    const PictureFormat& format = canvas.format;
    spng_ihdr header{};
    header.width = canvas.width;
    header.height = canvas.height;
    header.bit_depth = 8 * format.sample_size();
    header.color_type = (format.is_grey ? SPNG_COLOR_TYPE_GRAYSCALE : SPNG_COLOR_TYPE_TRUECOLOR) |
                        (format.has_alpha ? SPNG_COLOR_TYPE_GRAYSCALE_ALPHA : 0);
    check_spng(spng().spng_set_png_stream(context_.get(), collect, this));
    check_spng(spng().spng_set_ihdr(context_.get(), &header));
    if (format.gamma) check_spng(spng().spng_set_gama(context_.get(), 1 / *format.gamma));
    // Rendered rows differ little from the row above, so run lengths alone compress them well, and fast.
    check_spng(spng().spng_set_option(context_.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_UP));
    check_spng(spng().spng_set_option(context_.get(), SPNG_IMG_COMPRESSION_LEVEL, Z_BEST_SPEED));
    check_spng(spng().spng_set_option(context_.get(), SPNG_IMG_COMPRESSION_STRATEGY, Z_RLE));
    check_written(spng().spng_encode_image(context_.get(), nullptr, 0, SPNG_FMT_RAW,
                                           SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE));
  }

  void add_rows(std::span<const std::uint8_t> rows) override {
    for (std::size_t start = 0; start < rows.size(); start += row_size_) {
      check_written(spng().spng_encode_row(context_.get(), &rows[start], row_size_));
    }
  }

 private:
  /// Called from C, which an exception must not cross.
  static int collect(spng_ctx* /*context*/, void* user, void* bytes, std::size_t size) noexcept {
    auto& self = *static_cast<PngEncoder*>(user);
    try {
      self.file_.write({static_cast<const char*>(bytes), size});
      return 0;
    } catch (...) {
      self.write_failure_ = std::current_exception();
      return SPNG_IO_ERROR;
    }
  }

  void check_written(int status) const {
    if (write_failure_) std::rethrow_exception(write_failure_);
    check_spng(status);
  }

  OutputFile& file_;
  std::size_t row_size_;
  Context context_ = new_context(SPNG_CTX_ENCODER);
  std::exception_ptr write_failure_;
};

std::pair<Context, spng_ihdr> open_png(std::string_view bytes) {
  Context context = new_context(0);
  spng_ihdr header{};
  check_spng(spng().spng_set_png_buffer(context.get(), bytes.data(), bytes.size()));
  check_spng(spng().spng_get_ihdr(context.get(), &header));
  return {std::move(context), header};
}

void decode_indices(spng_ctx* context, int bits, HeightPicture& picture) {
  const std::size_t row_size = (std::size_t{1} * picture.width * bits + 7) / 8;
  BulkArray<std::uint8_t> packed(row_size * picture.height);
  check_spng(spng().spng_decode_image(context, packed.data(), packed.size(), SPNG_FMT_RAW, 0));
  for (std::size_t i = 0; i < picture.levels.size(); ++i) {
    const std::size_t bit = i % picture.width * bits;
    picture.levels[i] =
        (packed[i / picture.width * row_size + bit / 8] >> (8 - bits - bit % 8) & ((1 << bits) - 1)) << 8;
  }
}

/// POV-Ray takes a byte of grey through its weights in single precision, and a third of them lose a level. On
/// terrain that shows.
std::uint16_t grey_height(std::uint16_t grey) {
  return 257 * static_cast<int>(dot(all_axes(static_cast<float>(grey / 65'535.0)), kGreyWeights) * 255);
}

/// Rounds as the PPM reader does, where libspng would drop the low byte.
std::uint8_t to_byte(std::uint16_t value) { return static_cast<std::uint8_t>((value + 128U) / 257U); }
std::uint8_t to_byte(std::uint8_t value) { return value; }

/// Returns how many pixels are not opaque.
template <typename Sample>
std::size_t decode_pixels(spng_ctx* context, Picture& picture, BulkArray<std::uint8_t>* alphas) {
  BulkArray<std::array<Sample, 4>> pixels(picture.bytes.size() / 3);
  check_spng(spng().spng_decode_image(context, pixels.data(), pixels.size() * sizeof pixels[0],
                                      sizeof(Sample) == 1 ? SPNG_FMT_RGBA8 : SPNG_FMT_RGBA16,
                                      SPNG_DECODE_TRNS));
  std::size_t translucent = 0;
  std::uint8_t* byte = picture.bytes.data();
  for (const auto& [red, green, blue, alpha] : pixels) {
    for (const Sample channel : {red, green, blue}) *byte++ = to_byte(channel);
    if (alphas != nullptr) alphas->push_back(to_byte(alpha));
    translucent += alpha == std::numeric_limits<Sample>::max() ? 0 : 1;
  }
  return translucent;
}

}  // namespace

std::unique_ptr<Encoder> png_encoder(const Canvas& canvas) { return std::make_unique<PngEncoder>(canvas); }

Picture decode_png(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws,
                   BulkArray<std::uint8_t>* alphas) {
  const auto [context, header] = open_png(bytes);
  check_picture_size(header.width, header.height, most_pixels);
  Picture picture = Picture::blank(static_cast<int>(header.width), static_cast<int>(header.height));
  const std::size_t translucent = header.bit_depth == 16
                                      ? decode_pixels<std::uint16_t>(context.get(), picture, alphas)
                                      : decode_pixels<std::uint8_t>(context.get(), picture, alphas);
  if (flaws != nullptr && translucent > 0) {
    flaws->notes.push_back("it has transparency in " + std::to_string(translucent) +
                           " of its pixels, which is ignored");
  }
  return picture;
}

HeightPicture decode_png_heights(std::string_view bytes, std::int64_t most_pixels) {
  const auto [context, header] = open_png(bytes);
  check_picture_size(header.width, header.height, most_pixels);
  HeightPicture picture{static_cast<int>(header.width), static_cast<int>(header.height),
                        BulkArray<std::uint16_t>(std::size_t{1} * header.width * header.height)};
  if (header.color_type == SPNG_COLOR_TYPE_INDEXED) {
    decode_indices(context.get(), header.bit_depth, picture);
    return picture;
  }
  BulkArray<std::array<std::uint16_t, 4>> pixels(picture.levels.size());
  check_spng(spng().spng_decode_image(context.get(), pixels.data(), pixels.size() * sizeof pixels[0],
                                      SPNG_FMT_RGBA16, 0));
  const bool is_weighed = header.color_type == SPNG_COLOR_TYPE_GRAYSCALE && header.bit_depth == 8;
  for (std::size_t i = 0; i < pixels.size(); ++i)
    picture.levels[i] = is_weighed ? grey_height(pixels[i][0]) : (256U * pixels[i][0] + pixels[i][1]) / 257;
  return picture;
}

PngTraits png_traits(std::string_view bytes) {
  const auto [context, header] = open_png(bytes);
  spng_trns transparency{};
  PngTraits traits{header.color_type == SPNG_COLOR_TYPE_TRUECOLOR_ALPHA ||
                   header.color_type == SPNG_COLOR_TYPE_GRAYSCALE_ALPHA ||
                   spng().spng_get_trns(context.get(), &transparency) == SPNG_OK};
  std::uint8_t intent = 0;
  double encoding = 0;
  if (spng().spng_get_srgb(context.get(), &intent) != SPNG_OK &&
      spng().spng_get_gama(context.get(), &encoding) == SPNG_OK && encoding > 0)
    traits.gamma = 1 / encoding;
  return traits;
}

}  // namespace glint
