# The same commands with the kernels for this machine alone, which a plain `make` builds.
foreach name, parts : mains
  executable(name, objects: [core_objects, native_kernels, main_objects[name]], dependencies: parts[1],
    link_language: 'cpp', build_by_default: false)
endforeach
