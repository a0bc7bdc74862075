# One source, once for each instruction set. Highway switches the set on for the kernels' namespace alone, so
# no inline function of the standard library is compiled with instructions that another machine lacks.
# Where the baseline has no vectors that Highway knows, single lanes stand in, not its emulated vectors.
targets = {'Baseline': ['-DHWY_BROKEN_EMU128=1']}
if host_machine.cpu_family() == 'x86_64'
  # GCC would copy a struct of packets in halves, and the load of a whole packet would then stall.
  whole_copies = cpp.get_supported_arguments('-mmove-max=256', '-mstore-max=256')
  targets += {
    'Sse4': ['-DHWY_BASELINE_TARGETS=HWY_SSE4'],
    'Avx2': ['-DHWY_BASELINE_TARGETS=HWY_AVX2'] + whole_copies,
    'Avx512': ['-DHWY_BASELINE_TARGETS=HWY_AVX3'],
  }
elif host_machine.cpu_family() == 'aarch64'
  # Highway 1.0 marks its NEON code with this extension, which the implicit constructors of our own structs
  # must then have too. The kernels use none of its instructions.
  targets = {'Baseline': ['-march=armv8-a+crypto']}
endif

# Each kind of these is one file in its folder. all_shapes.h and its kin include whatever is there.
kind_headers = []
foreach folder : ['shapes', 'lights', 'textures', 'bumps', 'lobes', 'projections']
  kind_headers += custom_target(output: 'all_@0@.h'.format(folder), depfile: folder + '.d',
    command: [files('include_folder'), meson.current_source_dir() / 'packet' / folder, '@OUTPUT@', '@DEPFILE@'])
endforeach

kernel_objects = {}
# Where the machine lacks the set that a quick build has, this one stands in. It compiles in a fifth of the time.
foreach name, flags : targets + {'Fallback': ['-DHWY_BROKEN_EMU128=1', '-Dalways_inline=']}
  kernel_objects += {name: static_library('kernels_' + name.to_lower(), 'kernels.cpp', kind_headers,
    cpp_args: flags + ['-DHWY_COMPILE_ONLY_STATIC', '-DGLINT_KERNEL_TABLE=k@0@Kernels'.format(name), '-Wno-psabi'],
    include_directories: includes,
    override_options: ['unity=off'] + (name == 'Fallback' ? ['optimization=g'] : []),
    dependencies: highway,
    build_by_default: false).extract_all_objects(recursive: false)}
endforeach

# A program links one of these two lists, and isa.cpp finds out which sets it has.
all_kernels = []
foreach name, flags : targets
  all_kernels += kernel_objects[name]
endforeach

native_kernels = [kernel_objects['Baseline']]
if host_machine.cpu_family() == 'x86_64'
  foreach set : [['Sse4', '__SSE4_2__'], ['Avx2', '__AVX2__'], ['Avx512', '__AVX512BW__']]
    if cpp.get_define(set[1], args: '-march=native') != ''
      native_kernels = [kernel_objects[set[0]], kernel_objects['Fallback']]
    endif
  endforeach
endif

kernel_sources = files('isa.cpp', 'pixel_sampler.cpp')
