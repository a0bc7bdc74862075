#include "cli/povray/frames.h"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <filesystem>

#include "image/output_file.h"

namespace glint::povray {
namespace {

std::string_view ending_of(PictureFormat::Kind kind) {
  switch (kind) {
    case PictureFormat::kPng: return ".png";
    case PictureFormat::kJpeg: return ".jpg";
    case PictureFormat::kTarga:
    case PictureFormat::kRleTarga: return ".tga";
    case PictureFormat::kBmp: return ".bmp";
    case PictureFormat::kExr: return ".exr";
    case PictureFormat::kRadiance: return ".hdr";
    default: return ".ppm";
  }
}

}  // namespace

Frames::Frames(const Call& call) : call_(call) {
  const Animation& animation = call.animation;
  if (animation.final_frame.value_or(animation.initial_frame.value_or(0)) == 0) return;
  initial_ = animation.initial_frame.value_or(1);
  const int final = std::max(animation.final_frame.value_or(0), initial_);
  const auto frame_at = [&](double place) {
    return static_cast<int>(std::clamp(place < 1 ? std::round(place * final) : place, 0.0, 1e9));
  };
  first_ = std::max(frame_at(animation.subset_start.value_or(0)), initial_);
  last_ = std::max(frame_at(animation.subset_end.value_or(final)), first_);
  final_ = final + (animation.is_cyclic ? 1 : 0);
}

FramePlan Frames::operator[](int index) const {
  const Animation& animation = call_.animation;
  if (!is_animation()) return {animation.clock.value_or(0), animation.clock.has_value(), {}, path_of(0)};
  const int number = first_ + index * animation.step;
  const double delta =
      final_ > initial_ ? (animation.final_clock - animation.initial_clock) / (final_ - initial_) : 0;
  return {number == final_ && delta != 0 ? animation.final_clock
                                         : animation.initial_clock + delta * (number - initial_),
          true,
          {number, initial_, final_, delta, animation.initial_clock, animation.final_clock},
          path_of(number)};
}

std::string Frames::path_of(int number) const {
  std::string name = call_.output_name;
  if (name == "stdout" || name == "stderr")
    return name == "stdout" ? OutputFile::kStandardOutput : "/dev/stderr";
  if (name == "/dev/null" || (!name.empty() && descriptor_named(name))) return name;

  const std::string_view ending = ending_of(call_.format.kind);
  std::filesystem::path input = call_.scene.input_name;
  if (name.empty()) {
    name = input.replace_extension();
  } else if (name.ends_with('/')) {
    name += input.stem();
  } else if (name.ends_with(ending) || name.ends_with('.')) {
    name.resize(name.rfind('.'));
  }
  if (is_animation()) name += fmt::format("{:0{}}", number, std::to_string(final_).size());
  return name.append(ending);
}

}  // namespace glint::povray
