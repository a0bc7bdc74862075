#include "read/pov/items/meshes.h"

#include <algorithm>

#include "read/pov/items/mesh_builder.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/expressions.h"

namespace glint::pov {
namespace {

/// A declared texture is shared, so that its triangles make one part.
std::uint32_t parse_texture_name(Parser& parser, MeshBuilder& builder) {
  const Shared<Texture> texture = parser.accept_shared<Texture>();
  if (!texture) parser.fail_expecting("a declared texture");
  return builder.add_texture(texture);
}

void parse_mesh_triangle(Parser& parser, MeshBuilder& builder) {
  const bool is_smooth = parser.take().is("smooth_triangle");
  const Parser::Nesting block = parser.open_block();
  MeshData& mesh = builder.data;
  const auto first = static_cast<std::uint32_t>(mesh.positions.size());
  if (is_smooth) mesh.normals.resize(first, Vec3f{});
  for (int corner = 0; corner < 3; ++corner) {
    mesh.positions.push_back(parse_next_position(parser));
    if (is_smooth) mesh.normals.push_back(parse_next_normal(parser));
  }
  std::optional<CornerUvs> uvs;
  if (parser.accept("uv_vectors"))
    uvs = {parse_next_uv(parser), parse_next_uv(parser), parse_next_uv(parser)};
  CornerTextures textures = kNoCornerTextures;
  if (parser.accept("texture")) {
    const Parser::Nesting inner = parser.open_block();
    textures.fill(parse_texture_name(parser, builder));
    parser.expect("}");
  } else if (parser.accept("texture_list")) {
    const Parser::Nesting inner = parser.open_block();
    for (std::uint32_t& texture : textures) {
      texture = parse_texture_name(parser, builder);
      parser.accept(",");
    }
    parser.expect("}");
  }
  parser.expect("}");
  builder.add({first, first + 1, first + 2}, textures, uvs);
}

class Mesh2Reader {
 public:
  explicit Mesh2Reader(Parser& parser) : parser_(parser), builder_(parser), mesh_(builder_.data) {}

  MeshData read() && {
    const Location where = parser_.peek().location;
    while (accept_list() || builder_.accept_inside_vector()) {
    }
    if (faces_.empty()) fail(where, "this mesh2 has no 'face_indices'");
    give_normals(where);
    if (builder_.texture_count() == 0 && uvs_.empty()) {
      mesh_.parts.push_back({.triangles = std::move(faces_)});
    } else {
      for (std::size_t face = 0; face < faces_.size(); ++face)
        builder_.add(faces_[face], textures_of(face), uvs_of(face, where));
    }
    return std::move(mesh_);
  }

 private:
  /// A count, and then that many items.
  template <typename Reserve, typename ReadItem>
  bool accept_counted(std::string_view keyword, const Reserve& reserve, const ReadItem& read_item) {
    // The count may be a lie.
    constexpr std::int64_t kMostReserved = 1 << 20;
    if (!parser_.accept(keyword)) return false;
    const Parser::Nesting block = parser_.open_block();
    const auto count = static_cast<std::int64_t>(std::clamp(parse_float(parser_), 0.0, 1e18));
    reserve(std::min(count, kMostReserved));
    for (std::int64_t i = 0; i < count; ++i) read_item();
    parser_.accept(",");
    parser_.expect("}");
    return true;
  }

  template <typename T, typename ParseItem>
  bool accept_array(std::string_view keyword, BulkArray<T>& array, const ParseItem& parse_item) {
    return accept_counted(
        keyword, [&](std::size_t count) { array.reserve(count); },
        [&] { array.push_back(parse_item(parser_)); });
  }

  bool accept_list() {
    return accept_array("vertex_vectors", mesh_.positions, parse_next_position) ||
           accept_array("normal_vectors", normals_, parse_next_normal) ||
           accept_array("uv_vectors", uvs_, parse_next_uv) ||
           accept_counted(
               "texture_list", [&](std::size_t count) { builder_.reserve_textures(count); },
               [&] { read_texture(); }) ||
           accept_counted(
               "face_indices", [&](std::size_t count) { faces_.reserve(count); }, [&] { read_face(); }) ||
           accept_array("normal_indices", normal_faces_,
                        [&](Parser& /*parser*/) { return parse_indices(normals_.size(), "normal"); }) ||
           accept_array("uv_indices", uv_faces_,
                        [&](Parser& /*parser*/) { return parse_indices(uvs_.size(), "uv vector"); });
  }

  void read_texture() {
    parser_.accept(",");
    parser_.expect("texture");
    builder_.add_texture(parse_texture(parser_));
  }

  std::uint32_t checked(double index, std::size_t count, std::string_view noun) {
    if (!(index > -1 && index < static_cast<double>(count))) {
      fail(parser_.peek_raw().location,
           "{} {} does not exist, just before here: the mesh has {}, numbered from 0", noun, index, count);
    }
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(index));
  }

  Triangle parse_indices(std::size_t count, std::string_view noun) {
    const Vec3d indices = parse_next_vector(parser_);
    return {checked(indices.x, count, noun), checked(indices.y, count, noun),
            checked(indices.z, count, noun)};
  }

  /// None, one or three texture numbers follow the corners.
  void read_face() {
    faces_.push_back(parse_indices(mesh_.positions.size(), "vertex"));
    if (builder_.texture_count() == 0) return;
    CornerTextures& textures = face_textures_.emplace_back(kNoCornerTextures);
    for (std::size_t corner = 0; corner < textures.size(); ++corner) {
      const std::optional<double> number = accept_texture_number();
      if (!number) return;
      std::fill(textures.begin() + corner, textures.end(),
                checked(*number, builder_.texture_count(), "texture"));
    }
  }

  std::optional<double> accept_texture_number() {
    if (double plain = 0; parser_.tokens().take_plain_item(plain)) return plain;
    parser_.accept(",");
    const auto* const named = as<Numbers>(parser_.peek_value());
    if (parser_.peek().is("<") || !starts_expression(parser_) || (named != nullptr && named->size > 1))
      return std::nullopt;
    return parse_float(parser_);
  }

  [[nodiscard]] CornerTextures textures_of(std::size_t face) const {
    return face < face_textures_.size() ? face_textures_[face] : kNoCornerTextures;
  }

  [[nodiscard]] std::optional<CornerUvs> uvs_of(std::size_t face, Location where) const {
    if (uvs_.empty()) return std::nullopt;
    if (face >= uv_faces_.size() && uvs_.size() != vertex_count_)
      fail(where, "this mesh2 needs 'uv_indices' for each face, or a uv vector for each vertex");
    const auto [a, b, c] = face < uv_faces_.size() ? uv_faces_[face] : original_corners(face);
    return CornerUvs{uvs_[a], uvs_[b], uvs_[c]};
  }

  [[nodiscard]] Triangle original_corners(std::size_t face) const {
    Triangle corners = faces_[face];
    for (std::uint32_t& corner : corners)
      corner = corner < vertex_count_ ? corner : originals_[corner - vertex_count_];
    return corners;
  }

  /// A vertex that has several normals gets a copy for each. Faces past the end of `normal_indices` are flat.
  void give_normals(Location where) {
    vertex_count_ = mesh_.positions.size();
    if (normals_.empty()) return;
    if (normal_faces_.empty()) {
      if (normals_.size() != vertex_count_)
        fail(where, "this mesh2 needs 'normal_indices', or a normal for each vertex");
      mesh_.normals = std::move(normals_);
      return;
    }
    mesh_.normals.resize(vertex_count_, Vec3f{});
    std::vector<std::int64_t> latest(vertex_count_, kNone);
    for (std::size_t face = 0; face < faces_.size(); ++face) {
      for (std::size_t i = 0; i < 3; ++i) {
        std::uint32_t& corner = faces_[face][i];
        const Vec3f normal = face < normal_faces_.size() ? normals_[normal_faces_[face][i]] : Vec3f{};
        std::int64_t& copy = latest[corner];
        if (copy == kNone) {
          copy = corner;
          mesh_.normals[corner] = normal;
        } else if (mesh_.normals[copy] != normal) {
          copy = std::ssize(mesh_.positions);
          mesh_.positions.push_back(Vec3f(mesh_.positions[corner]));
          mesh_.normals.push_back(normal);
          originals_.push_back(corner);
        }
        corner = static_cast<std::uint32_t>(copy);
      }
    }
  }

  Parser& parser_;
  MeshBuilder builder_;
  MeshData& mesh_;
  BulkArray<Vec3f> normals_;
  BulkArray<Uv> uvs_;

  BulkArray<Triangle> faces_, normal_faces_, uv_faces_, face_textures_;
  std::size_t vertex_count_ = 0;          ///< Before any are copied.
  std::vector<std::uint32_t> originals_;  ///< Of the copies.
};

}  // namespace

Shape parse_mesh(Parser& parser) {
  MeshBuilder builder(parser);
  do {
    while (parser.peek().is("triangle") || parser.peek().is("smooth_triangle"))
      parse_mesh_triangle(parser, builder);
  } while (builder.accept_inside_vector());
  if (!builder.data.normals.empty()) builder.data.normals.resize(builder.data.positions.size(), Vec3f{});
  return share(std::move(builder.data));
}

Shape parse_mesh2(Parser& parser) { return share(Mesh2Reader(parser).read()); }

}  // namespace glint::pov
