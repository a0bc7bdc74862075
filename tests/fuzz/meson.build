foreach parser : ['metu_xml', 'metu_json', 'uppsala', 'pov', 'ini', 'ply', 'obj', 'mtl', 'stl', 'ppm', 'tga', 'bmp', 'gif', 'hdr', 'exr', 'heights', 'df3']
  executable('fuzz-' + parser, 'target.cpp',
    cpp_args: '-DGLINT_FUZZED_PARSER="@0@"'.format(parser),
    link_args: '-fsanitize=fuzzer',
    link_with: exercise,
    objects: all_kernels,
    dependencies: povray_front,
    build_by_default: get_option('fuzz'))
endforeach
