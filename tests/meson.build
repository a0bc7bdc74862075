source_dir = '-DGLINT_SOURCE_DIR="@0@"'.format(meson.project_source_root())

exercise = static_library('exercise', 'fuzz/exercise.cpp',
  cpp_args: source_dir, dependencies: core, build_by_default: false)
subdir('fuzz')

random_scenes = static_library('random_scenes', 'support/examples.cpp', 'support/random_scene.cpp',
  'support/random_solids.cpp', dependencies: core, build_by_default: false)

gtest = dependency('gtest_main', required: false)
gmock = dependency('gmock', required: false)
if gtest.found() and gmock.found()
  # The tests compile in half the time unoptimised. The reference tracer is the only slow code among them.
  reference = static_library('reference',
    'reference/images.cpp', 'reference/intersect.cpp', 'reference/iterative.cpp', 'reference/lights.cpp',
    'reference/lobes.cpp', 'reference/media.cpp', 'reference/surface.cpp', 'reference/textures.cpp',
    'reference/tracer.cpp',
    dependencies: core, build_by_default: false)
  unoptimised = {'cpp_pch': 'support/pch/gmock.h', 'override_options': ['optimization=0'],
                 'dependencies': [core, gtest, gmock], 'build_by_default': false}

  # These need no commands and no shell, so they also run under an emulator.
  kernel_tests = static_library('kernel_tests',
    'support/pencil_scenes.cpp', 'support/scenes.cpp', 'kernels/intersection_test.cpp', 'kernels/lighting_test.cpp',
    'kernels/pdf_test.cpp', 'kernels/pencil_test.cpp', 'kernels/sampling_test.cpp', 'kernels/scattered_test.cpp',
    'kernels/texture_test.cpp', 'read/pov/lights_test.cpp', 'read/pov/patterns_test.cpp', 'read/pov/solids_test.cpp',
    'render/furnace_test.cpp', 'render/path_test.cpp', 'render/render_test.cpp', 'trace/light_tree_test.cpp',
    cpp_args: source_dir, kwargs: unoptimised)
  executable('glint-kernel-tests', link_whole: kernel_tests, link_with: [random_scenes, reference],
    objects: all_kernels, dependencies: [core, gtest, gmock], build_by_default: false)

  all_commands = []
  foreach name, command : commands
    all_commands += command
  endforeach
  executable('glint-tests',
    'support/files.cpp', 'cli/alpha_test.cpp', 'cli/command_test.cpp', 'cli/diff_test.cpp', 'cli/mpi_test.cpp',
    'cli/outputs_test.cpp', 'cli/povray/hand_over_test.cpp', 'cli/povray/options_test.cpp',
    'cli/povray/pictures_test.cpp', 'image/formats_test.cpp', 'image/picture_file_test.cpp',
    'library/library_test.cpp', 'read/diagnostics_test.cpp', 'read/markup/xml_stream_test.cpp',
    'read/mesh/faults_test.cpp', 'read/mesh/mesh_test.cpp', 'read/mesh/mtl_test.cpp', 'read/mesh/ply_test.cpp',
    'read/mesh/triangulate_test.cpp', 'read/metu/hdr_test.cpp', 'read/metu/reader_test.cpp',
    'read/metu/sampled_test.cpp', 'read/metu/textures_test.cpp', 'read/pov/exported_test.cpp',
    'read/pov/cameras_test.cpp', 'read/pov/functions_test.cpp', 'read/pov/language_test.cpp',
    'read/pov/media_test.cpp', 'render/radiosity_test.cpp', 'read/pov/reader_test.cpp', 'read/pov/shapes_test.cpp',
    'read/pov/versions_test.cpp', 'read/precision_test.cpp',
    'read/saved_forms_test.cpp', 'read/scene_faults_test.cpp', 'read/uppsala/reader_test.cpp',
    'render/antialias_test.cpp', 'render/aovs_test.cpp', 'render/early_stop_test.cpp', 'render/refinement_test.cpp',
    'scene/pose_test.cpp', 'scene/validate_test.cpp', 'tools/packaging_test.cpp', 'tools/tools_test.cpp',
    'view/viewer_test.cpp',
    cpp_args: [source_dir, '-DGLINT_COMMAND_DIR="@0@"'.format(meson.project_build_root() / 'src')],
    link_whole: kernel_tests,
    link_with: [exercise, public_library, random_scenes, reference],
    objects: all_kernels,
    link_depends: all_commands,
    kwargs: unoptimised + {'dependencies': [povray_front, gtest, gmock, dependency('OpenEXR', include_type: 'system')]})
endif
