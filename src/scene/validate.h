/// @file
/// Checks the indices and the ranges that the kernels take on trust. A build with assertions does so after
/// any reader, and so do the fuzzers and the tests. It is all in this header, so a release does not compile
/// it.
#pragma once

#include <span>
#include <string>

#include "base/overloaded.h"
#include "scene/limits.h"
#include "scene/scene.h"

namespace glint {

class SceneValidator {
 public:
  explicit SceneValidator(const Scene& scene) : scene_(scene) {}

  /// A line for each rule that the scene breaks.
  std::string faults() {
    check_cameras_and_lights();
    check_geometry();
    for (const Object& object : scene_.objects) check(object);
    for (const Material& material : scene_.materials) check(material);
    for (const Bitmap& image : scene_.images) check(image);
    check_layers_and_sky();
    check_media();
    // One may only be made of earlier ones, so none can contain itself.
    for (textures_ = 0; textures_ < scene_.textures.size(); ++textures_)
      std::visit([&](const auto& kind) { this->check(kind); }, scene_.textures[textures_]);
    for (bumps_ = 0; bumps_ < scene_.bumps.size(); ++bumps_)
      std::visit([&](const auto& kind) { this->check_bump(kind); }, scene_.bumps[bumps_]);
    return faults_;
  }

 private:
  void require(bool holds, std::string_view rule) {
    if (!holds && faults_.find(rule) == std::string::npos) faults_.append(rule).push_back('\n');
  }

  void below(std::int64_t index, std::size_t count, std::string_view what) {
    require(index >= 0 && static_cast<std::size_t>(index) < count, what);
  }

  void none_or_below(std::int64_t index, std::size_t count, std::string_view what) {
    if (index != kNone) below(index, count, what);
  }

  void check_cameras_and_lights() {
    require(!scene_.cameras.empty(), "a camera");
    require(scene_.max_depth >= 0 && scene_.max_depth <= limits::kRayDepth, "the depth");
    for (const Camera& camera : scene_.cameras) {
      require(camera.samples >= 1 && camera.samples <= limits::kSamples, "a camera's samples");
      if (const std::optional<EarlyStop>& stop = camera.integrator.early_stop) {
        require(camera.aperture != 0 && !camera.integrator.paths && stop->variance >= 0 &&
                    stop->confidence > 0 && stop->confidence < 1,
                "a camera's early stop");
      }
      none_or_below(camera.bump, scene_.bumps.size(), "a camera's bump");
    }
    for (const Light& light : scene_.lights) {
      none_or_below(light.group, scene_.light_groups.size(), "a light's group");
      if (light.grid) require(light.grid->count1 >= 1 && light.grid->count2 >= 1, "a shadow grid's sides");
      std::visit(Overloaded{[&](const MeshLight& mesh) {
                              require(mesh.count > 0 && mesh.first + kEmitterRows * mesh.stride() <=
                                                            scene_.emitter_rows.size(),
                                      "a mesh light's rows");
                            },
                            [&](const SphereLight& sphere) {
                              below(sphere.frame, scene_.frames.size(), "a sphere light's frame");
                            },
                            [&](const EnvironmentLight& sky) {
                              require(sky.image >= 0 && sky.image < std::ssize(scene_.images) &&
                                          !scene_.images[sky.image].cdf.empty(),
                                      "an environment's image");
                            },
                            []<typename Kind>(const Kind&) { static_assert(!VisibleLight<Kind>); }},
                 light.kind);
    }
  }

  void check_geometry() {
    const std::size_t objects = scene_.objects.size();
    for (const Mesh& mesh : scene_.meshes) {
      below(mesh.object, objects, "a mesh's object");
      const bool is_within = std::size_t{mesh.first} + mesh.count <= scene_.triangles.size();
      require(is_within, "a mesh's triangles");
      for (std::size_t i = 0; is_within && i < mesh.count; ++i) {
        for (const std::uint32_t corner : scene_.triangles[mesh.first + i])
          below(corner, scene_.positions.size(), "a triangle's corner");
      }
    }
    for (const Instance& instance : scene_.instances) {
      below(instance.object, objects, "an instance's object");
      require(instance.mesh < scene_.meshes.size() && scene_.meshes[instance.mesh].instanced,
              "an instance's mesh");
    }
    scene_.shapes.for_each_kind([&](const auto& shapes) {
      for (const auto& shape : shapes) {
        below(shape.placement.object, objects, "a shape's object");
        none_or_below(shape.placement.frame, scene_.frames.size(), "a shape's frame");
      }
    });
    for (const Polygon& polygon : scene_.shapes.of<Polygon>())
      require(std::size_t{polygon.first_edge} + polygon.edge_count <= scene_.edges.size(),
              "a polygon's edges");
    for (const Isosurface& isosurface : scene_.shapes.of<Isosurface>())
      check(*isosurface.function, isosurface.textures);
    check_solids();
  }

  void check(const Program& program, std::span<const std::int32_t> textures) {
    const auto check_operand = [&](std::int32_t operand) {
      below(operand < 0 ? ~operand : operand, operand < 0 ? program.constants.size() : Program::kRegisters,
            "an instruction's operand");
    };
    check_operand(program.result);
    for (const auto& [operation, result, operands, slot] : program.instructions) {
      below(result, Program::kRegisters, "an instruction's result");
      for (const std::int32_t operand : operands) check_operand(operand);
      if (operation == Operation::kSpline) below(slot, program.splines.size(), "an instruction's spline");
      if (operation >= Operation::kRed && operation <= Operation::kGrey)
        below(slot, textures.size(), "an instruction's texture");
    }
    for (const std::int32_t texture : textures)
      below(texture, scene_.textures.size(), "a function's texture");
  }

  void check_solids() {
    std::vector<std::size_t> shape_counts;
    scene_.shapes.for_each_kind([&](const auto& shapes) { shape_counts.push_back(shapes.size()); });
    for (std::size_t i = 0; i < scene_.volumes.size(); ++i) {
      const Volume& volume = scene_.volumes[i];
      if (volume.kind == Volume::kShape) {
        const bool is_kind = volume.first >= 0 && volume.first < std::ssize(shape_counts);
        below(volume.second, is_kind ? shape_counts[volume.first] : 0, "a volume's shape");
      } else if (volume.kind != Volume::kBounds) {
        for (const std::int32_t operand : {volume.first, volume.second})
          below(operand, i, "a volume's operand");
      }
    }
    for (const Cut& cut : scene_.cuts) {
      below(cut.volume, scene_.volumes.size(), "a cut's volume");
      none_or_below(cut.next, scene_.cuts.size(), "a cut's next");
    }
    for (const CutSolid& solid : scene_.cut_solids) {
      below(solid.volume, scene_.volumes.size(), "a cut solid's volume");
      below(solid.solid, scene_.solid_indices.size(), "a cut solid's solid");
    }
    require((!scene_.has_air() && scene_.mixtures.empty()) ||
                scene_.solid_is_hollow.size() == scene_.solid_indices.size(),
            "the hollow solids");
  }

  void check(const Object& object) {
    below(object.material, scene_.materials.size(), "an object's material");
    none_or_below(object.solid, scene_.solid_indices.size(), "an object's solid");
    none_or_below(object.mapping, scene_.mappings.size(), "an object's mapping");
    none_or_below(object.cut, scene_.cuts.size(), "an object's cut");
    none_or_below(object.light_group, scene_.light_groups.size(), "an object's light group");
    below(object.location.file, std::max<std::size_t>(scene_.files.size(), 1), "an object's file");
  }

  void check(const Material& material) {
    none_or_below(material.texture, scene_.textures.size(), "a material's texture");
    none_or_below(material.medium, scene_.media.size(), "a material's medium");
    none_or_below(material.bump, scene_.bumps.size(), "a material's bump");
    none_or_below(material.light, scene_.lights.size(), "a material's light");
    none_or_below(material.stacks, scene_.layer_stacks.size(), "a material's layers");
    for_each_smooth_lobe(material.bsdf, [&](const auto& lobe) {
      if constexpr (requires { lobe.texture; }) {
        none_or_below(lobe.texture, scene_.textures.size(), "a lobe's texture");
        require(!std::isnan(lobe.exponent), "a lobe's exponent");
      }
    });
  }

  void check(const Bitmap& image) {
    const std::size_t pixels = static_cast<std::size_t>(image.width) * image.height;
    require(image.width > 0 && image.height > 0 && image.texels.empty() != image.radiances.empty() &&
                image.texels.size() + image.radiances.size() >=
                    std::max<std::size_t>(pixels, image.level_starts.back() + 1),
            "an image's size");
  }

  void check_layers_and_sky() {
    for (const LayerStacks& stacks : scene_.layer_stacks) {
      for (const LayerStack& stack : stacks) {
        for (const std::int32_t layer : stack.layers)
          require(
              layer >= 0 && layer < std::ssize(scene_.materials) && scene_.materials[layer].stacks == kNone,
              "a layer's material");
        for (const std::int32_t share : stack.shares) below(share, scene_.textures.size(), "a stack's share");
      }
    }
    for (const std::int32_t texture : scene_.sky.value_or(Sky{}).textures)
      below(texture, scene_.textures.size(), "the sky's texture");
    if (scene_.backdrop) check(*scene_.backdrop);
  }

  void check_media() {
    for (const std::size_t size : {scene_.solid_mixtures.size(), scene_.solid_dispersions.size()})
      require(size == 0 || size == scene_.solid_indices.size(), "the solids' fillings");
    none_or_below(scene_.air, scene_.mixtures.size(), "the air");
    for (const std::int32_t mixture : scene_.solid_mixtures)
      none_or_below(mixture, scene_.mixtures.size(), "a solid's mixture");
    for (const Mixture& mixture : scene_.mixtures) {
      require(!mixture.empty(), "a mixture's media");
      for (const std::int32_t medium : mixture) below(medium, scene_.media.size(), "a mixture's media");
    }
    for (const Medium& medium : scene_.media) {
      require(medium.quadrature.intervals >= 1 && medium.quadrature.samples >= 1, "a medium's samples");
      for (const std::int32_t texture : medium.densities)
        below(texture, scene_.textures.size(), "a medium's density");
    }
    for (const Rainbow& rainbow : scene_.rainbows)
      below(rainbow.texture, scene_.textures.size(), "a rainbow's texture");
    for (const auto& [size, values] : scene_.voxel_grids)
      require(smallest(size) >= 1 && values.size() == std::size_t{1} * size.x * size.y * size.z,
              "a grid's voxels");
  }

  void check(const ImageSampler& sampler) {
    below(sampler.image, scene_.images.size(), "a sampler's image");
    require(sampler.levels.empty() || sampler.levels.size() == 256, "a sampler's levels");
  }

  void check_function(std::int32_t index) {
    below(index, scene_.functions.size(), "a pattern's function");
    if (index < 0 || index >= std::ssize(scene_.functions)) return;
    const auto& [program, textures] = scene_.functions[index];
    check(program, textures);
    for (const std::int32_t texture : textures) check_source(texture);
  }

  void check(const Pattern& pattern) {
    if (const auto* const source = std::get_if<PigmentPattern>(&pattern.kind)) check_source(source->texture);
    if (const auto* const image = std::get_if<ImagePattern>(&pattern.kind)) {
      check_source(image->texture);
      check_source(image->alpha_texture);
    }
    if (const auto* const voxels = std::get_if<VoxelPattern>(&pattern.kind))
      below(voxels->grid, scene_.voxel_grids.size(), "a pattern's grid");
    if (const auto* const inside = std::get_if<VolumePattern>(&pattern.kind))
      below(inside->volume, scene_.volumes.size(), "a pattern's volume");
    if (const auto* const kind = std::get_if<FunctionPattern>(&pattern.kind)) check_function(kind->function);
    require(!std::holds_alternative<Rings>(pattern.kind) || !scene_.waves.empty(), "a pattern's waves");
    require(pattern.generator >= 0 && pattern.generator <= 3, "a pattern's noise generator");
  }

  void check(const Warps& warps) {
    for (const Warp& warp : warps)
      require(
          !std::holds_alternative<CornerCoordinates>(warp) || scene_.uvs.size() >= scene_.triangles.size(),
          "the corners' coordinates");
  }

  void check_source(std::int32_t texture) { below(texture, textures_, "a texture's source"); }

  void check(const Pigment& /*plain*/) {}
  void check(const CornerPigments& /*corners*/) {
    require(!scene_.corner_pigments.empty(), "the corners' pigments");
  }
  void check(const Noise& noise) {
    require(noise.octaves >= 1 && noise.octaves <= limits::kOctaves, "a noise's octaves");
  }
  void check(const ImageMap& map) { check(map.sampler); }

  void check(const Checker& checker) {
    below(checker.frame, scene_.frames.size(), "a checker's frame");
    for (const std::int32_t texture : {checker.even, checker.odd}) check_source(texture);
  }

  void check(const Masked& masked) {
    for (const std::int32_t texture : {masked.texture, masked.mask}) check_source(texture);
  }

  void check(const Warped& warped) {
    check(warped.warps);
    check_source(warped.texture);
  }

  void check(const ColorMap& map) {
    check(map.pattern);
    require(!map.stops.empty(), "a map's stops");
  }

  void check(const BlobBlend& blend) {
    require(blend.textures.size() == blend.field->components.size(), "a blob's textures");
    for (const std::int32_t texture : blend.textures) none_or_below(texture, textures_, "a texture's source");
  }
  void check(const VolumeShare& share) {
    for (const std::int32_t volume : share.volumes)
      below(volume, scene_.volumes.size(), "a texture's volume");
  }

  void check(const Mix& mix) {
    if (mix.pattern) check(*mix.pattern);
    require(!mix.stops.empty(), "a map's stops");
    for (const auto& stop : mix.stops) check_source(stop.value);
  }

  void check_bump(const NormalMap& map) { check_source(map.texture); }
  void check_bump(const ImageBump& bump) { check(bump.map); }

  void check_bump(const SolidBump& bump) {
    const auto* const pattern = std::get_if<Pattern>(&bump.heights);
    require(pattern != nullptr || bump.stencil == SolidBump::kForward, "a bump's stencil");
    check(pattern != nullptr ? *pattern : Pattern{std::get<PigmentPattern>(bump.heights)});
  }

  void check_bump(const WarpedBump& warped) {
    check(warped.warps);
    below(warped.bump, bumps_, "a bump's source");
  }

  void check_bump(const Mix& mix) {
    if (mix.pattern) check(*mix.pattern);
    require(!mix.stops.empty(), "a map's stops");
    for (const auto& stop : mix.stops) none_or_below(stop.value, bumps_, "a bump's source");
  }

  const Scene& scene_;
  std::string faults_;
  std::size_t textures_ = 0, bumps_ = 0;  ///< How many have been checked.
};

inline std::string faults_of(const Scene& scene) { return SceneValidator(scene).faults(); }

}  // namespace glint
