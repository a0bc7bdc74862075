subdir('image/exr/plugin')

engine_sources = files(
  'image/aov_picture.cpp', 'image/compare.cpp', 'image/compare_floats.cpp', 'image/compared_picture.cpp',
  'image/df3.cpp', 'image/heatmap.cpp', 'image/heights.cpp', 'image/jpeg.cpp', 'image/output_file.cpp',
  'image/picture_file.cpp', 'image/png.cpp', 'image/ppm_decode.cpp', 'image/rgba.cpp', 'image/texture_file.cpp',
  'image/tone_mapping.cpp',
  'image/encode/bmp.cpp', 'image/encode/develop.cpp', 'image/encode/encoder.cpp', 'image/encode/format.cpp',
  'image/encode/ppm_encode.cpp', 'image/encode/radiance.cpp', 'image/encode/targa.cpp',
  'image/exr/channels.cpp', 'image/exr/decode.cpp', 'image/exr/encode.cpp', 'image/exr/library.cpp',
  'render/aovs.cpp', 'render/dispersion.cpp', 'render/early_stop.cpp', 'render/edges.cpp', 'render/film.cpp',
  'render/gatherer.cpp', 'render/irradiance_cache.cpp', 'render/path_gain.cpp', 'render/pixel_report.cpp',
  'render/ray_tree.cpp', 'render/refinement.cpp', 'render/reflection_powers.cpp', 'render/renderer.cpp',
  'render/stages.cpp', 'render/threads.cpp', 'render/tile_copy.cpp', 'render/tile_tracer.cpp', 'render/work_map.cpp',
  'scene/camera.cpp', 'scene/needs.cpp', 'scene/pose.cpp', 'scene/transform.cpp',
  'scene/shading/bitmap.cpp', 'scene/shading/noise_tables.cpp', 'scene/shading/spectrum.cpp',
  'scene/solids/part_tree.cpp', 'scene/solids/program.cpp', 'scene/solids/spline.cpp',
  'trace/area_split.cpp', 'trace/branches.cpp', 'trace/bvh.cpp', 'trace/clusters.cpp', 'trace/embree_api.cpp',
  'trace/large_leaves.cpp', 'trace/leaves.cpp', 'trace/light_bounds.cpp', 'trace/light_tree.cpp', 'trace/prober.cpp',
  'trace/world.cpp',
)

read_sources = files(
  'base/bulk_array.cpp', 'base/charset.cpp', 'base/cpu_quota.cpp', 'base/input_file.cpp', 'base/number.cpp',
  'base/shared_library.cpp', 'base/source_file.cpp', 'base/text.cpp', 'base/text_stream.cpp',
  'read/context.cpp', 'read/csg_lowering.cpp', 'read/diagnostics.cpp', 'read/emitter_lowering.cpp',
  'read/excerpt.cpp', 'read/image_loader.cpp', 'read/lowering.cpp', 'read/lowering_quadric.cpp',
  'read/material_table.cpp', 'read/memory_budget.cpp', 'read/mesh_lowering.cpp', 'read/path_conversion.cpp',
  'read/precision.cpp', 'read/read_scene.cpp', 'read/xml_dialect.cpp',
  'read/markup/element.cpp', 'read/markup/entry_reader.cpp', 'read/markup/grammar.cpp',
  'read/markup/json_comments.cpp', 'read/markup/json_stream.cpp', 'read/markup/number_chunk.cpp',
  'read/markup/plain_element.cpp', 'read/markup/triple_list.cpp', 'read/markup/xml_filter.cpp',
  'read/markup/xml_stream.cpp',
  'read/mesh/faces.cpp', 'read/mesh/lines.cpp', 'read/mesh/mesh_file.cpp', 'read/mesh/model.cpp', 'read/mesh/mtl.cpp',
  'read/mesh/mtl_file.cpp', 'read/mesh/mtl_images.cpp', 'read/mesh/mtl_map.cpp', 'read/mesh/obj.cpp',
  'read/mesh/obj_pieces.cpp', 'read/mesh/obj_vertices.cpp', 'read/mesh/stl.cpp', 'read/mesh/studio.cpp',
  'read/mesh/triangulate.cpp',
  'read/mesh/ply/face_textures.cpp', 'read/mesh/ply/header.cpp', 'read/mesh/ply/layout_check.cpp',
  'read/mesh/ply/packed.cpp', 'read/mesh/ply/reader.cpp', 'read/mesh/ply/vertex_fields.cpp',
  'read/metu/binary_list.cpp', 'read/metu/brdfs.cpp', 'read/metu/cameras.cpp', 'read/metu/definitions.cpp',
  'read/metu/fields.cpp', 'read/metu/film.cpp', 'read/metu/grammar.cpp', 'read/metu/instances.cpp',
  'read/metu/lights.cpp', 'read/metu/materials.cpp', 'read/metu/object_entry.cpp', 'read/metu/objects.cpp',
  'read/metu/reader.cpp', 'read/metu/texture_binding.cpp', 'read/metu/textures.cpp', 'read/metu/transforms.cpp',
  'read/metu/vertices.cpp',
  'read/solids/blobs.cpp', 'read/solids/curves.cpp', 'read/solids/fonts.cpp', 'read/solids/height_grids.cpp',
  'read/solids/mesh_interiors.cpp', 'read/solids/outlines.cpp', 'read/solids/polynomials.cpp',
  'read/solids/sweeps.cpp', 'read/solids/symbolic.cpp',
  'read/tilings/pavements.cpp', 'read/tilings/penrose.cpp', 'read/tilings/tilings.cpp',
  'read/uppsala/fields.cpp', 'read/uppsala/reader.cpp', 'read/uppsala/surfaces.cpp',
)

pov_sources = files(
  'read/pov/nyu_subset.cpp', 'read/pov/reader.cpp',
  'read/pov/items/atmosphere.cpp', 'read/pov/items/blend_maps.cpp', 'read/pov/items/camera.cpp',
  'read/pov/items/finishes.cpp', 'read/pov/items/image_maps.cpp', 'read/pov/items/lights.cpp',
  'read/pov/items/media.cpp', 'read/pov/items/mesh_builder.cpp', 'read/pov/items/meshes.cpp',
  'read/pov/items/modifiers.cpp', 'read/pov/items/objects.cpp', 'read/pov/items/pattern_kinds.cpp',
  'read/pov/items/patterns.cpp', 'read/pov/items/projections.cpp', 'read/pov/items/queries.cpp',
  'read/pov/items/radiosity.cpp', 'read/pov/items/shapes.cpp', 'read/pov/items/textures.cpp',
  'read/pov/items/values.cpp', 'read/pov/items/warps.cpp',
  'read/pov/items/solids/algebraic.cpp', 'read/pov/items/solids/blob.cpp', 'read/pov/items/solids/container.cpp',
  'read/pov/items/solids/height_field.cpp', 'read/pov/items/solids/isosurface.cpp',
  'read/pov/items/solids/parametric.cpp', 'read/pov/items/solids/patch.cpp', 'read/pov/items/solids/swept.cpp',
  'read/pov/items/solids/text.cpp',
  'read/pov/language/arrays.cpp', 'read/pov/language/colors.cpp', 'read/pov/language/control_flow.cpp',
  'read/pov/language/directives.cpp', 'read/pov/language/expressions.cpp', 'read/pov/language/includes.cpp',
  'read/pov/language/lexer.cpp', 'read/pov/language/parser.cpp', 'read/pov/language/splines.cpp',
  'read/pov/language/strings.cpp', 'read/pov/language/symbols.cpp', 'read/pov/language/tokens.cpp',
  'read/pov/language/transforms.cpp',
  'read/pov/language/builtin/functions.cpp', 'read/pov/language/builtin/keywords.cpp',
  'read/pov/language/builtin/named_colors.cpp', 'read/pov/language/builtin/predeclared.cpp',
  'read/pov/language/functions/algebraic_functions.cpp', 'read/pov/language/functions/compile.cpp',
  'read/pov/language/functions/geometric_functions.cpp', 'read/pov/language/functions/internal.cpp',
  'read/pov/language/functions/noise_functions.cpp', 'read/pov/language/functions/parse.cpp',
  'read/pov/language/functions/plane_curve_functions.cpp',
  'read/pov/lowering/blob_materials.cpp', 'read/pov/lowering/default_maps.cpp', 'read/pov/lowering/flatten.cpp',
  'read/pov/lowering/images.cpp', 'read/pov/lowering/materials.cpp', 'read/pov/lowering/media.cpp',
  'read/pov/lowering/mesh_placer.cpp', 'read/pov/lowering/object_materials.cpp',
  'read/pov/lowering/pattern_sources.cpp', 'read/pov/lowering/patterns.cpp', 'read/pov/lowering/quality.cpp',
  'read/pov/lowering/uv_charts.cpp', 'read/pov/lowering/workbench.cpp',
)

program_sources = files(
  'program/arguments.cpp', 'program/heap.cpp', 'program/help.cpp', 'program/process.cpp', 'program/settings.cpp',
)

cli_sources = files(
  'cli/advice.cpp', 'cli/command.cpp', 'cli/destinations.cpp', 'cli/film_writer.cpp', 'cli/job.cpp',
  'cli/option_table.cpp', 'cli/progress.cpp', 'cli/run.cpp', 'cli/spread_threads.cpp', 'cli/stats.cpp',
  'cli/tracers.cpp',
)

povray_sources = files(
  'cli/povray/call.cpp', 'cli/povray/frames.cpp', 'cli/povray/hand_over.cpp', 'cli/povray/keys.cpp',
  'cli/povray/messages.cpp', 'cli/povray/run.cpp', 'cli/povray/settings.cpp', 'cli/povray/switches.cpp',
)

# Each list is one unit, so that the headers are parsed once for it. Outside the kernels, -O3 takes half as long
# again to compile as -O2, so the few loops that gain from it are flattened or unrolled by hand. Of the
# mains, only the viewer has hot code.
is_optimised = get_option('optimization') == '3'
one_unit = ['unity_size=100']
warm = {'override_options': one_unit + (is_optimised ? ['optimization=2'] : []),
        'cpp_args': cpp.get_supported_arguments('-fvect-cost-model=dynamic', '-fno-schedule-insns2', '-fno-ipa-icf',
                                                '-fno-devirtualize-speculatively')}
cold = {'override_options': one_unit + (is_optimised ? ['optimization=1'] : [])}

# stb_image's many private names stay out of the joined sources.
core_objects = []
foreach name, sources : {'engine': [engine_sources, kernel_sources], 'read': read_sources, 'pov': pov_sources,
                         'stb': 'image/stb_formats.cpp'}
  core_objects += static_library(name, sources, include_directories: includes, dependencies: [libraries, stb],
    kwargs: warm).extract_all_objects(recursive: false)
endforeach

# Whatever links this also needs all_kernels or native_kernels.
core = declare_dependency(
  link_with: static_library('glint_core', exr_plugin, objects: core_objects),
  include_directories: includes,
  dependencies: libraries)

program = declare_dependency(
  link_with: static_library('glint_program', program_sources, dependencies: core, kwargs: warm), dependencies: core)
cli = declare_dependency(
  link_with: static_library('glint_cli', cli_sources, dependencies: core, kwargs: warm), dependencies: program)

povray_front = declare_dependency(
  link_with: static_library('glint_povray', povray_sources, dependencies: core, kwargs: cold), dependencies: cli)

# Each command's own sources, and what it depends on.
quick_start = 'cli/mains/no_tbb_plugins.cpp'
mains = {
  'raytracer': [['cli/mains/raytracer.cpp', quick_start], [cli]],
  'tracer': [['cli/mains/tracer.cpp', quick_start], [cli]],
  'raytracer-povray': [['cli/mains/raytracer_povray.cpp', quick_start], [povray_front]],
  'raytracer-diff': [['cli/mains/raytracer_diff.cpp'], [program]],
}

# tools/build reads this list. A line names an optional command, and then what it lacks, if anything.
optional_commands = []

mpi = dependency('ompi-c', required: false, include_type: 'system')
optional_commands += 'raytracer-mpi' + (mpi.found() ? '' : ' Open MPI')
if mpi.found()
  mains += {'raytracer-mpi': [
    ['cli/mains/raytracer_mpi.cpp', 'cli/mpi/coordinator.cpp', 'cli/mpi/messages.cpp', 'cli/mpi/worker.cpp'],
    [cli, declare_dependency(compile_args: '-DOMPI_SKIP_MPICXX', dependencies: mpi)]]}
endif

# Debian builds it as a library. Elsewhere it is often just a header.
httplib = dependency('cpp-httplib', required: false, include_type: 'system')
has_httplib = httplib.found() or cpp.has_header('httplib.h')
optional_commands += 'raytracer-view' + (has_httplib ? '' : ' cpp-httplib')
if has_httplib
  subdir('view')
  mains += {'raytracer-view': [view_sources, [program, httplib]]}
endif

configure_file(output: 'optional-commands', command: ['echo', '\n'.join(optional_commands)], capture: true)

# Of a template's copies the linker keeps the first, so the optimised objects come before a main's.
commands = {}
manual_links = []
main_objects = {}
foreach name, parts : mains
  main_objects += {name: static_library(name + '-main', parts[0], dependencies: parts[1],
    kwargs: name == 'raytracer-view' ? warm : cold).extract_all_objects(recursive: false)}
  commands += {name: executable(name, objects: [core_objects, all_kernels, main_objects[name]],
    dependencies: parts[1], link_language: 'cpp', install: true)}
  manual_links += name == 'raytracer' ? [] : name
endforeach
subdir('native')

# The commands hold their own copy of the core, so that they need not load this.
public_library = shared_library('glint', 'library/glint.cpp', objects: all_kernels, dependencies: core,
  soversion: 1, install: true)
install_headers('library/glint/glint.h', subdir: 'glint')

# Outside /usr, the loader would not find the library unless the program says where it is.
import('pkgconfig').generate(
  name: 'glint',
  description: 'A fast ray tracer for the scene files of graphics courses',
  libraries: ['-L${libdir}', '-lglint'] + (get_option('prefix') == '/usr' ? [] : ['-Wl,-rpath,${libdir}']))

# As with ccache, nothing is shadowed until the user puts this folder on PATH.
install_symlink('povray', pointing_to: '../../../bin/raytracer-povray', install_dir: 'lib/glint/bin')

install_man('../docs/raytracer.1')
foreach name : manual_links
  install_symlink(name + '.1', pointing_to: 'raytracer.1', install_dir: get_option('mandir') / 'man1')
endforeach
