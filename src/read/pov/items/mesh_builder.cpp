#include "read/pov/items/mesh_builder.h"

#include <algorithm>

#include "read/pov/language/expressions.h"
#include "read/pov/lowering/patterns.h"

namespace glint::pov {

MeshPart& MeshBuilder::part_for(const CornerTextures& textures, bool blends) {
  const bool can_join =
      blends && blended_part_ && data.parts[*blended_part_].texture->finish == textures[0]->finish;
  if (blends && !can_join) blended_part_ = data.parts.size();
  const std::size_t index = blends ? blended_part_.value_or(0)
                                   : parts_.try_emplace(textures[0].get(), data.parts.size()).first->second;
  if (index == data.parts.size()) data.parts.push_back({textures[0]});
  return data.parts[index];
}

void MeshBuilder::add(const Triangle& triangle, const CornerTextures& textures,
                      const std::optional<CornerUvs>& uvs) {
  const bool blends = textures[1] != textures[0] || textures[2] != textures[0];
  MeshPart& part = part_for(textures, blends);
  if (uvs) {
    part.uvs.resize(part.triangles.size(), CornerUvs{});
    part.uvs.push_back(*uvs);
  }
  part.triangles.push_back(triangle);
  if (!blends) return;
  part.corner_pigments.push_back({lower_color(textures[0]->pigment.color),
                                  lower_color(textures[1]->pigment.color),
                                  lower_color(textures[2]->pigment.color)});
  const auto is_plain = [&](const Shared<Texture>& texture) {
    return texture->is_plain() && texture->finish == textures[0]->finish;
  };
  if (!part.texture->unsupported && !std::ranges::all_of(textures, is_plain)) {
    part.texture =
        share(Texture{.unsupported = share(Unsupported{
                          parser_.peek().location, "blending of patterns or finishes across a triangle"})});
  }
}

bool MeshBuilder::accept_inside_vector() {
  const Location where = parser_.peek().location;
  if (!parser_.accept("inside_vector")) return false;
  if (!is_zero(parse_vector(parser_)))
    data.inside = share(Unsupported{where, "solid mesh, with an 'inside_vector', in CSG"});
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
