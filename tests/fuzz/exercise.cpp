#include "tests/fuzz/exercise.h"

#include <sys/mman.h>
#include <unistd.h>

#include <stdexcept>

#include "base/failure.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "cli/povray/frames.h"
#include "cli/povray/keys.h"
#include "image/df3.h"
#include "image/exr/exr.h"
#include "image/stb_formats.h"
#include "image/texture_file.h"
#include "read/lowering.h"
#include "read/mesh/model.h"
#include "read/mesh_lowering.h"
#include "read/read_scene.h"
#include "read/solids/height_grids.h"
#include "render/renderer.h"
#include "scene/validate.h"

namespace glint::fuzz {
namespace {

constexpr const char* kInputPath = GLINT_SOURCE_DIR "/scenes/input";

// A few bytes of header can ask for gigabytes.
constexpr std::int64_t kMostPixels = 1 << 18;

/// The input's length picks the instruction set, so that all of them are tried.
void render_tiny(const Scene& scene, std::size_t variety) {
  if (const std::string faults = faults_of(scene); !faults.empty())
    throw std::logic_error("the scene has broken " + faults);
  const Renderer renderer(scene, {.max_depth = std::min(scene.max_depth, 5),
                                  .isa = best_isa(static_cast<Isa>(variety % kIsaNames.size()))});
  const View view = frame_view(scene.cameras.front(), {.width = 7, .height = 5, .samples = 1});
  Picture picture = Picture::blank(view.width, view.height);
  renderer.render(view, whole(view), picture);
}

/// A camera, a light and one white material, for a mesh or a texture to be seen by.
Scene stage() {
  Scene scene;
  scene.cameras.push_back(
      {.position = {0, 0, 3}, .forward = {0, 0, -1}, .right = {1, 0, 0}, .up = {0, 1, 0}});
  scene.lights.push_back({PointLight{{1, 2, 3}, all_axes(kWhiteLevel), false}});
  scene.materials.push_back({.pigment = {all_axes(1.0F)}, .bsdf = {.reflection = {all_axes(0.5F)}}});
  scene.max_depth = 1;
  add_object(scene, {});
  return scene;
}

/// As a scene's `plyFile` reads it.
Scene scene_with_mesh(MeshFormat format, std::string_view bytes) {
  Scene scene = stage();
  Diagnostics diagnostics;
  diagnostics.add_file({});
  scene.meshes.push_back(parse_mesh(format, bytes, 0, {scene, diagnostics, {}}, {.normals = true}).mesh);
  scene.objects[0].smooth = true;
  MeshFinisher(scene).bake(0, {});
  return scene;
}

Scene scene_of_model(MeshFormat format, std::string_view bytes) {
  Scene scene;
  Diagnostics diagnostics;
  diagnostics.add_file({kInputPath});
  read_model(format, bytes, {scene, diagnostics, {}});
  return scene;
}

/// Only a file can hold materials, so they get one in memory.
Scene scene_with_materials(std::string_view bytes) {
  static const int descriptor = memfd_create("materials", 0);
  if (ftruncate(descriptor, 0) != 0 || pwrite(descriptor, bytes.data(), bytes.size(), 0) < 0) std::abort();
  return scene_of_model(MeshFormat::kObj,
                        fmt::format("mtllib /dev/fd/{}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 2 1\n"
                                    "usemtl one\nf 1/1 2/2 3/2\n",
                                    descriptor));
}

Scene scene_with_texture(std::string_view bytes) {
  Scene scene = stage();
  scene.images.push_back(decode_texture(bytes, kMostPixels).bitmap);
  scene.images[0].add_mipmaps();
  scene.materials[0].texture = add_texture(scene, ImageMap{{0}, PolarUv{{0, 1, 0}, {1, 0, 0}}});
  add_sphere({scene, 0, {}}, {}, 1);
  return scene;
}

std::optional<Scene> scene_with_heights(std::string_view bytes) {
  const HeightPicture picture = decode_heights(bytes, kMostPixels);
  if (std::min(picture.width, picture.height) < 2) return std::nullopt;
  Scene scene = stage();
  add_solid({scene, 0, {}}, HeightField{{}, make_height_grid(picture, bytes.size() % 2 == 0)},
            Transform::translation(all_axes(-0.5)));
  return scene;
}

Scene scene_with_voxels(std::string_view bytes) {
  Scene scene = stage();
  scene.voxel_grids.push_back(decode_df3(bytes));
  const VoxelPattern voxels{0,
                            static_cast<VoxelPattern::Filter>(static_cast<unsigned char>(bytes.back()) % 3)};
  scene.materials[0].texture = add_texture(scene, ColorMap{{voxels}, {{0, {}}, {1, {all_axes(1.0F)}}}});
  add_sphere({scene, 0, {}}, {}, 1);
  return scene;
}

std::string_view image_format_of(std::string_view bytes) {
  if (is_exr(bytes)) return "exr";
  if (is_radiance(bytes)) return "hdr";
  if (!is_tga_bmp_or_gif(bytes)) return "ppm";
  return bytes.starts_with("BM") ? "bmp" : (bytes.starts_with("GIF") ? "gif" : "tga");
}

/// Keeps each fuzzer to its own format.
bool is_for(std::string_view parser, std::string_view bytes) {
  MemorySource source(bytes);
  const char first = TextStream(source).first_character();
  if (first == '<') return parser == "metu_xml" || parser == "uppsala";
  return parser == (first == '{' ? "metu_json" : "pov");
}

/// All that a call does before it reads its scene.
void plan_call(std::string_view ini) {
  povray::SettingsReader reader;
  reader.read_ini(ini, "input.ini", "large");
  povray::Call call;
  apply_settings(reader.settings(), call);
  command_for(call);
  format_for(call);
  const povray::Frames frames(call);
  if (frames.count() < 1 || frames[frames.count() - 1].path.empty())
    throw std::logic_error("the call has no picture");
  povray::SettingsReader().read_ini(ini_text(reader.settings()), "again.ini", {});
}

std::optional<Scene> read(std::string_view parser, std::string_view bytes) {
  for (const auto& [name, format] :
       {std::pair{"ply", MeshFormat::kPly}, {"obj", MeshFormat::kObj}, {"stl", MeshFormat::kStl}}) {
    if (parser != name) continue;
    render_tiny(scene_with_mesh(format, bytes), bytes.size());
    return scene_of_model(format, bytes);
  }
  if (parser == "heights") return scene_with_heights(bytes);
  if (parser == "df3") return scene_with_voxels(bytes);
  if (parser == "mtl") return scene_with_materials(bytes);
  if (is_listed(parser, "ppm tga bmp gif hdr exr"))
    return parser == image_format_of(bytes) ? std::optional(scene_with_texture(bytes)) : std::nullopt;
  if (!is_for(parser, bytes)) return std::nullopt;
  MemorySource source(bytes);
  Diagnostics diagnostics(bytes.size() % 2 == 0 ? 1 : 10);
  return read_scene(source, kInputPath, {.paths = bytes.size() % 3 == 0}, diagnostics);
}

}  // namespace

bool exercise(std::string_view parser, std::string_view bytes) {
  try {
    if (parser == "ini") {
      plan_call(bytes);
      return true;
    }
    const std::optional<Scene> scene = read(parser, bytes);
    if (scene) render_tiny(*scene, bytes.size() / 2);
    return scene.has_value();
  } catch (const InputError&) {
    return false;
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace glint::fuzz
