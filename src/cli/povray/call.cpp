#include "cli/povray/call.h"

#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include <cmath>

#include "base/failure.h"

namespace glint::povray {
namespace {

/// Returns the first pixel and the count.
std::pair<int, int> pixels_of(Span span, int side, std::string_view noun) {
  // In single precision, as POV-Ray has them, 0.7 of 10 is below 7.
  const auto share = [&](double value) { return static_cast<double>(static_cast<float>(value)) * side; };
  const double first = std::floor(span.start < 1 ? share(span.start) : span.start - 1);
  const double end = std::floor(span.end <= 1 ? share(span.end) : span.end);
  if (span.start < 0 || first >= side || span.end <= 0 || end > side)
    throw Failure(fmt::format("the {} from {} to {} are not all in the picture, which has {}", noun,
                              span.start, span.end, side));
  return {static_cast<int>(first), static_cast<int>(std::max(end - first, 0.0))};
}

/// About as many as POV-Ray takes. Jittered ones are spread most evenly if their count is a power of two.
int samples_for(const Antialiasing& aa) {
  if (aa.is_recursive) return 4 << aa.depth;
  const auto grid = static_cast<unsigned>(aa.depth * aa.depth);
  return static_cast<int>(aa.is_jittered() ? std::bit_ceil(grid) : grid);
}

}  // namespace

Command command_for(const Call& call) {
  Command command;
  command.read.rules = PovRules::kPovRay;
  command.read.include_folders = call.libraries;
  command.read.alpha = call.format.has_alpha;
  command.read.width = command.framing.width = call.width;
  command.read.height = command.framing.height = call.height;
  command.read.pov_call = call.scene;
  command.threads = call.threads;
  check_picture_size(call.width, call.height);
  const auto [x, width] = pixels_of(call.columns, call.width, "columns");
  const auto [y, height] = pixels_of(call.rows, call.height, "rows");
  command.crop = Region{x, y, width, height};

  if (const Antialiasing& aa = call.antialiasing; aa.is_on && samples_for(aa) > 1) {
    command.framing.samples = samples_for(aa);
    command.render.jitters = aa.is_jittered();
    if (aa.threshold > 0) command.render.edge_threshold = static_cast<float>(std::min(aa.threshold / 3, 1.0));
  }
  return command;
}

PictureFormat format_for(const Call& call) {
  PictureFormat format = call.format;
  if (format.is_grey && !format.can_be_deep()) throw Failure("only a PNG or a PPM can be grey");
  if (format.kind == PictureFormat::kTarga && call.compression > 0) format.kind = PictureFormat::kRleTarga;
  if (call.compression > 1) format.jpeg_quality = std::min(call.compression.value_or(0), 100);
  format.has_alpha = format.has_alpha && format.can_hold_alpha();
  format.bits = format.is_grey ? 16 : (format.can_be_deep() ? format.bits : 8);
  return format;
}

}  // namespace glint::povray
