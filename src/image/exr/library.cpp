#include "image/exr/library.h"

#include "base/failure.h"

namespace glint {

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
  if (result != EXR_ERR_SUCCESS)
    throw Failure(std::string("bad EXR data: ") + exr().exr_get_default_error_message(result));
}

}  // namespace glint
