#include "read/pov/lowering/images.h"

#include "base/input_file.h"
#include "base/srgb.h"
#include "base/text.h"
#include "image/exr/exr.h"
#include "image/jpeg.h"
#include "image/png.h"
#include "image/stb_formats.h"
#include "image/texture_file.h"
#include "read/pov/language/includes.h"

namespace glint::pov {
namespace {

double to_light(Curve curve, double level) {
  return curve ? std::pow(level, std::max(*curve, 0.0)) : srgb_to_linear(level);
}

double from_light(Curve curve, double light) {
  return curve ? std::pow(light, 1 / *curve) : linear_to_srgb(light);
}

std::vector<float> levels_for(Curve file, Curve working) {
  std::vector<float> levels(256);
  for (std::size_t i = 0; i < levels.size(); ++i)
    levels[i] = static_cast<float>(255 * from_light(working, to_light(file, static_cast<double>(i) / 255)));
  return levels;
}

}  // namespace

LoadedImage load_image(const ImageSpec& image, const ReadContext& context, ImageLoader& loader) {
  const std::string path = find_image(context, image.name, image.extension, image.location);
  PngTraits traits;
  std::optional<Curve> curve;
  try {
    const BulkArray<char> content = InputFile(path).read_all();
    const std::string_view bytes(content.data(), content.size());
    if (is_exr(bytes)) fail_unsupported(image.location, "POV-Ray's 'exr' image is not supported");
    if (is_radiance(bytes)) fail_unsupported(image.location, "POV-Ray's 'hdr' image is not supported");
    const bool is_simple = is_tga_bmp_or_gif(bytes);
    if (is_simple) traits.has_alpha = !decode_texture(bytes).bitmap.is_opaque();
    if (is_png(bytes)) traits = png_traits(bytes);
    if ((is_png(bytes) || is_jpeg(bytes) || is_simple) && !image.is_legacy) curve = Curve{};
  } catch (const Failure& failure) {
    fail(image.location, "cannot read the image {}: {}", quote(path), failure.what());
  }
  if (traits.gamma) curve = traits.gamma;
  if (image.stated_curve || !image.working_curve) curve = image.stated_curve;

  ImageMap map = image.map;
  map.sampler.image = loader.request_indices(path, image.location, image.indices);
  // A file whose curve is not known is taken to be in the scene's own gamma.
  if (curve && image.indices == 0) map.sampler.levels = levels_for(*curve, image.working_curve.value_or(1.0));
  map.has_alpha = traits.has_alpha && image.indices == 0;
  map.stretch.v = -map.stretch.v;
  map.offset = {-map.offset.u, map.offset.v + 1};
  return {map, traits.has_alpha || map.is_once || map.added_filter != 0 || map.added_transmit != 0};
}

}  // namespace glint::pov
