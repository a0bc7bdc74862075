source_dir = '-DGLINT_SOURCE_DIR="@0@"'.format(meson.project_source_root())

exercise = static_library('exercise', 'fuzz/exercise.cpp', cpp_args: source_dir, dependencies: core, build_by_default: false)
subdir('fuzz')
