project('glint', 'cpp',
  version: '1.0.0',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=0',
                    'unity=on', 'unity_size=18'])

cpp = meson.get_compiler('cpp')

# Products are fused only where the kernels say so, which the watertight triangle test depends on.
add_project_arguments(
  '-ffp-contract=off', '-fno-math-errno', '-fvisibility=hidden',
  '-DGLINT_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp')

# Looking for faults takes a twentieth of a build, so only a strict one does.
if get_option('werror')
  add_project_arguments('-Wall', '-Wextra', '-Wshadow', '-Wno-missing-field-initializers', language: 'cpp')
endif

# In a unity build GCC takes the sources for headers, where a field of a private type would be a fault.
add_project_arguments(cpp.get_supported_arguments('-Wno-subobject-linkage'), language: 'cpp')

# The units are large, and GCC would stop again and again to collect its own garbage.
if cpp.get_id() == 'gcc'
  add_project_arguments('--param=ggc-min-heapsize=600000', language: 'cpp')
endif

if get_option('b_sanitize') != 'none'
  add_project_arguments('-fno-sanitize-recover=all', '-DGLINT_SANITIZED', language: 'cpp')
endif
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION', language: 'cpp')
endif

includes = include_directories('.', 'src')

# Highway's operations are all in its headers. Only its assertions use its library, which would slow the start,
# so the linker drops that from a release build.
highway = dependency('libhwy')
libraries = [highway, dependency('tbb'), dependency('expat'), dependency('fmt'), dependency('simdjson'),
             dependency('iconv'), dependency('dl'), dependency('threads')]

# These are loaded at run time, by the scenes that need them.
foreach name : ['freetype2', 'spng', 'libturbojpeg', 'OpenEXR']
  libraries += dependency(name, include_type: 'system').partial_dependency(compile_args: true, includes: true)
endforeach
cpp.has_header('fast_float/fast_float.h', required: true)
stb = dependency('stb', required: false, include_type: 'system').partial_dependency(compile_args: true, includes: true)
if not stb.found()
  cpp.has_header('stb_image.h', required: true)
endif

# Embree is loaded at run time, so only its headers are needed here.
embree_major = cpp.has_header('embree4/rtcore.h') ? 4 : 3
cpp.has_header('embree@0@/rtcore.h'.format(embree_major), required: true)
add_project_arguments('-DGLINT_EMBREE_MAJOR=@0@'.format(embree_major), language: 'cpp')

subdir('kernels')
subdir('src')
subdir('tests')
subdir('bench')
