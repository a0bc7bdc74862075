#include "read/pov/items/mesh_builder.h"

#include <algorithm>

#include "read/pov/language/expressions.h"
#include "read/pov/lowering/patterns.h"

namespace glint::pov {

std::uint32_t MeshBuilder::base_for(const Texture& texture) {
  constexpr std::size_t kMostTried = 8;
  for (std::size_t i = bases_.size();
       texture.is_plain() && i-- > bases_.size() - std::min(bases_.size(), kMostTried);) {
    if (bases_[i].texture->is_plain() && bases_[i].texture->finish == texture.finish) return i;
  }
  bases_.push_back({texture.is_plain() ? parser_.settings().plain_texture(texture.finish) : share(texture)});
  return bases_.size() - 1;
}

std::uint32_t MeshBuilder::add_texture(const Texture& texture) {
  entries_.push_back({base_for(texture)});
  data.colors.push_back(lower_color(texture.pigment.color));
  return entries_.size() - 1;
}

std::uint32_t MeshBuilder::add_texture(const Shared<Texture>& texture) {
  const auto [known, is_new] = shared_numbers_.try_emplace(texture);
  if (is_new) known->second = add_texture(*texture);
  return known->second;
}

void MeshBuilder::reserve_textures(std::size_t count) {
  entries_.reserve(count);
  data.colors.reserve(count);
}

MeshPart& MeshBuilder::part_at(std::int32_t& index) {
  if (index != kNone) return data.parts[index];
  index = static_cast<std::int32_t>(data.parts.size());
  return data.parts.emplace_back();
}

MeshPart& MeshBuilder::uniform_part(std::uint32_t texture) {
  if (texture == kObjectTexture) return part_at(bare_part_);
  MeshPart& part = part_at(entries_[texture].part);
  if (part.texture) return part;
  part.texture = bases_[entries_[texture].base].texture;
  if (const auto& [color, filter, transmit] = data.colors[texture]; part.texture->is_plain())
    part.texture =
        share(Texture{.pigment = {{widen(color), filter, transmit}}, .finish = part.texture->finish});
  return part;
}

MeshPart& MeshBuilder::blended_part(const CornerTextures& textures) {
  Base& first = bases_[entries_[textures[0]].base];
  MeshPart& part = part_at(first.blended_part);
  if (!part.texture) part.texture = first.texture;
  for (const std::uint32_t texture : textures) part.has_clear_corner |= data.colors[texture].is_clear();
  const auto can_blend = [&](std::uint32_t texture) {
    const Base& base = bases_[entries_[texture].base];
    return base.texture->is_plain() && (&base == &first || base.texture->finish == first.texture->finish);
  };
  if (!part.texture->unsupported && !std::ranges::all_of(textures, can_blend)) {
    part.texture =
        share(Texture{.unsupported = share(Unsupported{
                          parser_.peek().location, "blending of patterns or finishes across a triangle"})});
  }
  return part;
}

void MeshBuilder::add(const Triangle& triangle, const CornerTextures& textures,
                      const std::optional<CornerUvs>& uvs) {
  // Among so many, an object and a material for each would cost more than colours at the corners do.
  constexpr std::size_t kMostPlainParts = 256;
  const std::uint32_t first = textures[0];
  const bool is_one_of_many = first != kObjectTexture && entries_.size() > kMostPlainParts &&
                              !data.colors[first].is_clear() &&
                              bases_[entries_[first].base].texture->is_plain();
  const bool blends = is_one_of_many || textures[1] != first || textures[2] != first;
  MeshPart& part = blends ? blended_part(textures) : uniform_part(first);
  if (uvs) {
    part.uvs.resize(part.triangles.size(), CornerUvs{});
    part.uvs.push_back(*uvs);
  }
  part.triangles.push_back(triangle);
  if (blends) part.corner_colors.push_back(textures);
}

bool MeshBuilder::accept_inside_vector() {
  if (!parser_.accept("inside_vector")) return false;
  data.inside_vector = parse_vector(parser_);
  return true;
}

Vec3f parse_next_position(Parser& parser) { return narrow(parse_next_vector(parser)); }

Vec3f parse_next_normal(Parser& parser) {
  const Vec3d normal = parse_next_vector(parser);
  return has_direction(normal) ? narrow(unit(normal)) : Vec3f{};
}

Uv parse_next_uv(Parser& parser) {
  std::array<double, 2> plain{};
  if (parser.tokens().take_plain_vector(plain))
    return {static_cast<float>(plain[0]), static_cast<float>(plain[1])};
  const Vec3f uv = parse_next_position(parser);
  return {uv.x, uv.y};
}

}  // namespace glint::pov
