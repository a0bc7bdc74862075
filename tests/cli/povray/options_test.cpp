// Switches, INI files, names and frames. The expected values are what POV-Ray 3.7 does.
#include "tests/support/povray_fixture.h"

namespace glint::test {
namespace {

using PovrayOptions = PovrayCommand;

TEST_F(PovrayOptions, PicturesHavePovRaysNames) {
  box.write("sub/a.b.pov", "sphere { 0, 1 }");
  for (const auto& [arguments, names] : std::vector<std::pair<std::string, std::string>>{
           {"s.pov", "s.png"},
           {"+Is", "s.png"},
           {"sub/a.b.pov", "sub/a.b.png"},
           {"+Ia.b.pov +Lsub", "a.b.png"},
           {"s.pov +Osub/", "sub/s.png"},
           {"s.pov +Osub", "sub.png"},
           {"s.pov +Ox.tga", "x.tga.png"},
           {"s.pov +Ox.PNG", "x.PNG.png"},
           {"s.pov -ox.tga +fc", "x.tga"},
           {"s.pov +FJ", "s.jpg"},
           {"s.pov +FB", "s.bmp"},
           {"s.pov +FE", "s.exr"},
           {"s.pov +FH", "s.hdr"},
           {"s.pov Output_File_Type=P", "s.ppm"},
           {"s.pov -F", ""},
           {"s.pov +O-", ""},
           {R"('+O"step 1.png"' '+I"s.pov"')", "step 1.png"},
           {R"(s.pov "+Obob's")", "bob's.png"},
           {"s.pov +D0 +P +X +C +UV +UL +MB3 +BM2 +WL0 +GA Test_Abort_Count=9", "s.png"},
           {"s.pov All_File=1", "alltext.out s.png"},
           {"s.pov +KFF3", "s1.png s2.png s3.png"},
           {"s.pov +Of.png +KFF12 +SF9 +EF10", "f09.png f10.png"},
           {"s.pov +KFF9 +KC +SF9", "s09.png"},
           {"s.pov +KFF10 +SF0.5 +EF0.6", "s05.png s06.png"},
           {"s.pov +KFI0 +KFF7 +STP3", "s0.png s3.png s6.png"},
           {"s.pov +K0.3", "s.png"},
           {"s.pov +KFF0", "s.png"}}) {
    EXPECT_EQ(written_by(arguments), names) << arguments;
  }
}

TEST_F(PovrayOptions, TheLastSettingWinsAndSectionsAddToTheTop) {
  box.write("job.ini",
            "\xEF\xBB\xBFinput_file_name = 's.pov' ; the scene\r\nWIDTH=16.9\r\n+H7 -D\r\n\r\n[Wide "
            "one]\r\n+W20 more\r\n[tall]\r\nHeight=30");
  box.write("more.ini", "Height=8");
  for (const auto& [arguments, width, height] : {std::tuple{"job", 16, 7},
                                                 {"'job.ini[wide one]'", 20, 8},
                                                 {"job[tall] -W9", 9, 30},
                                                 {"job[none]", 16, 7},
                                                 {"'+W2 +H4' s.pov", 2, 4}}) {
    ok(call(arguments));
    EXPECT_EQ(std::pair(picture("s.png").width, picture("s.png").height), std::pair(width, height))
        << arguments;
  }
}

TEST_F(PovrayOptions, DefaultsComeFromTheFolder) {
  box.write("povray.ini", "Width=12");
  ok("env -u POVINI raytracer-povray s.pov");
  EXPECT_EQ(std::pair(picture("s.png").width, picture("s.png").height), std::pair(12, 120));
}

TEST_F(PovrayOptions, CreatedIniRepeatsTheCall) {
  ok(call(R"(s.pov +W9 '+O"a; b"' +GIagain.ini)") + "; mv 'a; b.png' first.png; " + call("again"));
  EXPECT_TRUE(picture("a; b.png") == picture("first.png"));
}

TEST_F(PovrayOptions, FaultsAreNamedAndWriteNothing) {
  box.write("bad.ini", "Width=3\n\nHieght=4");
  box.write("loop.ini", "loop.ini");
  box.write("broken.pov", "sphere { 0, \xC3\xA9");
  const std::vector<std::string> before = box.files();
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"s.pov +Z", "there is no option '+Z'"},
           {"s.pov +B64", "there is no option '+B64'"},
           {"s.pov bad", "bad.ini:3: there is no option 'Hieght'; the nearest is Height"},
           {"+I s.pov", "'+I' needs a value"},
           {"s.pov +FS", "'+FS': the file type is one of"},
           {"s.pov Width=wide", "'Width=wide': 'wide' is not a number"},
           {"s.pov +W0", "has no pixels"},
           {"s.pov +ER4", "the rows from 0 to 4 are not all in the picture"},
           {"s.pov /EXIT", "cannot find the INI file '/EXIT'"},
           {"loop", "loop.ini:1: INI files are past the limit"},
           {"", "no scene was named"},
           {"none.pov", "cannot find the scene 'none.pov'"},
           {"broken.pov -GA", R"(broken.pov:1:13: expected a number or a vector, but found '\xC3\xA9')"},
           {"s.pov +Onowhere/x", "cannot write 'nowhere/x.png'"},
           {"s.pov +HInone.inc", "cannot find the include 'none.inc'"},
           {"s.pov +FT Grayscale_Output=on", "only a PNG or a PPM can be grey"}}) {
    expect_failure(call(arguments), 1, message);
  }
  EXPECT_EQ(box.files(), before);
}

TEST_F(PovrayOptions, NothingReplacesAnInput) {
  ok(call("s.pov"));
  box.write("uses.pov", R"(plane { z, 1 pigment { image_map { png "s.png" } } })");
  expect_failure(call("uses.pov +Os.png"), 1, "is one of the inputs");
  expect_failure(call("s.pov +GAuses.pov"), 1, "is not written over");
  EXPECT_THAT(box.read("uses.pov"), HasSubstr("image_map"));
}

TEST_F(PovrayOptions, CommandsAreNeverRun) {
  box.write("job.ini",
            "s.pov\nPre_Scene_Command=touch ran\nPost_Frame_Command=touch ran\nPre_Scene_Return=F");
  const Outcome outcome = box.run(call("job"));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err,
              HasSubstr("warning: job.ini:3: 'Post_Frame_Command=touch ran': Glint runs no commands"));
  EXPECT_FALSE(std::filesystem::exists(box.path("ran")));
}

TEST_F(PovrayOptions, TheSceneSeesItsFrame) {
  box.write(
      "v.pov",
      R"(#debug concat(vstr(4, <clock, clock_delta, initial_clock, final_clock>, " ", 0, 2), " ", vstr(4, <clock_on, frame_number, initial_frame, final_frame>, " ", 0, 0), " ", input_file_name, "\n"))");
  const auto said = [&](const std::string& arguments) {
    return ok(call("v.pov -F +GD/dev/stdout " + arguments));
  };
  EXPECT_EQ(said(""), "0.00 0.00 0.00 0.00 0 0 0 0 v.pov\n");
  EXPECT_EQ(said("+K0"), "0.00 0.00 0.00 0.00 1 0 0 0 v.pov\n");
  EXPECT_EQ(said("+K0.3 +KFF2"), "0.00 1.00 0.00 1.00 1 1 1 2 v.pov\n1.00 1.00 0.00 1.00 1 2 1 2 v.pov\n");
  EXPECT_EQ(said("+KFF3 +KI2 +KF5 +KC +SF3"), "4.00 1.00 2.00 5.00 1 3 1 4 v.pov\n");
}

TEST_F(PovrayOptions, DeclarationsHeadersAndLibrariesReachTheScene) {
  box.write("head.inc", "#declare Green = Red / 2;");
  box.write("lib/blue.inc", "#declare Blue = 1;");
  box.write("sub/blue.inc", "#declare Blue = 0;");
  box.write("sub/t.pov", R"(#include "blue.inc" background { rgb <Red, Green, Blue + Word> })");
  EXPECT_EQ(rgba_at(ok(call("sub/t.pov +O- +Llib +HIhead.inc Declare=Red=0.8 Declare=Word=abc")), 0, 0),
            (Rgba{204, 102, 255, 255}));
  EXPECT_EQ(middle("background { rgb 0.5 }", "Version=3.7"), (Rgba{188, 188, 188, 255}));
}

TEST_F(PovrayOptions, ProgressAndLogs) {
  EXPECT_THAT(box.run(call("s.pov +V")).err, ::testing::EndsWith("Rendered 15 of 15 pixels (100%)\r\n"));
  EXPECT_EQ(box.run(call("s.pov")).err, "");
  box.write("broken.pov", "#debug \"\\a!\" sphere { 0 }");
  // The second run replaces a log that quotes a scene.
  for (const char* more : {"", " Append_File=on"}) {
    const Outcome outcome = box.run(call("broken.pov +GAlog") + more);
    EXPECT_THAT(outcome.err, ::testing::AllOf(::testing::StartsWith("\\x07!\n"),
                                              ::testing::Not(HasSubstr("written over"))));
  }
  EXPECT_EQ(ok("grep -c 'broken.pov:1:' log"), "2\n");
}

TEST_F(PovrayOptions, ContinuingKeepsFinishedFrames) {
  box.write("s2.png", "kept");
  EXPECT_EQ(written_by("s.pov +KFF3 +C"), "s1.png s3.png");
  EXPECT_EQ(box.read("s2.png"), "kept");
}

using SlowPovray = PovrayCommand;

/// The scene has a BVH, so that Embree's memory counts too.
TEST_F(SlowPovray, FramesRunInFlatMemory) {
  box.write("many.pov",
            "#for (I, 1, 3000) sphere { <sin(I + clock), cos(I * 3), 5 + I / 999>, 0.02 pigment { rgb I / "
            "3000 } } #end");
  const auto peak = [&](int frames) {
    return std::stod(
        ok("python3 -c 'import os, resource, sys; os.system(sys.argv[1]); "
           "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)' '" +
           call("many.pov +O/dev/null +KFF" + std::to_string(frames)) + "'"));
  };
  EXPECT_LT(peak(1000), 1.3 * peak(20));
}

TEST_F(SlowPovray, AseDrawsAMoleculeThroughTheLink) {
  ok(R"sh(mkdir link; ln -s "$(command -v raytracer-povray)" link/povray; PATH=$PWD/link:$PATH GLINT_NO_HANDOVER=1 "$SOURCE/tools/python_with" ase "$SOURCE/scenes/buckyball.py")sh");
  const Picture molecule = picture("buckyball.png");
  ASSERT_EQ(molecule.width, 720);
  EXPECT_EQ(pixel(molecule, 5, 5), (Rgb{255, 255, 255}));
  const Rgb potassium = pixel(molecule, 360, 230);
  EXPECT_GT(potassium[0], 2 * potassium[2]);
  EXPECT_THAT(box.read("buckyball.png"), ::testing::Not(HasSubstr("POV-Ray")));
}

}  // namespace
}  // namespace glint::test
