source_dir = '-DGLINT_SOURCE_DIR="@0@"'.format(meson.project_source_root())

exercise = static_library('exercise', 'fuzz/exercise.cpp',
  cpp_args: source_dir, dependencies: core, build_by_default: false)
subdir('fuzz')

random_scenes = static_library('random_scenes', 'support/random_scene.cpp', dependencies: core, build_by_default: false)

gtest = dependency('gtest_main', required: false)
gmock = dependency('gmock', required: false)
if gtest.found() and gmock.found()
  # The tests compile in half the time unoptimised. The reference tracer is the only slow code among them.
  reference = static_library('reference', 'reference/intersect.cpp', 'reference/textures.cpp', 'reference/tracer.cpp',
    dependencies: core, build_by_default: false)
  unoptimised = {'cpp_pch': 'support/pch/gmock.h', 'override_options': ['optimization=0'],
                 'dependencies': [core, gtest, gmock], 'build_by_default': false}

  # These need no commands and no shell, so they also run under an emulator.
  kernel_tests = static_library('kernel_tests',
    'support/scenes.cpp', 'intersection_test.cpp', 'lighting_test.cpp', 'render_test.cpp', 'sampling_test.cpp',
    'support/pencil_scenes.cpp', 'pencil_test.cpp', 'scattered_test.cpp', 'light_tree_test.cpp',
    'pdf_test.cpp', 'path_test.cpp', 'pov_lights_test.cpp', 'pov_patterns_test.cpp', 'pov_solids_test.cpp',
    'texture_test.cpp',
    cpp_args: source_dir, kwargs: unoptimised)
  executable('glint-kernel-tests', link_whole: kernel_tests, link_with: [random_scenes, reference],
    dependencies: [core, gtest, gmock], build_by_default: false)

  executable('glint-tests',
    'support/files.cpp',
    'antialias_test.cpp', 'command_test.cpp', 'diagnostics_test.cpp', 'diff_test.cpp', 'image_test.cpp',
    'library_test.cpp', 'mesh_test.cpp', 'mesh_faults_test.cpp', 'mtl_test.cpp', 'image_formats_test.cpp',
    'triangulate_test.cpp', 'scene_faults_test.cpp', 'metu_test.cpp', 'metu_hdr_test.cpp', 'metu_sampled_test.cpp',
    'metu_textures_test.cpp', 'mpi_test.cpp', 'outputs_test.cpp', 'packaging_test.cpp', 'ply_test.cpp',
    'pose_test.cpp', 'pov_test.cpp', 'pov_language_test.cpp', 'pov_versions_test.cpp', 'precision_test.cpp',
    'saved_forms_test.cpp', 'tools_test.cpp', 'uppsala_test.cpp', 'viewer_test.cpp', 'xml_stream_test.cpp',
    cpp_args: [source_dir, '-DGLINT_COMMAND_DIR="@0@"'.format(meson.project_build_root() / 'src')],
    link_whole: kernel_tests,
    link_with: [exercise, public_library, random_scenes, reference],
    link_depends: commands,
    kwargs: unoptimised + {'dependencies': [cli, gtest, gmock, dependency('OpenEXR', include_type: 'system')]})
endif
