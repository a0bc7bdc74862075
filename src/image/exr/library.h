/// @file
/// The C interface of OpenEXR, which is loaded when it is first needed.
#pragma once

#include <openexr.h>
#include <string>

#include "base/shared_library.h"
#include "image/exr/plugin/plugin.h"

namespace glint {

struct ExrLibrary {
  SharedLibrary library{"OpenEXR", exr_core_soname()};
  GLINT_IMPORT(exr_decoding_choose_default_routines);
  GLINT_IMPORT(exr_decoding_destroy);
  GLINT_IMPORT(exr_decoding_initialize);
  GLINT_IMPORT(exr_decoding_run);
  GLINT_IMPORT(exr_finish);
  GLINT_IMPORT(exr_get_channels);
  GLINT_IMPORT(exr_get_compression);
  GLINT_IMPORT(exr_get_data_window);
  GLINT_IMPORT(exr_get_default_error_message);
  GLINT_IMPORT(exr_get_storage);
  GLINT_IMPORT(exr_get_scanlines_per_chunk);
  GLINT_IMPORT(exr_get_tile_sizes);
  GLINT_IMPORT(exr_read_scanline_chunk_info);
  GLINT_IMPORT(exr_read_tile_chunk_info);
  GLINT_IMPORT(exr_start_read);
  GLINT_IMPORT(exr_add_channel);
  GLINT_IMPORT(exr_add_part);
  GLINT_IMPORT(exr_initialize_required_attr_simple);
  GLINT_IMPORT(exr_start_write);
  GLINT_IMPORT(exr_write_header);
  GLINT_IMPORT(exr_write_scanline_chunk);
};

/// Throws Failure.
const ExrLibrary& exr();

/// One file that is being read or written.
class ExrContext {
 public:
  ExrContext() = default;
  ExrContext(const ExrContext&) = delete;
  ExrContext& operator=(const ExrContext&) = delete;
  ~ExrContext();

  /// Settings that keep the library's messages off standard error.
  static exr_context_initializer_t quiet_settings(void* user_data);

  /// Throws Failure unless a call has succeeded.
  static void check(exr_result_t result);

  exr_context_t handle = nullptr;
};

}  // namespace glint
