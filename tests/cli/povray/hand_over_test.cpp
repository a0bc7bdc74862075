// Giving a call to the real POV-Ray, for which a script stands in.
#include "tests/support/povray_fixture.h"

namespace glint::test {
namespace {

class HandOver : public PovrayCommand {
 protected:
  HandOver() {
    box.write("lacking.pov", "sphere { 0, 1 }\n#if (frame_number != 1) julia_fractal { <1, 0, 0, 0> } #end");
    box.write("photons.pov", "global_settings { photons { count 9 } } sphere { 0, 1 }");
    box.write("real/povray", "#!/bin/sh\nprintf '[%s]' \"$@\"\nexit 7\n");
    box.write("wrapper/povray", "#!/bin/sh\nexec \"$GLINT\" \"$@\"\n");
    ok(R"sh(chmod +x real/povray wrapper/povray; mkdir link; ln -s "$(command -v raytracer-povray)" link/povray)sh");
  }

  [[nodiscard]] Outcome run(const std::string& path, const std::string& arguments) const {
    return box.run(R"sh(GLINT=$(command -v raytracer-povray) POVINI=defaults.ini PATH=)sh" + path +
                   " link/povray " + arguments);
  }
};

TEST_F(HandOver, WhatGlintLacksGoesOnWithOneLine) {
  const Outcome outcome = run("link:real", "lacking.pov '+W9 +H9'");
  EXPECT_EQ(outcome.status, 7);
  EXPECT_EQ(outcome.out, "[lacking.pov][+W9 +H9]");
  EXPECT_EQ(outcome.err,
            "raytracer-povray: lacking.pov:2:25: POV-Ray's 'julia_fractal' is not supported; handing the "
            "call to real/povray\n");
  EXPECT_EQ(run("link:real", "photons.pov").status, 7);
  EXPECT_EQ(run("link:real", "s.pov +TH").status, 7);
  EXPECT_FALSE(std::filesystem::exists(box.path("photons.png")));
}

TEST_F(HandOver, SoundAndBrokenScenesStay) {
  box.write("broken.pov", "sphere { 0, ");
  EXPECT_EQ(run("link:real", "s.pov +TH -TH").status, 0);
  EXPECT_EQ(run("link:real", "broken.pov").status, 1);
}

TEST_F(HandOver, WithNoOtherItRefusesOrWarns) {
  for (const char* path : {"link:link", "link:real GLINT_NO_HANDOVER=1", "link:wrapper"}) {
    const Outcome refused = run(path, "lacking.pov");
    EXPECT_EQ(refused.status, 1) << path;
    EXPECT_THAT(refused.err, HasSubstr("'julia_fractal' is not supported\n")) << path;
    const Outcome warned = run(path, "photons.pov -GA");
    EXPECT_EQ(warned.status, 0) << path;
    EXPECT_THAT(warned.err, HasSubstr("warning: Glint has no photons")) << path;
  }
}

TEST_F(HandOver, AScriptThatLeadsBackIsPassedOver) {
  EXPECT_EQ(run("link:wrapper:real", "lacking.pov").status, 7);
}

TEST_F(HandOver, CommandsAreTakenAway) {
  EXPECT_EQ(run("link:real", "lacking.pov Pre_Scene_Command=ls").out,
            "[lacking.pov][Pre_Scene_Command=ls][Pre_Scene_Command=]");
}

TEST_F(HandOver, AStreamGetsNoFrameTwice) {
  EXPECT_THAT(
      run("link:real", "lacking.pov +KFF3 +FP +O-").out,
      ::testing::AllOf(::testing::StartsWith("P6"), ::testing::EndsWith("[+O-][Subset_Start_Frame=2]")));
}

}  // namespace
}  // namespace glint::test
