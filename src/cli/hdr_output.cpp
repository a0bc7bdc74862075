#include "cli/hdr_output.h"

#include <algorithm>

#include "image/exr/exr.h"
#include "image/tone_mapping.h"

namespace glint {
namespace {

Picture cut(const Picture& picture, Region window) {
  Picture part = Picture::blank(window.width, window.height);
  for (int y = 0; y < window.height; ++y)
    std::copy_n(&picture.bytes[picture.offset(window.x, window.y + y)], 3 * window.width,
                &part.bytes[part.offset(0, y)]);
  return part;
}

FloatPicture cut(const FloatPicture& picture, Region window) {
  FloatPicture part = FloatPicture::blank(window.width, window.height);
  for (int y = 0; y < window.height; ++y) {
    for (int x = 0; x < window.width; ++x) part.at(x, y) = picture.at(window.x + x, window.y + y);
  }
  return part;
}

}  // namespace

HdrOutput::HdrOutput(std::vector<HdrFile> hdr_files, PpmStyle style)
    : hdr_files_(std::move(hdr_files)), style_(style) {
  for (const HdrFile& file : hdr_files_) files_.emplace_back(file.path);
}

void HdrOutput::finish(const FloatPicture& picture, Region window) {
  for (std::size_t i = 0; i < hdr_files_.size(); ++i) {
    if (const auto& [path, tone_map] = hdr_files_[i]; tone_map) {
      write_picture(files_[i], path, cut(tone_mapped(picture, *tone_map), window), style_);
    } else {
      files_[i].write(encode_exr(cut(picture, window)));
    }
  }
  for (OutputFile& file : files_) file.commit();
}

}  // namespace glint
