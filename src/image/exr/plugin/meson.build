# A run loads OpenEXR only if it reads or writes such a file, so the commands cannot link it. Its C++ library cannot be
# called by name either. So a plug-in links it, and the commands carry the plug-in's bytes, and can be copied anywhere.
exr_module = shared_module('exr_plugin', 'plugin.cpp',
  include_directories: includes,
  dependencies: dependency('OpenEXR', include_type: 'system'),
  link_args: '-Wl,--no-as-needed',
  override_options: ['unity=off', 'b_sanitize=none', 'optimization=1'])

exr_plugin = custom_target(input: exr_module, output: 'exr_plugin_bytes.cpp',
  command: [files('embed'), '@INPUT@', '@OUTPUT@'])
