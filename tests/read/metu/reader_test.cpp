// METU's XML and JSON: what they mean, and how they are refused.
#include "image/compare.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

using ::testing::ElementsAre;

const std::string kTransforms =
    "<Transformations><Translation id='1'>1 0 0</Translation><Scaling id='1'>2 2 2</Scaling><Scaling "
    "id='2'>-1 1 1</Scaling>"
    "<Rotation id='1'>90 0 0 1</Rotation><Composite id='1'>1 0 0 0  0 1 0 5  0 0 1 0  0 0 0 1</Composite>"
    "<Scaling id='3'>1 0 1</Scaling><Scaling id='4'>1e12 1e12 1e12</Scaling></Transformations></Scene>";
const std::string kGraduate = with(kMetu, "</Scene>", kTransforms);

std::string with_objects(const std::string& objects) {
  return with(kGraduate, "</Objects>", objects + "</Objects>");
}
std::string transformed(const std::string& scene, const std::string& end_tag, const std::string& list) {
  return with(scene, end_tag, "<Transformations>" + list + "</Transformations>" + end_tag);
}

TEST(Metu, ErrorsNameTheLineTheColumnAndTheFault) {
  expect_refusals(
      kMetu,
      {
          {"<Radius>1<", "<Radius>one<", "25:64: 'one' is not a number"},
          {"<Radius>1<", "<Radius>1,5<", "25:64: '1,5' has a decimal comma: write '1.5'"},
          {"<Radius>1<", "<Radius>-1<", "25:64: <Radius> must be above zero"},
          {"<Radius>1</Radius>", "", "25:1: <Sphere> has no <Radius>"},
          {"0 -2 -9", "0 nan -9", "22:22: 'nan' is not a finite number"},
          {"0 -2 -9", "0 -2 inf", "22:25: 'inf' is not a finite number"},
          {"0 -2 -9", "0 -2 1e99", "22:25: '1e99' is past the limit"},
          {"0 -2 -9", "0 -2,5 -9", "22:22: '-2,5' has a decimal comma"},
          {"0 -2 -9", "0 -2 -2e12", "22:25: the coordinate -2e+12 is past the limit of 1e12"},
          {"0 -2 -9", "0 -2", "22:24: a vertex needs three coordinates"},
          {"2 3 4\n", "2 3 4\n2 3\n2 3 4\n", "28:4: a face needs three indices"},
          {"2 3 4", "2 0 4", "27:3: vertex 0 does not exist"},
          {"2 3 4", "2 3 5", "27:5: vertex 5 does not exist: <VertexData> has 4"},
          {"2 3 4", "2 -3 4", "27:3: vertex -3 does not exist"},
          {"2 3 4", "2 3 4294967300", "27:5: vertex 4294967300 does not exist"},
          {"2 3 4", "2 3.5 4", "27:3: '3.5' is not a whole number"},
          {"<Center>1", "<Center>9", "25:46: vertex 9 does not exist"},
          {"<Material>1", "<Material>2", "25:26: material 2 does not exist"},
          {"0 0 -1</Gaze>", "0 0 0</Gaze>", "6:1: <Gaze> is zero, so it has no direction"},
          {"0 0 -1</Gaze>", "0 -1</Gaze>", "6:9: <Gaze> needs 3 numbers, but has 2"},
          {"<Up>0 1 0", "<Up>0 0 2", "7:1: <Up> lies along the gaze"},
          {"9 9", "0 9", "10:18: a picture of 0 by 9 has no pixels"},
          {"9 9", "65537 9", "10:18: a picture of 65537 by 9 is past the limit of 65,536 pixels a side"},
          {"9 9", "40000 40000", "10:18: a picture of 40000 by 40000 is past the limit of 2^30 pixels"},
          {"-1 1 -1 1", "1 1 -1 1", "8:1: <NearPlane> has no area"},
          {"400 400 400", "400 -1 400", "14:61: <Intensity> is negative"},
          {"20 20 20", "20 20 -20", "13:29: <AmbientLight> is negative"},
          {">3</Max", ">1001</Max", "3:20: a depth of 1001 is past the limit of 1,000"},
          {"<Mesh ", "<Mesh shadingMode='soft' ", "26:1: the shadingMode of a <Mesh> cannot be 'soft'"},
          {"</Sphere>", "</Spere>", "25:76: mismatched tag: <Sphere> of line 25 must be closed first"},
          {"</Objects>\n</Scene>\n", "", "29:1: the file is cut short: <Objects> of line 24 is never closed"},
          {"</Objects>", "<!-- </Objects>", "31:1: the file is cut short: a comment is never closed"},
          {"<Objects>", "<Objects>" + repeated("<a>", 300),
           "24:772: elements are nested past the limit of 256"},
          {"<Scene>", "<html>", "1:1: the root element is 'html'"},
      });
  EXPECT_THAT(errors_of(std::string("\x89PNG\0\0", 6)),
              HasSubstr("scene:1:1: cannot read the scene: it is not text"));
  EXPECT_THAT(errors_of("<Scene/>"), HasSubstr("scene:1:1: the scene has no <Camera>"));
  EXPECT_THAT(errors_of(" \n"), HasSubstr("scene:1:1: the file is empty"));
}

TEST(Metu, JsonErrorsNameTheLineAndTheColumn) {
  expect_refusals(kMetuJson, {
                                 {"\"Radius\": 1", "\"Radius\": \"x\"", "10:65: 'x' is not a number"},
                                 {"\"Radius\": 1", "\"Radius\": NaN", "10:64: 'NaN' is not a finite number"},
                                 {"2 3 4", "2 3 9", "11:62: vertex 9 does not exist"},
                                 {"3,\n", "3\n", "4:1: broken JSON"},
                                 {"\"10 20 30\"", "\"10 20 30", "2:20: this string is not closed"},
                                 {"]}\n}}", "", "11:66: the file is cut short"},
                                 {"\n}}", "\n}} {}", "12:4: broken JSON: there is more text after the scene"},
                                 {"3,", repeated("[", 300) + repeated("]", 300) + ",",
                                  "3:277: brackets are nested past the limit of 256"},
                             });
}

TEST(Metu, XmlAndJsonGiveTheSamePicture) {
  const Picture expected = render(parse(kMetu));
  EXPECT_TRUE(render(parse(kMetuJson)) == expected);
  EXPECT_TRUE(render(parse(with(with(kMetuJson, "\"2 3 4\"", "[2, 3, 4]"), "\"0 1 0\"", "[0, 1.0, 0]"))) ==
              expected);
  EXPECT_TRUE(render(parse(with(kMetuJson, "-3  -4", "-3\\n\t-4"))) == expected);
}

TEST(Metu, DefaultsDifferBetweenXmlAndJson) {
  const std::string mirror = "<MirrorReflectance>1 1 1</MirrorReflectance></Material></Materials>";
  const std::string untyped = with(kMetu, "</Material></Materials>", mirror);
  EXPECT_FALSE(is_zero(parse(untyped).materials[0].bsdf.reflection.color));
  EXPECT_TRUE(is_zero(parse(with(untyped, "</Materials>", "<Material type='mirror'/></Materials>"))
                          .materials[0]
                          .bsdf.reflection.color));
  EXPECT_TRUE(is_zero(parse(with(kMetuJson, "\"Phong", "\"MirrorReflectance\": \"1 1 1\", \"Phong"))
                          .materials[0]
                          .bsdf.reflection.color));
  EXPECT_EQ(parse(with(kMetu, "<MaxRecursionDepth>3</MaxRecursionDepth>", "")).max_depth, 0);
  EXPECT_EQ(parse(with(kMetuJson, "\"MaxRecursionDepth\": 3,", "")).max_depth, 6);
}

TEST(Metu, WarnsOfWhatItIgnores) {
  EXPECT_EQ(warnings_of(kMetu), "");
  EXPECT_THAT(warnings_of(with(kMetu, "<Material id=", "<Material type='miror' id=")),
              HasSubstr("the nearest known type is 'mirror'"));
  EXPECT_EQ(
      warnings_of(with(kMetu, "</Objects>", "<Sfere><a/></Sfere></Objects>")),
      "scene:29:1: warning: the unknown element 'Sfere' is ignored; the nearest known name is <Sphere>\n");
  EXPECT_THAT(warnings_of(with(kMetu, "<Material id=\"1\"", "<Material id='7'")),
              HasSubstr("scene:16:12: warning: this is material 1, though its id is '7'"));
  EXPECT_THAT(warnings_of(with(kMetu, "<Material id=", "<Material tpye='mirror' id=")),
              HasSubstr("the nearest known name is 'type'"));
  EXPECT_THAT(warnings_of(with(kMetu, "</Scene>", "<Sphere/></Scene>")),
              HasSubstr("30:1: warning: <Sphere> does not belong in <Scene>"));
}

TEST(Metu, SurplusNumbersAreIgnoredWithAWarning) {
  for (const auto& [numbers, message] : {std::pair{"-1 1 -1 1", "8:22: warning: <NearPlane> needs 4 numbers"},
                                         {"<Radius>1", "25:66: warning: <Radius> needs 1 number,"},
                                         {"400 400 400", "14:69: warning: <Intensity> needs 3"}}) {
    const std::string scene = with(kMetu, numbers, numbers + std::string(" 10"));
    EXPECT_THAT(warnings_of(scene), HasSubstr(message));
    EXPECT_TRUE(render(parse(scene)) == render(parse(kMetu)));
  }
  EXPECT_THAT(errors_of(with(kMetu, "<Radius>1", "<Radius>1 x")), HasSubstr("'x' is not a number"));
}

TEST(Metu, CamerasAndLightsMayLackTheirSections) {
  std::string bare = kMetu;
  for (const char* tag : {"<Cameras>", "</Cameras>", "<Lights>", "</Lights>"}) bare = with(bare, tag, "");
  const std::size_t start = bare.find("<Camera ");
  const std::string camera = bare.substr(start, bare.find("<AmbientLight>") - start);
  for (const std::string& scene : {bare, with(with(bare, camera, ""), "<Scene>", "<Scene>" + camera)}) {
    EXPECT_EQ(warnings_of(scene), "");
    EXPECT_TRUE(render(parse(scene)) == render(parse(kMetu)));
  }
  const std::string both = with(kMetu, "</Scene>", "<Camera/></Scene>");
  EXPECT_THAT(warnings_of(both), HasSubstr("<Camera> does not belong in <Scene>; it is ignored"));
  EXPECT_EQ(parse(both).cameras.size(), 1);
}

TEST(Metu, MaterialsAreFoundByIdOnlyIfANumberIsNoPosition) {
  const std::string gapped =
      with(with(kMetu, "</Materials>", "<Material id='3'/><Material id='4'/></Materials>"), "<Material>1",
           "<Material>3");
  EXPECT_EQ(parse(gapped).objects[0].material, 2);
  const Scene by_id = parse(with(gapped, "<Material>1", "<Material>4"));
  EXPECT_EQ(std::pair(by_id.objects[0].material, by_id.objects[1].material), std::pair(1, 2));
}

TEST(Metu, AWarningSaysWhatThePictureLacksHoweverManyCameBefore) {
  const std::string noisy = with(kMetu, "<Cameras>", repeated("<Odd/>", 30) + "<Cameras>");
  EXPECT_THAT(warnings_of(with(noisy, "</Scene>", "<Integrator>Photons</Integrator></Scene>")),
              HasSubstr("the renderer 'Photons' is unknown, so the picture has direct light only"));
}

TEST(Metu, TheCameraBasisFollowsTheEdition) {
  const std::string slanted = with(kMetu, "0 0 -1</Gaze>", "0 -1 -1</Gaze>");
  const std::string of_2025 =
      with(slanted, "</Objects>",
           "<Plane><Material>1</Material><Center>1</Center><Normal>0 1 0</Normal></Plane></Objects>");
  EXPECT_NEAR(parse(slanted).cameras[0].up.z, -std::sqrt(0.5), 1e-12);
  EXPECT_EQ(parse(of_2025).cameras[0].up, (Vec3d{0, 1, 0}));
  EXPECT_EQ(parse(slanted, {.camera_basis = CameraBasis::kRaw}).cameras[0].forward, (Vec3d{0, -1, -1}));
  EXPECT_THAT(warnings_of(of_2025), HasSubstr("--camera-basis raw"));
  EXPECT_EQ(warnings_of(of_2025, {.camera_basis = CameraBasis::kRaw}), "");
}

TEST(Metu, ALookAtCameraEqualsItsPlainForm) {
  const std::string look_at = with(with(kMetu, "<Camera id=\"1\"", "<Camera type='lookAt'"),
                                   "<NearPlane>-1 1 -1 1</NearPlane>", "<FovY>90</FovY>");
  EXPECT_TRUE(render(parse(look_at)) == render(parse(kMetu)));
  EXPECT_TRUE(render(parse(with(look_at, "<Gaze>0 0 -1</Gaze>", "<GazePoint>0 0 -7</GazePoint>"))) ==
              render(parse(kMetu)));
}

TEST(Metu, TransformationsApplyFromLeftToRight) {
  const Sphere sphere = parse(transformed(kGraduate, "</Sphere>", "t1 s1 r1 c1")).shapes.of<Sphere>()[0];
  EXPECT_LT(length(sphere.center - Vec3f{0, 7, -6}), 1e-6);
  EXPECT_EQ(sphere.radius, 2);
  EXPECT_EQ(sphere.placement.frame, kNone);
}

TEST(Metu, MovingEverythingAlikeLeavesThePictureEvenThroughAMirroring) {
  const std::string lopsided = with(kGraduate, "<VertexData>0 0 -3", "<VertexData>1 0.5 -3");
  std::string moved = lopsided;
  for (const char* end_tag : {"</Sphere>", "</Mesh>", "</Camera>", "</PointLight>"}) {
    moved = transformed(moved, end_tag, "r1 s2 t1");
  }
  const RenderOptions culled{.cull = true};
  EXPECT_EQ(
      compare(render(parse(moved), culled, {.width = 40}), render(parse(lopsided), culled, {.width = 40}), 1)
          .differing,
      0);
}

TEST(Metu, SmoothNormalsAreWeightedByArea) {
  std::string scene = with(kMetu, "-4 -2 -1  4 -2 -1  0 -2 -9", "0 0 0  1 0 0  0 3 0  0 0 4");
  const Scene smooth =
      parse(with(with(scene, "2 3 4\n", "2 3 4  2 5 3"), "<Mesh ", "<Mesh shadingMode='smooth' "));
  EXPECT_LT(length(smooth.normals.at(smooth.triangles[0][0]) - Vec3f{0, 0.8F, 0.6F}), 1e-6);
}

TEST(Metu, InstancesFollowTheirBasesAndShareTheMesh) {
  const std::string instances =
      "<MeshInstance id='3' baseMeshId='2.0'><Transformations>s1</Transformations></MeshInstance>"
      "<MeshInstance id='2' "
      "baseMeshId='1'><Material>2</Material><Transformations>c1</Transformations></MeshInstance>"
      "<MeshInstance baseMeshId='3' resetTransform='true'/>";
  const Scene scene = parse(
      with(transformed(with_objects(instances), "</Mesh>", "t1"), "</Materials>", "<Material/></Materials>"));
  std::vector<Vec3f> origins;
  std::vector<int> materials;
  for (const Instance& instance : scene.instances) {
    origins.push_back(instance.frame.origin);
    materials.push_back(scene.objects[instance.object].material);
  }
  EXPECT_THAT(origins, ElementsAre(Vec3f{1, 0, 0}, Vec3f{2, 10, 0}, Vec3f{1, 5, 0}, Vec3f{}));
  EXPECT_THAT(materials, ElementsAre(0, 1, 1, 1));
  EXPECT_EQ(scene.triangles.size(), 1);
}

TEST(Metu, BadTransformationsAndInstancesAreLocated) {
  expect_refusals(
      transformed(kGraduate, "</Sphere>", "t1 s1"),
      {
          {"t1 s1", "t1 s9", "25:94: the transformation 's9' does not exist"},
          {"t1 s1", "t1 s3", "25:91: the transformation has no inverse"},
          {"t1 s1", "s4", "25:1: the coordinate 4e+12 is past the limit of 1e12"},
          {"0 0 1 0  0 0 0 1", "0 0 1 0  1 0 0 1", "30:156: the last row of a <Composite> must be 0 0 0 1"},
          {"</Objects>", "<MeshInstance baseMeshId='7'/></Objects>",
           "29:1: the base mesh '7' does not exist"},
          {"</Objects>",
           "<MeshInstance id='7' baseMeshId='8'/><MeshInstance id='8' baseMeshId='7'/></Objects>",
           "29:1: this instance never reaches a mesh: its bases form a cycle"},
      });
}

TEST(Metu, DefinitionsThatNothingUsesDoNoHarm) {
  const std::string unused =
      "<BRDFs><ModifiedPhong normalized='?'/></BRDFs><Textures><TextureMap "
      "type='image'><ImageId>1</ImageId></TextureMap></Textures></Scene>";
  EXPECT_EQ(warnings_of(with(with(kMetu, "</Scene>", unused), "</Sphere>",
                             "<MotionBlur>0 0 0</MotionBlur></Sphere>")),
            "");
}

}  // namespace
}  // namespace glint::test
