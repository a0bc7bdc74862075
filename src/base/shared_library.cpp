#include "base/shared_library.h"

#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>
#include <cstring>
#include <utility>

#include "base/failure.h"

namespace glint {

SharedLibrary::SharedLibrary(std::string title, const std::string& soname)
    : title_(std::move(title)), handle_(checked(dlopen(soname.c_str(), RTLD_LAZY | RTLD_LOCAL))) {}

SharedLibrary SharedLibrary::from_bytes(std::string title, std::string_view bytes) {
  // It stays open: the loader tells libraries apart by their paths, so this one must not come again.
  const int descriptor = memfd_create(title.c_str(), MFD_CLOEXEC);
  if (descriptor < 0 || write(descriptor, bytes.data(), bytes.size()) != std::ssize(bytes))
    throw Failure("cannot load " + title + ": " + std::strerror(errno));
  return {std::move(title), "/proc/self/fd/" + std::to_string(descriptor)};
}

SharedLibrary::Symbol SharedLibrary::find(const char* name) const { return {checked(dlsym(handle_, name))}; }

void* SharedLibrary::checked(void* result) const {
  if (result == nullptr) throw Failure("cannot load " + title_ + ": " + dlerror());
  return result;
}

}  // namespace glint
