#include "base/shared_library.h"

#include <dlfcn.h>
#include <utility>

#include "base/failure.h"

namespace glint {

SharedLibrary::SharedLibrary(std::string title, const std::string& soname)
    : title_(std::move(title)), handle_(checked(dlopen(soname.c_str(), RTLD_LAZY | RTLD_LOCAL))) {}

SharedLibrary::Symbol SharedLibrary::find(const char* name) const { return {checked(dlsym(handle_, name))}; }

void* SharedLibrary::checked(void* result) const {
  if (result == nullptr) throw Failure("cannot load " + title_ + ": " + dlerror());
  return result;
}

}  // namespace glint
