#include "read/metu/grammar.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"

namespace glint::metu {
namespace {

constexpr std::string_view kShapes = "Mesh MeshInstance Triangle Sphere Plane Cylinder";

constexpr auto kRules = std::to_array<Rule>({
    {"Scene", Role::kSection, "", ""},
    {"BackgroundColor", Role::kText, "Scene", ""},
    {"ShadowRayEpsilon", Role::kText, "Scene", ""},
    {"MaxRecursionDepth", Role::kText, "Scene", ""},
    {"IntersectionTestEpsilon", Role::kUnused, "Scene", ""},
    {"TexCoordData", Role::kUnused, "Scene", ""},
    {"VertexData", Role::kBulk, "Scene", "type binaryFile"},

    {"Cameras", Role::kSection, "Scene", ""},
    {"Camera", Role::kRecord, "Cameras", "type handedness"},
    {"Position", Role::kText, "Camera PointLight", ""},
    {"Gaze", Role::kText, "Camera", ""},
    {"GazePoint", Role::kText, "Camera", ""},
    {"Up", Role::kText, "Camera", ""},
    {"NearPlane", Role::kText, "Camera", ""},
    {"FovY", Role::kText, "Camera", ""},
    {"NearDistance", Role::kText, "Camera", ""},
    {"ImageResolution", Role::kText, "Camera", ""},
    {"ImageName", Role::kText, "Camera", ""},
    {"NumSamples", Role::kText, "Camera", ""},

    {"Lights", Role::kSection, "Scene", ""},
    {"AmbientLight", Role::kText, "Lights", ""},
    {"PointLight", Role::kRecord, "Lights", ""},
    {"Intensity", Role::kText, "PointLight", ""},

    {"Materials", Role::kSection, "Scene", ""},
    {"Material", Role::kRecord, "Materials", "id type BRDF degamma"},
    {"AmbientReflectance", Role::kText, "Material", ""},
    {"DiffuseReflectance", Role::kText, "Material", ""},
    {"SpecularReflectance", Role::kText, "Material", ""},
    {"MirrorReflectance", Role::kText, "Material", ""},
    {"PhongExponent", Role::kText, "Material", ""},
    {"RefractionIndex", Role::kText, "Material", ""},
    {"AbsorptionIndex", Role::kText, "Material", ""},
    {"AbsorptionCoefficient", Role::kText, "Material", ""},

    {"Transformations", Role::kSection, "Scene", ""},
    {"Translation", Role::kText, "Transformations", "id"},
    {"Scaling", Role::kText, "Transformations", "id"},
    {"Rotation", Role::kText, "Transformations", "id"},
    {"Composite", Role::kText, "Transformations", "id"},

    {"Objects", Role::kSection, "Scene", ""},
    {"Mesh", Role::kRecord, "Objects", "id shadingMode"},
    {"MeshInstance", Role::kRecord, "Objects", "id baseMeshId resetTransform"},
    {"Triangle", Role::kRecord, "Objects", "shadingMode"},
    {"Sphere", Role::kRecord, "Objects", ""},
    {"Plane", Role::kRecord, "Objects", ""},
    {"Cylinder", Role::kRecord, "Objects", ""},
    {"Material", Role::kText, kShapes, ""},
    {"Transformations", Role::kText, "Camera PointLight Mesh MeshInstance Triangle Sphere Plane Cylinder",
     ""},
    {"Faces", Role::kBulk, "Mesh", "plyFile type vertexOffset textureOffset binaryFile"},
    {"Indices", Role::kText, "Triangle", ""},
    {"Center", Role::kText, "Sphere Plane Cylinder", ""},
    {"Point", Role::kText, "Plane", ""},
    {"Normal", Role::kText, "Plane", ""},
    {"Axis", Role::kText, "Cylinder", ""},
    {"Radius", Role::kText, "Sphere Cylinder", ""},
    {"Height", Role::kText, "Cylinder", ""},

    // Known only so that their use can be refused. A definition that nothing uses does no harm.
    {"BRDFs", Role::kUnused, "Scene", ""},
    {"Textures", Role::kSection, "Scene", ""},
    {"Images", Role::kUnused, "Textures", ""},
    {"Texture", Role::kUnused, "Textures", ""},
    {"TextureMap", Role::kLoose, "Textures", ""},
    {"DecalMode", Role::kText, "TextureMap", ""},
    {"Textures", Role::kText, kShapes, ""},
    {"Texture", Role::kText, kShapes, ""},
    {"MotionBlur", Role::kText, kShapes, ""},
    {"Roughness", Role::kText, "Material", ""},
    {"Transparency", Role::kText, "Material", ""},
    {"FocusDistance", Role::kUnused, "Camera", ""},
    {"ApertureSize", Role::kText, "Camera", ""},
    {"Renderer", Role::kText, "Camera", ""},
    {"RendererParams", Role::kUnused, "Camera", ""},
    {"Tonemap", Role::kLoose, "Camera", ""},
    {"ZeroBasedIndexing", Role::kText, "Scene", ""},
    {"BackgroundTexture", Role::kText, "Scene", ""},
    {"AreaLight", Role::kLoose, "Lights", ""},
    {"SpotLight", Role::kLoose, "Lights", ""},
    {"DirectionalLight", Role::kLoose, "Lights", ""},
    {"SphericalDirectionalLight", Role::kLoose, "Lights", ""},
    {"EnvironmentLight", Role::kLoose, "Lights", ""},
    {"LightMesh", Role::kLoose, "Objects", ""},
    {"LightSphere", Role::kLoose, "Objects", ""},
});

bool always(std::string_view /*text*/) { return true; }
bool is_filled(std::string_view text) { return !text.empty(); }
bool is_on(std::string_view text) {
  return !text.empty() && text != "0" && !equal_ignoring_case(text, "false");
}
bool is_background(std::string_view text) { return equal_ignoring_case(text, "replace_background"); }
bool is_other_renderer(std::string_view text) {
  return !text.empty() && !equal_ignoring_case(text, "RayTracing") &&
         !equal_ignoring_case(text, "DirectLighting");
}
bool is_not_zero(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  return std::any_of(words.begin(), words.end(),
                     [](std::string_view word) { return parse_number(word) != 0.0; });
}

struct Unrendered {
  std::string_view name;  ///< Of an element or an attribute.
  bool (*is_used)(std::string_view text);
  std::string_view feature;
};

constexpr auto kUnrendered = std::to_array<Unrendered>({
    {"Textures", is_filled, "textures"},
    {"Texture", is_filled, "textures"},
    {"BackgroundTexture", is_filled, "background textures"},
    {"DecalMode", is_background, "background textures"},
    {"MotionBlur", is_not_zero, "motion blur"},
    {"Roughness", is_not_zero, "rough reflections"},
    {"Transparency", is_not_zero, "transparency, other than a dielectric's"},
    {"ApertureSize", is_not_zero, "depth of field"},
    {"Renderer", is_other_renderer, "path tracing"},
    {"Tonemap", always, "tone mapping"},
    {"degamma", is_on, "tone mapping"},
    {"BRDF", is_filled, "BRDFs"},
    {"AreaLight", always, "area lights"},
    {"LightMesh", always, "area lights"},
    {"LightSphere", always, "area lights"},
    {"SpotLight", always, "spot lights"},
    {"DirectionalLight", always, "directional lights"},
    {"SphericalDirectionalLight", always, "environment lights"},
    {"EnvironmentLight", always, "environment lights"},
    {"ZeroBasedIndexing", is_on, "vertices that count from 0"},
    {"binaryFile", is_filled, "binary vertex files, other than PLY"},
});

void refuse_if_used(std::string_view name, std::string_view text, Location where) {
  for (const Unrendered& unrendered : kUnrendered) {
    if (unrendered.name == name && unrendered.is_used(trim(text))) {
      fail(where, "{} is not supported: Glint does not render {}", name, unrendered.feature);
    }
  }
}

}  // namespace

const Grammar& grammar() {
  static const Grammar instance(kRules);
  return instance;
}

void refuse_unrendered(const Element& entry) {
  refuse_if_used(entry.name, entry.text, entry.location);
  for (const Attribute& attribute : entry.attributes) {
    refuse_if_used(attribute.name, attribute.value, attribute.location);
  }
  for (const Element& child : entry.children) refuse_unrendered(child);
}

}  // namespace glint::metu
