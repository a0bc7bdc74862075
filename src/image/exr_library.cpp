#include "image/exr_library.h"

#include <OpenEXRConfig.h>
#include <fmt/format.h>

#include "base/failure.h"

namespace glint {

std::string ExrLibrary::soname() {
  // The number rises by one with each minor release.
  static_assert(OPENEXR_VERSION_MAJOR == 3 && OPENEXR_VERSION_MINOR >= 1);
  return fmt::format("libOpenEXRCore-3_{}.so.{}", OPENEXR_VERSION_MINOR, 29 + OPENEXR_VERSION_MINOR);
}

const ExrLibrary& exr() {
  static const ExrLibrary loaded;
  return loaded;
}

ExrContext::~ExrContext() {
  if (handle != nullptr) exr().exr_finish(&handle);
}

exr_context_initializer_t ExrContext::quiet_settings(void* user_data) {
  exr_context_initializer_t settings = EXR_DEFAULT_CONTEXT_INITIALIZER;
  settings.error_handler_fn = [](exr_const_context_t /*context*/, exr_result_t /*code*/,
                                 const char* /*message*/) {};
  settings.user_data = user_data;
  return settings;
}

void ExrContext::check(exr_result_t result) {
  if (result == EXR_ERR_FEATURE_NOT_IMPLEMENTED)
    throw Failure("OpenEXR cannot read its compression: save it with ZIP or PIZ");
  if (result != EXR_ERR_SUCCESS)
    throw Failure(std::string("bad EXR data: ") + exr().exr_get_default_error_message(result));
}

}  // namespace glint
