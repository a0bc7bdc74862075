google_benchmark = dependency('benchmark', required: false)
if google_benchmark.found()
  executable('glint-bench', 'hard_bench.cpp', 'inputs.cpp', 'kernels_bench.cpp', 'scaling_bench.cpp',
    'stages_bench.cpp',
    cpp_args: [source_dir, '-DGLINT_BUILD_DIR="@0@"'.format(meson.project_build_root())],
    link_with: random_scenes,
    link_depends: raytracer,
    dependencies: [core, google_benchmark],
    build_by_default: false)
endif
