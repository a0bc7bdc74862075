// POV-Ray's language.
#include "image/compare.h"
#include "tests/support/files.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

TEST(Pov, Expressions) {
  const std::vector<std::pair<std::string, Vec3f>> cases{
      {"<1 + 2 * 3, -(4 - 6) / 4, - -1>", {7, 0.5, 1}},
      {"2 * x + <0, 1> - z / 2 + 1", {3, 2, 0.5}},
      {"<+0 5. .5>", {0, 5, 0.5}},
      {"<2.5E+1, clock, <7, 8, 9>.y>", {25, 0.25, 8}},
      {"<(1 < 2), (2 <= 1 | 3 = 3), (!1 & 1 ? 5 : 6)>", {1, 1, 6}},
      {"<mod(7, 4), div(-7, 2), int(-2.7)>", {3, -3, -2}},
      {"<max(1, 5, 3), pow(2, 5), select(-1, 4, 5, 6)>", {5, 32, 4}},
      {"<degrees(atan2(1, 1)), sin(pi / 2), log(100)>", {45, 1, 2}},
      {"vcross(x, y) * vlength(<3, 4, 0>) + vrotate(x, 90 * z)", {0, 1, 5}},
      {"<1, /* a /* nested */ comment */ 2, // and another\n 3>", {1, 2, 3}},
  };
  for (const auto& [expression, value] : cases) {
    EXPECT_LT(length(value_of(expression) - value), 1e-5) << expression;
  }
  EXPECT_FLOAT_EQ(value_of("rand(S)", "#declare S = seed(1);").x, (1812433253.0F + 12345) / 4294967295.0F);
}

TEST(Pov, Directives) {
  EXPECT_EQ(value_of("B", "#declare A = 2 #declare B = A * 3").x, 6);
  EXPECT_EQ(value_of("#if (0) 1 #elseif (1) #if (0) 2 #else 3 #end #else 4 #end").x, 3);
  EXPECT_EQ(value_of("#ifdef (A) 1 #else 2 #end", "#declare A = 1; #undef A").x, 2);
  EXPECT_EQ(value_of("Sum",
                     "#declare Sum = 0; #declare I = 0; #while (I < 4) #local J = 0; #while (J < I) #declare "
                     "Sum = Sum + 1; "
                     "#local J = J + 1; #end #declare I = I + 1; #end")
                .x,
            6);
  EXPECT_EQ(value_of("1", "#while (0) #macro M() #end torus #end").x, 1);
}

TEST(Pov, IncludesHaveTheirOwnScopeAndAreNamedInErrors) {
  const Sandbox box;
  box.write("parts/a.inc", "#local A = 5; #declare B = A;");
  box.write("parts/bad.inc", "\nsphere { 0, }");
  box.write("self.inc", "#include \"self.inc\"");
  const std::string scene = box.path("scene");
  const Scene lit =
      parse("#declare A = 1; #include \"parts\\a.inc\" light_source { <A, B, 0> rgb 1 }", {}, scene);
  EXPECT_EQ(std::get<PointLight>(lit.lights.at(0).kind).position, (Vec3f{1, 5, 0}));
  const std::string messages = errors_of("\n\n#include \"parts/bad.inc\"", scene);
  EXPECT_THAT(messages, HasSubstr("bad.inc:2:13: expected a number or a vector, but found '}'"));
  EXPECT_THAT(messages, HasSubstr("scene:3:1: note: included from here"));
  EXPECT_THAT(
      errors_of("#include \"self.inc\"", scene),
      HasSubstr("self.inc:1:1: includes are nested past the limit of 256: does 'self.inc' include itself?"));
}

TEST(Pov, Colours) {
  const auto material = [](const std::string& color) {
    return parse("#include \"colors.inc\" sphere { 0, 1 pigment { " + color + " } }").materials.at(0);
  };
  EXPECT_EQ(material("color red 1 blue 0.5").pigment.color, (Color{1, 0, 0.5}));
  EXPECT_EQ(material("Yellow * 0.5 + Blue").pigment.color, (Color{0.5, 0.5, 1}));
  EXPECT_EQ(material("Gray25").pigment.color, all_axes(0.25F));
  EXPECT_EQ(material("colour rgbf <1, 0.5, 0, 0.5>").pigment.filter, 0.5F);
  EXPECT_EQ(material("Red transmit 0.25").pigment.transmit, 0.25F);
  EXPECT_FALSE(material("rgb 1").bsdf.transmission.is_used());
}

TEST(Pov, TransformedShapesEqualTheirPlainForms) {
  EXPECT_TRUE(look_alike("box { 0, 1 scale <2, -1, 1> rotate 90 * y translate x }",
                         "box { <1, -1, -2>, <2, 0, 0> }"));
  EXPECT_TRUE(look_alike("sphere { 0, 1 scale <2, 1, 0.5> }", "quadric { <0.25, 1, 4>, 0, 0, -1 }"));
  EXPECT_TRUE(
      look_alike("cylinder { 0, y, 1 scale <-0.5, 2, 0.5> rotate -90 * z }", "cylinder { 0, 2 * x, 0.5 }"));
  EXPECT_TRUE(
      look_alike("cone { 0, 1, y, 0 matrix <1, 0, 0, 0, 2, 0, 0, 0, 1, 0, -1, 0> }", "cone { -y, 1, y, 0 }"));
  EXPECT_TRUE(look_alike("plane { y, 0 matrix <1, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0> }",
                         "quadric { 0, 0, <-1, 1, 0>, 0 }"));
  EXPECT_TRUE(
      look_alike("quadric { <1, 0, 1>, 0, <-2, 0, 0>, 0 }", "cylinder { <1, -1e3, 0>, <1, 1e3, 0>, 1 }"));
  EXPECT_TRUE(look_alike("polygon { 4, <0, 0>, <2, 0>, <0, 2>, <0, 0> scale -x + y + z }",
                         "triangle { 0, -2 * x, 2 * y }"));
  EXPECT_FALSE(look_alike("cylinder { 0, y, 1 open }", "cylinder { 0, y, 1 }"));
}

TEST(Pov, OnlyAShapeThatNeedsAFrameGetsOne) {
  EXPECT_TRUE(parse("union { sphere { 0, 1 } cone { 0, 1, y, 0 } plane { y, 0 } scale -2 rotate 30 } box { "
                    "0, 1 scale <1, 2, 3> rotate 90 * x }")
                  .frames.empty());
  EXPECT_EQ(parse("box { 0, 1 rotate 30 }").frames.size(), 1);
}

TEST(Pov, MembersKeepTheirOwnTexturesAndShareTheUnionsInterior) {
  const Scene scene = parse(
      "#declare U = union { sphere { 0, 1 pigment { rgbt <1, 0, 0, 1> } } sphere { 0, 2 } } object { U "
      "pigment { rgbt <0, 0, 1, 1> } interior { ior 2 } }");
  EXPECT_EQ(scene.materials.at(scene.objects.at(0).material).pigment.color, (Color{1, 0, 0}));
  EXPECT_EQ(scene.materials.at(scene.objects.at(1).material).pigment.color, (Color{0, 0, 1}));
  EXPECT_EQ(scene.solid_indices, std::vector{2.0F});
}

TEST(Pov, TheRulesSetTheDefaults) {
  const std::string text = "global_settings { max_trace_level 9 } sphere { 0, 1 finish { ambient 0.3 } }";
  const Scene nyu = parse(text, {.rules = PovRules::kNyu});
  const Scene povray = parse(text);
  EXPECT_EQ(std::pair(nyu.max_depth, povray.max_depth), std::pair(5, 8));
  EXPECT_EQ(std::pair(nyu.ambient_light.x, povray.ambient_light.x), std::pair(0.0F, 255.0F));
  EXPECT_EQ(std::pair(nyu.cameras[0].height, povray.cameras[0].height), std::pair(512, 385));
  EXPECT_THAT(warnings_of(text, {.rules = PovRules::kNyu}), HasSubstr("--rules povray"));
  const View wide = frame_view(nyu.cameras[0], {.width = 300, .height = 100});
  EXPECT_FLOAT_EQ(wide.across.x, -wide.down.y);
}

TEST(Pov, TheCameraAppliesItsAngleThenLookAtThenTransforms) {
  const Camera camera = parse("camera { translate y look_at x right -2 * x angle 90 }").cameras[0];
  EXPECT_EQ(camera.position, (Vec3d{0, 1, 0}));
  EXPECT_EQ(camera.forward, (Vec3d{1, 0, 0}));
  EXPECT_EQ(camera.right, (Vec3d{0, 0, 1}));
  EXPECT_NEAR(camera.distance, 1, 1e-12);
}

TEST(Pov, ErrorsSayWhereAndWhatWasExpected) {
  const auto fault = [](const std::string& text, const std::string& message) {
    return Fault{"@", text, "2:" + message};
  };
  expect_refusals(
      "sphere { 0, 1 }\n@",
      {
          fault("sphere 0", "8: expected '{', but found '0'"),
          fault("sphere { 0, 1", "14: the file is cut short"),
          fault("sphere { 0, 1,5 }", "14: expected a modifier (is this a decimal comma?)"),
          fault("sphere { <0, 1,5, 2>, 1 }",
                "10: expected a vector of three parts, but found 4: is a decimal comma among them?"),
          fault("sphere { 0, Size }",
                "13: expected a number or a vector, but found 'Size', which is not declared"),
          fault("sphere { 0, 1e20 * 1e20 }", "13: this gives 1e+40"),
          fault("sphere { 2e12, 1 }", "1: the coordinate 2e+12 is past the limit of 1e12"),
          fault("sphere { 0, 1 matrix <1, 1, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0> }",
                "15: this matrix has no inverse"),
          fault("camera { look_at 0 }", "8: 'look_at' is the camera's own location"),
          fault("camera { up z }", "8: the camera's 'up', 'right' and 'direction' must point different ways"),
          fault("camera { mesh_camera }", "10: POV-Ray's 'mesh_camera' is not supported"),

          fault("sphere { 0, 1 pigment { object { } } }", "34: expected an object"),
          fault("#if (1)", "1: this #if has no #end"),
          fault("#end", "1: this #end has no #if or #while"),
          fault("#declare x = 1;", "10: 'x' is a keyword"),
          fault("/* open", "1: the file is cut short: this comment is never closed"),
          fault("#include \"absent.inc\"", "10: cannot find the include 'absent.inc'"),
          fault("#include \"/dev/zero\"", "10: cannot find the include"),
          fault("julia_fractal { }", "1: POV-Ray's 'julia_fractal' is not supported"),

          fault("sphere { 0, 1 finish { subsurface { } } }", "24: POV-Ray's 'subsurface' is not supported"),

          fault("#fopen F \"out\" write", "1: POV-Ray's '#fopen' is not supported"),

          fault("#declare I = 0; #while (I < 9) #declare I = I * 2; #end",
                "17: nothing in this loop's condition changes"),
          fault("#while (1) sphere { 0, 1 } #end", "1: nothing in this loop's condition changes"),
          fault("sphere { 0, " + repeated("(", 300), "268: brackets are nested past the limit of 256"),
          fault(repeated("union{", 300), "1542: brackets are nested past the limit of 256"),
          fault("#declare U = sphere { 0, 1 } " + repeated("#declare U = union { U U } ", 30),
                "691: this union is past the limit of 20 million shapes"),
      });
}

TEST(Pov, ALoopOfVeryManyShapesIsKept) {
  EXPECT_EQ(parse("#declare I = 0; #while (I < 100010) sphere { I, 1 } #declare I = I + 1; #end")
                .shapes.of<Sphere>()
                .size(),
            100'010);
}

}  // namespace
}  // namespace glint::test
