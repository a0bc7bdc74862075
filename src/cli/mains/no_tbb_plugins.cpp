// As it starts, oneTBB searches the disk for three plug-ins that Glint has no use for. That is an eighth of a
// small scene's whole run, and oneTBB has no setting for it. So the tracers' own dlopen() says at once that
// they are not there. The library and raytracer-mpi, which share their process, leave dlopen() alone.
#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <string_view>

#if defined(__GLIBC__) && !defined(GLINT_SANITIZED)

namespace {

bool is_unused_plugin(std::string_view path) {
  constexpr std::array<std::string_view, 3> kPlugins{"libiomp5.so", "libirml.so", "libtbbmalloc.so"};
  const std::string_view name = path.substr(path.rfind('/') + 1);
  return std::any_of(kPlugins.begin(), kPlugins.end(),
                     [&](std::string_view plugin) { return name.starts_with(plugin); });
}

}  // namespace

extern "C" [[gnu::visibility("default")]] void* dlopen(const char* file, int mode) noexcept {
  if (file != nullptr && is_unused_plugin(file)) return nullptr;
  static const auto system_dlopen = reinterpret_cast<decltype(&dlopen)>(dlsym(RTLD_NEXT, "dlopen"));
  return system_dlopen(file, mode);
}

#endif
