google_benchmark = dependency('benchmark', required: false)
embree = cpp.find_library('embree@0@'.format(embree_major), required: false)
if google_benchmark.found() and embree.found()
  # A rival would be built for the machine that it races on.
  baselines = static_library('baselines', 'embree_scene.cpp', 'packet_baseline.cpp', 'single_ray_baseline.cpp',
    cpp_args: cpp.get_supported_arguments('-march=native') + ['-DHWY_COMPILE_ONLY_STATIC', '-Wno-psabi'],
    dependencies: [core, embree],
    build_by_default: false)
  executable('glint-bench', 'hard_bench.cpp', 'inputs.cpp', 'kernels_bench.cpp', 'main.cpp', 'race_bench.cpp',
    'scaling_bench.cpp', 'stages_bench.cpp',
    cpp_args: [source_dir, '-DGLINT_BUILD_DIR="@0@"'.format(meson.project_build_root())],
    link_with: [baselines, random_scenes],
    objects: all_kernels,
    link_depends: commands['raytracer'],
    dependencies: [core, google_benchmark],
    build_by_default: false)
endif
