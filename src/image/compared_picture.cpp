#include "image/compared_picture.h"

#include "base/input_file.h"
#include "image/exr/exr.h"
#include "image/picture_file.h"
#include "scene/limits.h"

namespace glint {

ComparedPicture::ComparedPicture(const std::string& path) {
  const BulkArray<char> file = InputFile(path).read_all();
  const std::string_view content(file.data(), file.size());
  if (is_exr(content)) {
    floats = decode_exr(content, limits::kPicturePixels);
    bytes = {floats->width, floats->height};
  } else {
    bytes = decode_picture(content, limits::kPicturePixels, &flaws);
  }
}

}  // namespace glint
