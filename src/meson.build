subdir('image/exr_plugin')

core_sources = files(
  'base/bulk_array.cpp', 'base/charset.cpp', 'base/cpu_quota.cpp', 'base/input_file.cpp', 'base/number.cpp',
  'base/shared_library.cpp', 'base/source_file.cpp', 'base/text.cpp', 'base/text_stream.cpp',
  'image/compare.cpp', 'image/compare_floats.cpp', 'image/exr_decode.cpp', 'image/exr_encode.cpp',
  'image/exr_library.cpp', 'image/heatmap.cpp', 'image/jpeg.cpp', 'image/output_file.cpp',
  'image/picture_file.cpp', 'image/png.cpp', 'image/ppm_decode.cpp', 'image/ppm_encode.cpp',
  'image/exr_channels.cpp', 'image/texture_file.cpp', 'image/tone_mapping.cpp',
  'read/context.cpp', 'read/csg_lowering.cpp', 'read/diagnostics.cpp', 'read/excerpt.cpp',
  'read/image_loader.cpp', 'read/emitter_lowering.cpp', 'read/lowering.cpp', 'read/lowering_quadric.cpp',
  'read/material_table.cpp', 'read/memory_budget.cpp', 'read/mesh_lowering.cpp', 'read/precision.cpp',
  'read/read_scene.cpp', 'read/xml_dialect.cpp',
  'read/markup/element.cpp', 'read/markup/entry_reader.cpp', 'read/markup/grammar.cpp',
  'read/markup/json_comments.cpp',
  'read/markup/json_stream.cpp', 'read/markup/number_chunk.cpp', 'read/markup/plain_element.cpp',
  'read/markup/triple_list.cpp', 'read/markup/xml_filter.cpp', 'read/markup/xml_stream.cpp',
  'read/mesh/faces.cpp', 'read/mesh/lines.cpp', 'read/mesh/mesh_file.cpp', 'read/mesh/model.cpp',
  'read/mesh/mtl.cpp', 'read/mesh/mtl_file.cpp', 'read/mesh/mtl_images.cpp', 'read/mesh/mtl_map.cpp',
  'read/mesh/obj.cpp', 'read/mesh/obj_pieces.cpp', 'read/mesh/obj_vertices.cpp',
  'read/mesh/stl.cpp', 'read/mesh/studio.cpp', 'read/mesh/triangulate.cpp',
  'read/metu/binary_list.cpp', 'read/metu/brdfs.cpp', 'read/metu/cameras.cpp', 'read/metu/definitions.cpp',
  'read/metu/texture_binding.cpp', 'read/metu/fields.cpp', 'read/metu/film.cpp', 'read/metu/grammar.cpp',
  'read/metu/instances.cpp', 'read/metu/lights.cpp', 'read/metu/materials.cpp', 'read/metu/object_entry.cpp',
  'read/metu/objects.cpp', 'read/metu/reader.cpp', 'read/metu/textures.cpp', 'read/metu/transforms.cpp',
  'read/metu/vertices.cpp',
  'read/ply/header.cpp', 'read/ply/layout_check.cpp', 'read/ply/packed.cpp', 'read/ply/reader.cpp',
  'read/ply/face_textures.cpp', 'read/ply/vertex_fields.cpp',
  'read/pov/arrays.cpp', 'read/pov/atmosphere.cpp', 'read/pov/blend_maps.cpp', 'read/pov/camera.cpp',
  'read/pov/colors.cpp', 'read/pov/control_flow.cpp', 'read/pov/directives.cpp', 'read/pov/expressions.cpp',
  'read/pov/extents.cpp', 'read/pov/finishes.cpp', 'read/pov/flatten.cpp', 'read/pov/functions.cpp',
  'read/pov/image_maps.cpp', 'read/pov/includes.cpp', 'read/pov/keywords.cpp', 'read/pov/lexer.cpp',
  'read/pov/lights.cpp', 'read/pov/materials.cpp', 'read/pov/mesh_builder.cpp', 'read/pov/mesh_placer.cpp',
  'read/pov/meshes.cpp', 'read/pov/modifiers.cpp', 'read/pov/named_colors.cpp', 'read/pov/nyu_subset.cpp',
  'read/pov/objects.cpp', 'read/pov/parser.cpp', 'read/pov/pattern_lowering.cpp', 'read/pov/patterns.cpp',
  'read/pov/reader.cpp', 'read/pov/shapes.cpp', 'read/pov/strings.cpp', 'read/pov/symbols.cpp',
  'read/pov/textures.cpp', 'read/pov/tokens.cpp', 'read/pov/transforms.cpp', 'read/pov/user_functions.cpp',
  'read/pov/values.cpp', 'read/pov/warps.cpp',
  'read/uppsala/fields.cpp', 'read/uppsala/reader.cpp', 'read/uppsala/surfaces.cpp',
  'render/edges.cpp', 'render/ray_tree.cpp', 'render/renderer.cpp', 'render/stages.cpp', 'render/threads.cpp',
  'render/tile_copy.cpp', 'render/tile_tracer.cpp', 'render/work_map.cpp',
  'scene/bitmap.cpp', 'scene/camera.cpp', 'scene/needs.cpp', 'scene/noise_tables.cpp', 'scene/pose.cpp',
  'scene/transform.cpp',
  'trace/area_split.cpp', 'trace/branches.cpp', 'trace/clusters.cpp', 'trace/embree_api.cpp',
  'trace/bvh.cpp', 'trace/large_leaves.cpp',
  'trace/leaves.cpp', 'trace/light_bounds.cpp', 'trace/light_tree.cpp',
  'trace/world.cpp',
)

cli_sources = files(
  'cli/advice.cpp', 'cli/arguments.cpp', 'cli/command.cpp', 'cli/hdr_output.cpp', 'cli/destinations.cpp',
  'cli/heap.cpp', 'cli/help.cpp', 'cli/option_table.cpp',
  'cli/job.cpp', 'cli/pixel_report.cpp', 'cli/process.cpp', 'cli/progress.cpp', 'cli/run.cpp',
  'cli/spread_threads.cpp', 'cli/stats.cpp',
)

# stb_image's many private names stay out of the joined sources.
stb_objects = static_library('stb_formats', 'image/stb_formats.cpp', override_options: ['unity=off'],
  include_directories: includes, dependencies: [libraries, stb]).extract_all_objects(recursive: false)

core = declare_dependency(
  link_with: static_library('glint_core', core_sources, kernel_sources, exr_plugin,
    objects: [kernel_objects, stb_objects], include_directories: includes, dependencies: libraries),
  include_directories: includes,
  dependencies: libraries)

cli = declare_dependency(link_with: static_library('glint_cli', cli_sources, dependencies: core), dependencies: core)

quick_start = files('cli/mains/no_tbb_plugins.cpp')
raytracer = executable('raytracer', 'cli/mains/raytracer.cpp', quick_start, dependencies: cli, install: true)
tracer = executable('tracer', 'cli/mains/tracer.cpp', quick_start, dependencies: cli, install: true)
raytracer_diff = executable('raytracer-diff', 'cli/mains/raytracer_diff.cpp', dependencies: cli, install: true)

commands = [raytracer, tracer, raytracer_diff]
manual_links = ['tracer', 'raytracer-diff']

# tools/build reads this list. A line names an optional command, and then what it lacks, if anything.
optional_commands = []

mpi = dependency('ompi-c', required: false, include_type: 'system')
optional_commands += 'raytracer-mpi' + (mpi.found() ? '' : ' Open MPI')
if mpi.found()
  commands += executable('raytracer-mpi',
    'cli/mains/raytracer_mpi.cpp', 'cli/mpi/coordinator.cpp', 'cli/mpi/messages.cpp', 'cli/mpi/worker.cpp',
    cpp_args: '-DOMPI_SKIP_MPICXX', dependencies: [cli, mpi], install: true)
  manual_links += 'raytracer-mpi'
endif

# Debian builds it as a library. Elsewhere it is often just a header.
httplib = dependency('cpp-httplib', required: false, include_type: 'system')
has_httplib = httplib.found() or cpp.has_header('httplib.h')
optional_commands += 'raytracer-view' + (has_httplib ? '' : ' cpp-httplib')
if has_httplib
  subdir('view')
  commands += executable('raytracer-view', view_sources, dependencies: [cli, httplib], install: true)
  manual_links += 'raytracer-view'
endif

configure_file(output: 'optional-commands', command: ['echo', '\n'.join(optional_commands)], capture: true)

# The commands hold their own copy of the core, so that they need not load this.
public_library = shared_library('glint', 'library/glint.cpp', dependencies: core, soversion: 1, install: true)
install_headers('library/glint/glint.h', subdir: 'glint')

# Outside /usr, the loader would not find the library unless the program says where it is.
import('pkgconfig').generate(
  name: 'glint',
  description: 'A fast ray tracer for the scene files of graphics courses',
  libraries: ['-L${libdir}', '-lglint'] + (get_option('prefix') == '/usr' ? [] : ['-Wl,-rpath,${libdir}']))

install_man('../docs/raytracer.1')
foreach name : manual_links
  install_symlink(name + '.1', pointing_to: 'raytracer.1', install_dir: get_option('mandir') / 'man1')
endforeach
