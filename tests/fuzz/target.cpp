// Compiled once for each parser, which the build names.
#include <cstddef>
#include <cstdint>

#include "render/threads.h"
#include "tests/fuzz/exercise.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // On one thread, the coverage of an input is the same every time.
  glint::with_threads(1, [&] {
    glint::fuzz::exercise(GLINT_FUZZED_PARSER, {reinterpret_cast<const char*>(data), size});
  });
  return 0;
}
