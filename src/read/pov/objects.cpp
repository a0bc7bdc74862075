#include "read/pov/objects.h"

#include "read/pov/colors.h"
#include "read/pov/expressions.h"
#include "read/pov/textures.h"
#include "read/pov/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

Shape parse_sphere(Parser& parser) {
  return SphereShape{parse_vector(parser), std::abs(parse_next_float(parser))};
}

Shape parse_box(Parser& parser) { return BoxShape{parse_vector(parser), parse_next_vector(parser)}; }

Shape finish_cone(Parser& parser, const ConeEnd& base, const ConeEnd& top, Location where) {
  if (length(top.center - base.center) < 1e-10) {
    fail(where, "both ends are at the same point, so there is no axis");
  }
  parser.accept(",");
  return ConeShape{
      {base.center, std::abs(base.radius)}, {top.center, std::abs(top.radius)}, parser.accept("open")};
}

Shape parse_cylinder(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3d base = parse_vector(parser);
  const ConeEnd top{parse_next_vector(parser), parse_next_float(parser)};
  return finish_cone(parser, {base, top.radius}, top, where);
}

Shape parse_cone(Parser& parser) {
  const Location where = parser.peek().location;
  const ConeEnd base{parse_vector(parser), parse_next_float(parser)};
  return finish_cone(parser, base, {parse_next_vector(parser), parse_next_float(parser)}, where);
}

Shape parse_plane(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3d normal = parse_vector(parser);
  if (!has_direction(normal)) fail(where, "the plane's normal is zero, so it has no direction");
  return PlaneShape{unit(normal), parse_next_float(parser)};
}

Shape parse_polygon(Parser& parser) {
  const Location where = parser.peek().location;
  const double count = std::trunc(parse_float(parser));
  if (count < 3) fail(where, "a polygon needs at least three points");
  PolygonShape polygon;
  while (static_cast<double>(polygon.points.size()) < count) {
    polygon.points.push_back(parse_next_vector(parser));
  }
  return polygon;
}

Shape parse_triangle(Parser& parser) {
  return TriangleShape{{parse_vector(parser), parse_next_vector(parser), parse_next_vector(parser)},
                       std::nullopt};
}

Shape parse_smooth_triangle(Parser& parser) {
  std::array<Vec3d, 3> corners{};
  std::array<Vec3d, 3> normals{};
  for (std::size_t i = 0; i < 3; ++i) {
    corners[i] = parse_next_vector(parser);
    normals[i] = parse_next_vector(parser);
  }
  return TriangleShape{corners, normals};
}

Shape parse_quadric(Parser& parser) {
  return QuadricTerms{parse_vector(parser), parse_next_vector(parser), parse_next_vector(parser),
                      parse_next_float(parser)};
}

Shape parse_light(Parser& parser) {
  const Vec3d position = parse_vector(parser);
  parser.accept(",");
  const Location where = parser.peek().location;
  const Vec3d color = parse_color(parser).xyz();
  if (smallest(color) < 0) fail(where, "this colour is negative, and a light cannot be");
  return LightShape{position, color};
}

struct Primitive {
  std::string_view keyword;
  Shape (*parse)(Parser&);
};

constexpr auto kPrimitives = std::to_array<Primitive>({
    {"sphere", parse_sphere},
    {"triangle", parse_triangle},
    {"box", parse_box},
    {"cylinder", parse_cylinder},
    {"cone", parse_cone},
    {"plane", parse_plane},
    {"polygon", parse_polygon},
    {"smooth_triangle", parse_smooth_triangle},
    {"quadric", parse_quadric},
    {"light_source", parse_light},
});

void parse_modifiers(Parser& parser, Node& node) {
  while (!parser.accept("}")) {
    if (accept_texture_part(parser, node.texture)) continue;
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      node.transform = node.transform.then(*transform);
      if (node.texture) node.texture->pigment.transform = node.texture->pigment.transform.then(*transform);
    } else if (parser.accept("texture")) {
      const bool is_layer = node.texture.has_value();
      node.texture = parse_texture(parser);
      node.texture->covers_another = node.texture->covers_another || is_layer;
    } else if (parser.accept("interior")) {
      node.interior = parse_interior(parser, node.interior.value_or(Interior{}));
    } else if (auto* const cone = std::get_if<ConeShape>(&node.shape);
               cone != nullptr && parser.accept("open")) {
      cone->open = true;
    } else {
      parser.fail_expecting(parser.peek().is(",") ? "a modifier (is this a decimal comma?)"
                                                  : "a texture, a transformation or '}'");
    }
  }
}

Node parse_members(Parser& parser, Location where) {
  Node node{.noun = "union", .location = where, .shape_count = 0};
  std::vector<Node> members;
  while (std::optional<Node> member = accept_object(parser)) {
    node.shape_count += member->shape_count;
    node.depth = std::max(node.depth, member->depth + 1);
    if (node.depth > limits::kNesting) {
      fail(where, "unions are nested past the limit of {}", limits::kNesting);
    }
    if (node.shape_count > limits::kPovShapes) {
      fail(where, "this union is past the limit of 20 million shapes");
    }
    if (member->shape_count > 0 && !parser.is_rehearsing()) members.push_back(std::move(*member));
  }
  node.shape = UnionShape{std::make_shared<const std::vector<Node>>(std::move(members))};
  return node;
}

Node parse_wrapped(Parser& parser) {
  std::optional<Node> node = parser.accept_declared<Node>();
  if (!node) node = accept_object(parser);
  if (!node) parser.fail_expecting("an object");
  return std::move(*node);
}

template <typename ParseContent>
Node parse_block(Parser& parser, const ParseContent& parse_content) {
  const Location where = parser.take().location;
  const Parser::Nesting block = parser.open_block();
  Node node = parse_content(where);
  parse_modifiers(parser, node);
  ++parser.objects_parsed;
  return node;
}

}  // namespace

std::optional<Node> accept_object(Parser& parser) {
  const Token& token = parser.peek();
  if (token.is("union")) {
    return parse_block(parser, [&](Location where) { return parse_members(parser, where); });
  }
  if (token.is("object")) {
    return parse_block(parser, [&](Location /*where*/) { return parse_wrapped(parser); });
  }
  for (const Primitive& primitive : kPrimitives) {
    if (!token.is(primitive.keyword)) continue;
    return parse_block(parser, [&](Location where) {
      std::optional<Node> declared =
          primitive.parse == parse_light ? parser.accept_declared<Node>() : std::nullopt;
      return declared ? std::move(*declared) : Node{primitive.keyword, where, primitive.parse(parser)};
    });
  }
  return parser.accept_declared<Node>();
}

}  // namespace glint::pov
