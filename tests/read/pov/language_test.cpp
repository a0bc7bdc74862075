// POV-Ray's macros, loops, arrays, strings, functions and includes.
#include <filesystem>

#include "tests/support/files.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

TEST(PovLanguage, MacrosRecurseAndTakeArgumentsByReference) {
  EXPECT_EQ(value_of("F(5)", "#macro F(N) #if (N < 2) 1 #else (N * F(N - 1)) #end #end").x, 120);
  const std::string bump =
      "#macro Bump(V) #declare V = V + 1; #local Own = 9; #end #declare A = 1; #declare Own = 4;";
  EXPECT_EQ(value_of("<A, Own>", bump + "Bump(A) Bump(A)"), (Vec3f{3, 4, 0}));
  EXPECT_EQ(value_of("A", bump + "Bump(A + 0)").x, 1);
  EXPECT_EQ(value_of("Twice(1 + 2) * 2", "#macro Twice(V) V + V #end").x, 9);
}

TEST(PovLanguage, LoopsAndSwitches) {
  EXPECT_EQ(value_of("<S, I>", "#declare S = 0; #for (I, 10, 1, -3) #declare S = S + I; #end"),
            (Vec3f{22, -2, 0}));
  EXPECT_EQ(
      value_of("I", "#declare I = 0; #while (I < 9) #if (I = 4) #break #end #declare I = I + 1; #end").x, 4);
  EXPECT_EQ(value_of("I",
                     "#declare Done = 0; #declare I = 0; #while (!Done) #declare I = I + 1; #if (I = 5) "
                     "#declare Done = 1; #end #end")
                .x,
            5);
  for (const auto& [value, sum] : {std::pair{"1", 1}, {"2", 110}, {"4.5", 100}, {"9", 1000}}) {
    EXPECT_EQ(value_of("S", std::string("#declare S = 0; #switch (") + value +
                                ") #case (1) #declare S = S + 1; #break "
                                "#case (2) #declare S = S + 10; #range (4, 5) #declare S = S + 100; #break "
                                "#else #declare S = S + 1000; #end")
                  .x,
              sum);
  }
}

TEST(PovLanguage, ArraysStringsFunctionsAndTransforms) {
  const std::string before =
      "#declare A = array[2][3] { {1, 2, 3}, {4, 5, 6} } #declare B = A; #declare B[1][2] = 7;"
      "#declare F = function(a, b) { a * b + sqrt(a) } #declare T = transform { scale 2 translate x }"
      "#declare G = function { transform { T inverse } } #declare Empty = array[2];";
  for (const auto& [expression, value] : std::vector<std::pair<std::string, Vec3f>>{
           {"<A[1][2], B[1][2], dimension_size(A, 2) * dimensions(A)>", {6, 7, 6}},
           {R"(<strlen(concat("ab", str(1.5, 0, 2))), val(substr("x42y", 2, 2)), asc(strupr(chr(97)))>)",
            {6, 42, 65}},
           {R"(<strcmp(vstr(2, <1, 2>, ";", 0, 0), "1;2"), F(4, 3), defined(Empty[1])>)", {0, 14, 0}},
           {"G(5, 4, 2)", {2, 2, 1}}})
    EXPECT_EQ(value_of(expression, before), value) << expression;
}

TEST(PovLanguage, DefaultsMaterialsAndEncodedColours) {
  EXPECT_EQ(seen("#default { finish { emission 0.4 } } sphere { 0, 1 }"), grey_of(0.4));
  EXPECT_EQ(
      seen("#declare M = material { texture { finish { emission 0.2 } } } sphere { 0, 1 material { M } }"),
      grey_of(0.2));
  EXPECT_EQ(center_color(parse("#version 3.7; global_settings { charset utf8 } background { srgb 0.4 }")),
            grey_of(0.4));
}

TEST(PovLanguage, MessagesAndTheCallersOfAnError) {
  EXPECT_THAT(warnings_of("#warning concat(\"a\", chr(27), \"b\") sphere { 0, 1 }"),
              ::testing::AllOf(HasSubstr("warning: a"), ::testing::Not(HasSubstr("\x1b"))));
  EXPECT_THAT(warnings_of("#debug \"count\\n\" sphere { 0, 1 }"), HasSubstr("note: count"));
  EXPECT_THAT(errors_of("#macro M()\n#error \"no\" #end\n\nM()"),
              ::testing::AllOf(HasSubstr("scene:2:1: the scene stops itself: no"), HasSubstr("scene:4:1")));
}

TEST(PovLanguage, RunawayScenesHitALimit) {
  for (const char* text :
       {"#macro M() M() #end M()", "#declare S = \"x\"; #for (I, 1, 99) #declare S = concat(S, S); #end",
        "#declare A = array[100000][100000];",
        "#declare F = function(a) { sum(i, 0, 1e15, i) } #declare A = F(1);",
        "#declare A = array[1]; #for (I, 1, 999999) #declare B = array[1] { A } #declare A = B; #end"})
    EXPECT_THAT(errors_of(std::string(text) + " sphere { 0, 1 }"), HasSubstr("limit")) << text;
}

TEST(PovLanguage, WhatGlintLacksIsAnErrorOnlyWhereItIsUsed) {
  const std::string declared =
      "#declare Vase = julia_fractal { 0 }\n#declare Both = union { Vase sphere { 0, 1 } }\nsphere { 0, 1 "
      "}\n";
  EXPECT_EQ(warnings_of(declared), "");
  EXPECT_THAT(errors_of(declared + "object { Both }"),
              ::testing::AllOf(HasSubstr("scene:4:1: POV-Ray's 'julia_fractal' is not supported"),
                               HasSubstr("scene:1:17")));
}

TEST(PovLanguage, IncludesAreSoughtInLibrariesAndAMissingPackageIsNamed) {
  const Sandbox box;
  box.write("library/textures.inc", "#declare Radius = 2;");
  box.write("a.pov", "#include \"textures.inc\" sphere { 0, Radius }");
  EXPECT_EQ(box.run("raytracer --check -L library a.pov").status, 0);
  EXPECT_EQ(box.run("POVINC=/nowhere:library raytracer --check a.pov").status, 0);
  EXPECT_NE(box.run("raytracer --check a.pov").status, 0);
  const ReadOptions bare{.seeks_installed_includes = false};
  EXPECT_THAT([&] { parse("#include \"woods.inc\"", bare); },
              ::testing::ThrowsMessage<std::exception>(HasSubstr("povray-includes")));
  EXPECT_EQ(parse("#include \"colors.inc\" background { Red }", bare).background, (Color{255, 0, 0}));
}

TEST(PovLanguage, EveryStandardIncludeLoads) {
  // Some of them count on these two.
  const std::string before = R"(#version 3.7; #include "colors.inc" #include "shapes.inc" )";
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator("/usr/share/povray-3.7/include")) {
    if (file.path().extension() != ".inc") continue;
    ++count;
    EXPECT_NO_THROW(parse(before + "#include \"" + file.path().filename().string() + "\" sphere { 0, 1 }"))
        << file;
  }
  EXPECT_GT(count, 30);
}

TEST(PovLanguage, APixelShowsItsPatternsLayersAndFog) {
  const Sandbox box;
  box.write("a.pov",
            "fog { distance 2 rgb x } plane { -z, -2 texture { pigment { gradient z scale 8 } } texture { "
            "pigment { rgbt 0.5 } } }");
  const std::string report = box.run("raytracer -x 3 -y 3 --pixel 1,1 a.pov").out;
  for (const char* line :
       {"pattern at (0, 0, 0.25): 0.25", "its map gives (0.25, 0.25, 0.25), filter 0, transmit 0",
        "layer 2: pigment (0.25, 0.25, 0.25), weight (0.5, 0.5, 0.5)",
        "fog adds (161.191, 0, 0), and has scaled the weight by (0.367879,"})
    EXPECT_THAT(report, HasSubstr(line));
}

}  // namespace
}  // namespace glint::test
