#include "read/uppsala/reader.h"

#include <set>

#include "read/lowering.h"
#include "read/markup/entry_reader.h"
#include "read/uppsala/fields.h"
#include "read/uppsala/surfaces.h"

namespace glint::uppsala {
namespace {

constexpr float kEpsilon = 0.0001F;
constexpr int kDepth = 5;

constexpr auto kRules = std::to_array<Rule>({
    {"scene", Role::kSection, "", ""},
    {"camera", Role::kRecord, "scene", ""},
    {"background", Role::kRecord, "scene", ""},
    {"world", Role::kSection, "scene", ""},
    {"light", Role::kRecord, "world", ""},
    {"sphere", Role::kRecord, "world", "radius"},
    {"plane", Role::kRecord, "world", "distance"},
    {"triangle", Role::kRecord, "world", ""},
    {"location", Role::kRecord, "camera sphere", ""},
    {"sky", Role::kRecord, "camera", ""},
    {"look_at", Role::kRecord, "camera", ""},
    {"position", Role::kRecord, "light", ""},
    {"pole", Role::kRecord, "sphere", ""},
    {"equator", Role::kRecord, "sphere", ""},
    {"normal", Role::kRecord, "plane", ""},
    {"point", Role::kRecord, "plane", ""},
    {"c0", Role::kRecord, "triangle", ""},
    {"c1", Role::kRecord, "triangle", ""},
    {"c2", Role::kRecord, "triangle", ""},
    {"v1", Role::kRecord, "triangle", ""},
    {"v2", Role::kRecord, "triangle", ""},
    {"vector", Role::kRecord, "location sky look_at position pole equator normal point c0 c1 c2 v1 v2",
     "x y z"},
    {"surface", Role::kRecord, "sphere plane triangle", ""},
    {"finish", Role::kRecord, "surface", "diffuse reflect"},
    {"pigment", Role::kRecord, "surface", ""},
    {"color", Role::kRecord, "background pigment", "red green blue"},
    {"image", Role::kRecord, "pigment", ""},
    {"ppm", Role::kRecord, "image", "file"},
});

const Grammar& grammar() {
  static const Grammar instance(kRules);
  return instance;
}

Camera read_camera(const Element& element) {
  const Vec3d position =
      within_limits(vector_in(element.child("location")), element.child("location").location);
  const Vec3d sight = vector_in(element.child("look_at")) - position;
  if (!has_direction(sight)) {
    fail(element.child("look_at").location, "<look_at> is the camera's own location, so it has no direction");
  }
  const Vec3d sky = direction_in(element.child("sky"));
  if (are_parallel(sky, sight)) {
    fail(element.child("sky").location,
         "<sky> lies along the line of sight, so the camera has no sideways direction");
  }
  const Vec3d forward = unit(sight);
  const Vec3d right = unit(cross(sky, forward));
  return {.position = position,
          .forward = forward,
          .right = right,
          .up = cross(forward, right),
          .reshape = Reshape::kKeepWidth,
          .target_distance = length(sight),
          .sky = unit(sky),
          .location = element.location,
          .name_location = element.location};
}

void read_sphere(const Element& element, const Destination& to) {
  const double radius = element.attribute("radius").word().number();
  if (!(radius > 0)) fail(element.location, "the radius is {}, but must be above zero", radius);
  // These must be numbers even where no image needs them.
  for (const std::string_view axis : {"pole", "equator"}) {
    if (const Element* const holder = element.find(axis)) vector_in(*holder);
  }
  add_sphere(to, vector_in(element.child("location")), radius);
}

void read_plane(const Element& element, const Destination& to) {
  const Vec3d normal = direction_in(element.child("normal"));
  const Element* const point = element.find("point");
  const Attribute* const distance = element.find_attribute("distance");
  if (point != nullptr && distance != nullptr) {
    fail(element.location, "a plane cannot have both a <point> and a distance");
  }
  const double along = distance != nullptr ? distance->word().number() : 0;
  add_plane(to, point != nullptr ? vector_in(*point) : normal * along, normal);
}

void read_triangle(const Element& element, const Destination& to) {
  const bool by_sides = element.find("v1") != nullptr || element.find("v2") != nullptr;
  if (by_sides && (element.find("c1") != nullptr || element.find("c2") != nullptr)) {
    fail(element.location,
         "a triangle has either the corners <c1> and <c2> or the sides <v1> and <v2>, not a mix");
  }
  const Vec3d first = vector_in(element.child("c0"));
  const auto corner = [&](std::string_view as_corner, std::string_view as_side) {
    return by_sides ? first + vector_in(element.child(as_side)) : vector_in(element.child(as_corner));
  };
  add_triangle(to, std::array{first, corner("c1", "v1"), corner("c2", "v2")});
}

class Reader final : public EntryReader {
 public:
  explicit Reader(const ReadContext& context)
      : EntryReader(grammar(), Misplaced::kError, context.diagnostics),
        context_(context),
        scene_(context.scene),
        surfaces_(context) {
    scene_.epsilon = kEpsilon;
    scene_.max_depth = kDepth;
  }

 private:
  void read_entry(const Element& entry, std::string_view section) override {
    if (section == "world") return entry.name == "light" ? read_light(entry) : read_shape(entry);
    if (!sections_.insert(entry.name).second) fail(entry.location, "<scene> already has a <{}>", entry.name);
    if (entry.name == "camera") {
      Camera& camera = scene_.cameras.emplace_back(read_camera(entry));
      camera.position = context_.to_scene().point(camera.position);
    }
    if (entry.name == "background") {
      scene_.background = scene_.secondary_background = color_of(entry.child("color")) * kWhiteLevel;
    }
  }

  void read_light(const Element& element) {
    const Vec3d position = within_limits(vector_in(element.child("position")), element.location);
    scene_.lights.push_back(
        {PointLight{narrow(context_.to_scene().point(position)), all_axes(kWhiteLevel), false},
         element.location});
  }

  void read_shape(const Element& element) {
    const Destination to{scene_, add_object(scene_, {element.name, element.location}), context_.to_scene(),
                         context_.detail};
    if (element.name == "sphere") read_sphere(element, to);
    if (element.name == "plane") read_plane(element, to);
    if (element.name == "triangle") read_triangle(element, to);
    scene_.objects[to.object].material = surfaces_.material_of(element);
  }

  void finish(Location root) override {
    for (const std::string_view needed : {"camera", "world"}) {
      if (!sections_.contains(needed)) fail(root, "<scene> has no <{}>", needed);
    }
  }

  const ReadContext& context_;
  Scene& scene_;
  SurfaceReader surfaces_;
  std::set<std::string_view> sections_;
};

}  // namespace

std::unique_ptr<ElementSink> make_reader(const ReadContext& context) {
  return std::make_unique<Reader>(context);
}

bool is_section(std::string_view name) { return grammar().child(grammar().root(), name) != nullptr; }

}  // namespace glint::uppsala
