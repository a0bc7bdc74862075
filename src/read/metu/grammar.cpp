#include "read/metu/grammar.h"

#include <array>

namespace glint::metu {
namespace {

constexpr std::string_view kShapes = "Mesh MeshInstance Triangle Sphere Plane Cylinder LightMesh LightSphere";
constexpr std::string_view kEnvironments = "SphericalDirectionalLight EnvironmentLight";
constexpr std::string_view kTextures = "TextureMap Texture";

constexpr auto kRules = std::to_array<Rule>({
    {"Scene", Role::kSection, "", ""},
    {"BackgroundColor", Role::kText, "Scene", "", 3},
    {"ShadowRayEpsilon", Role::kText, "Scene", "", 1},
    {"MaxRecursionDepth", Role::kText, "Scene Camera", "", 1},
    {"IntersectionTestEpsilon", Role::kUnused, "Scene", ""},
    {"ZeroBasedIndexing", Role::kText, "Scene", ""},
    {"BackgroundTexture", Role::kText, "Scene", ""},
    {"TexCoordData", Role::kBulk, "Scene", "type binaryFile"},
    {"VertexData", Role::kBulk, "Scene", "type binaryFile"},

    {"Cameras", Role::kSection, "Scene", ""},
    {"Camera", Role::kRecord, "Cameras Scene", "id type handedness"},
    {"Position", Role::kText, "Camera PointLight SpotLight AreaLight", "", 3},
    {"Gaze", Role::kText, "Camera", "", 3},
    {"GazePoint", Role::kText, "Camera", "", 3},
    {"Up", Role::kText, "Camera", "", 3},
    {"NearPlane", Role::kText, "Camera", "", 4},
    {"FovY", Role::kText, "Camera", "", 1},
    {"NearDistance", Role::kText, "Camera", "", 1},
    {"ImageResolution", Role::kText, "Camera", "", 2},
    {"ImageName", Role::kText, "Camera Texture TextureMap", ""},
    {"NumSamples", Role::kText, "Camera", "", 1},
    {"ApertureSize", Role::kText, "Camera", ""},
    {"FocusDistance", Role::kText, "Camera", ""},

    {"Lights", Role::kSection, "Scene", ""},
    {"AmbientLight", Role::kText, "Lights Scene", "", 3},
    {"PointLight", Role::kRecord, "Lights Scene", ""},
    {"SpotLight", Role::kRecord, "Lights", ""},
    {"DirectionalLight", Role::kRecord, "Lights", ""},
    {"AreaLight", Role::kRecord, "Lights", ""},
    {"SphericalDirectionalLight", Role::kRecord, "Lights", "type"},
    {"EnvironmentLight", Role::kRecord, "Lights", "type"},
    {"ImageId", Role::kText, kEnvironments, "", 1},
    {"EnvMapName", Role::kText, kEnvironments, ""},
    {"Sampler", Role::kUnused, kEnvironments, ""},
    {"Intensity", Role::kText, "PointLight SpotLight DirectionalLight AreaLight", "", 3},
    {"Radiance", Role::kText, "SpotLight DirectionalLight AreaLight", "", 3},
    {"Direction", Role::kText, "SpotLight DirectionalLight", "", 3},
    {"CoverageAngle", Role::kText, "SpotLight", "", 1},
    {"FalloffAngle", Role::kText, "SpotLight", "", 1},
    {"Size", Role::kText, "AreaLight", "", 1},
    {"EdgeVector1", Role::kText, "AreaLight", "", 3},
    {"EdgeVector2", Role::kText, "AreaLight", "", 3},
    {"Transformations", Role::kText, "Camera PointLight SpotLight DirectionalLight AreaLight", ""},

    {"Materials", Role::kSection, "Scene", ""},
    {"Material", Role::kRecord, "Materials", "id type BRDF degamma"},
    {"AmbientReflectance", Role::kText, "Material", "", 3},
    {"DiffuseReflectance", Role::kText, "Material", "", 3},
    {"SpecularReflectance", Role::kText, "Material", "", 3},
    {"MirrorReflectance", Role::kText, "Material", "", 3},
    {"PhongExponent", Role::kText, "Material", "", 1},
    {"RefractionIndex", Role::kText, "Material TorranceSparrow", "", 1},
    {"AbsorptionIndex", Role::kText, "Material", "", 1},
    {"AbsorptionCoefficient", Role::kText, "Material", "", 3},
    {"Roughness", Role::kText, "Material", ""},
    {"Transparency", Role::kText, "Material", ""},

    {"Textures", Role::kSection, "Scene", ""},
    {"Images", Role::kSection, "Textures", ""},
    {"Image", Role::kText, "Images", "id"},
    {"TextureMap", Role::kRecord, "Textures", "id type degamma"},
    {"Texture", Role::kRecord, "Textures", "id degamma bumpmap bumpmapMultiplier"},
    {"ImageId", Role::kText, kTextures, "", 1},
    {"DecalMode", Role::kText, kTextures, ""},
    {"Interpolation", Role::kText, kTextures, ""},
    {"Appearance", Role::kText, kTextures, ""},
    {"Normalizer", Role::kText, kTextures, "", 1},
    {"BumpFactor", Role::kText, kTextures, "", 1},
    {"NoiseConversion", Role::kText, kTextures, ""},
    {"NoiseScale", Role::kText, kTextures, "", 1},
    {"ScalingFactor", Role::kText, kTextures, "", 1},
    {"NumOctaves", Role::kText, kTextures, "", 1},
    {"BlackColor", Role::kText, kTextures, "", 3},
    {"WhiteColor", Role::kText, kTextures, "", 3},
    {"Scale", Role::kText, kTextures, "", 1},
    {"Offset", Role::kText, kTextures, "", 1},

    {"Transformations", Role::kSection, "Scene", ""},
    {"Translation", Role::kText, "Transformations", "id", 3},
    {"Scaling", Role::kText, "Transformations", "id", 3},
    {"Rotation", Role::kText, "Transformations", "id", 4},
    {"Composite", Role::kText, "Transformations", "id"},

    {"Objects", Role::kSection, "Scene", ""},
    {"Mesh", Role::kRecord, "Objects", "id shadingMode"},
    {"MeshInstance", Role::kRecord, "Objects", "id baseMeshId resetTransform"},
    {"Triangle", Role::kRecord, "Objects", "shadingMode"},
    {"Sphere", Role::kRecord, "Objects", ""},
    {"Plane", Role::kRecord, "Objects", ""},
    {"Cylinder", Role::kRecord, "Objects", ""},
    {"LightMesh", Role::kRecord, "Objects", "id shadingMode"},
    {"LightSphere", Role::kRecord, "Objects", ""},
    {"Material", Role::kText, kShapes, "", 1},
    {"Transformations", Role::kText, kShapes, ""},
    {"MotionBlur", Role::kText, kShapes, ""},
    {"Textures", Role::kText, kShapes, ""},
    {"Texture", Role::kText, kShapes, ""},
    {"Faces", Role::kBulk, "Mesh LightMesh", "plyFile type vertexOffset textureOffset binaryFile"},
    {"Indices", Role::kText, "Triangle", "", 3},
    {"Center", Role::kText, "Sphere LightSphere Plane Cylinder", ""},
    {"Point", Role::kText, "Plane", ""},
    {"Normal", Role::kText, "Plane AreaLight", "", 3},
    {"Axis", Role::kText, "Cylinder", "", 3},
    {"Radius", Role::kText, "Sphere LightSphere Cylinder", "", 1},
    {"Height", Role::kText, "Cylinder", "", 1},

    {"Radiance", Role::kText, kShapes, ""},

    {"BRDFs", Role::kSection, "Scene", ""},
    {"OriginalPhong", Role::kRecord, "BRDFs", "id normalized"},
    {"OriginalBlinnPhong", Role::kRecord, "BRDFs", "id normalized"},
    {"ModifiedPhong", Role::kRecord, "BRDFs", "id normalized"},
    {"ModifiedBlinnPhong", Role::kRecord, "BRDFs", "id normalized"},
    {"TorranceSparrow", Role::kRecord, "BRDFs", "id normalized kdfresnel"},
    {"Exponent", Role::kText,
     "OriginalPhong OriginalBlinnPhong ModifiedPhong ModifiedBlinnPhong TorranceSparrow", "", 1},
    {"RefractiveIndex", Role::kText, "TorranceSparrow", "", 1},

    {"Renderer", Role::kText, "Camera", ""},
    {"RendererParams", Role::kText, "Camera", ""},
    {"Integrator", Role::kText, "Scene", ""},
    {"IntegratorParams", Role::kText, "Scene", ""},
    {"MinRecursionDepth", Role::kText, "Camera", "", 1},
    {"SplittingFactor", Role::kText, "Camera", "", 1},
    {"SampleMaxVal", Role::kText, "Camera", "", 1},
    {"ClampSamples", Role::kText, "Scene Camera", "", 1},
    {"GammaCorrection", Role::kText, "Scene Camera", ""},
    {"Tonemap", Role::kRecord, "Camera", "", 0, true},
    {"TMO", Role::kText, "Tonemap", ""},
    {"TMOOptions", Role::kText, "Tonemap", "", 2},
    {"Saturation", Role::kText, "Tonemap", "", 1},
    {"Gamma", Role::kText, "Tonemap", ""},
    {"Extension", Role::kText, "Tonemap", ""},
});

}  // namespace

const Grammar& grammar() {
  static const Grammar instance(kRules);
  return instance;
}

}  // namespace glint::metu
