#include "image/df3.h"

#include <fmt/format.h>

#include "base/failure.h"
#include "base/number.h"
#include "scene/limits.h"

namespace glint {

VoxelGrid decode_df3(std::string_view bytes) {
  constexpr std::size_t kHeaderSize = 6;
  if (bytes.size() < kHeaderSize) throw Failure("it is too short to hold its sizes");
  const auto number_at = [&](std::size_t start, std::size_t size) {
    std::uint32_t number = 0;
    for (const char byte : bytes.substr(start, size))
      number = number << 8U | static_cast<unsigned char>(byte);
    return number;
  };
  const auto side = [&](std::size_t axis) { return static_cast<std::int32_t>(number_at(2 * axis, 2)); };
  VoxelGrid grid{{side(0), side(1), side(2)}};
  const std::size_t count = std::size_t{1} * side(0) * side(1) * side(2);
  if (count > limits::kVoxels)
    throw Failure(fmt::format("it is past the limit of {} voxels", spelled(limits::kVoxels)));
  const std::size_t rest = bytes.size() - kHeaderSize;
  if (count == 0 || (rest != count && rest != 2 * count && rest != 4 * count))
    throw Failure(fmt::format("{} bytes do not make {} by {} by {} voxels", rest, side(0), side(1), side(2)));
  const std::size_t size = rest / count;
  const double scale = 1 / (std::ldexp(1.0, static_cast<int>(8 * size)) - 1);
  grid.values.resize(count);
  for (std::size_t i = 0; i < count; ++i)
    grid.values[i] = static_cast<float>(number_at(kHeaderSize + i * size, size) * scale);
  return grid;
}

}  // namespace glint
