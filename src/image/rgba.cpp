#include "image/rgba.h"

#include <cstring>

namespace glint {

std::string opaque_rgba(const Picture& picture) {
  const std::size_t count = picture.bytes.size() / 3;
  std::string rgba(4 * count, '\xFF');
  const std::uint8_t* const from = picture.bytes.data();
  char* const to = rgba.data();
  for (std::size_t i = 0; i < count; ++i) std::memcpy(to + 4 * i, from + 3 * i, 3);
  return rgba;
}

}  // namespace glint
