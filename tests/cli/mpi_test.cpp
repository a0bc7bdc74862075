// raytracer-mpi, with real ranks on this machine.
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

/// Shared memory only. Open MPI keeps memory until it exits, which is no leak of ours.
std::string mpirun(int ranks) {
  return "ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe --bind-to none --mca btl "
         "self,vader -n " +
         std::to_string(ranks) + " raytracer-mpi ";
}

TEST(Mpi, GivesTheBytesOfRaytracerWithOneTwoAndThreeRanks) {
  const Sandbox box;
  box.write("bounced.pov",
            "global_settings { radiosity { recursion_limit 1 } } background { rgb 0.5 }"
            "camera { location -9 * z } sphere { <-3, 2, 0>, 1 pigment { rgb x } }"
            "sphere { <-2, 2, 0>, 1 hollow pigment { rgbt 1 } interior { media { emission 0.2 } } }");
  const std::string work =
      R"(-x 150 --samples 2 --crop 3,5,140,70 "$SOURCE"/scenes/{colonnade.xml,billiards.xml,alcove.xml,glass_and_gold.json,glassware.pov} bounced.pov )";
  ASSERT_EQ(box.run("raytracer " + work + "--output-dir expected").status, 0);
  for (const int ranks : {1, 2, 3}) {
    const Outcome outcome =
        box.run("rm -rf got; " + mpirun(ranks) + work + "-t --output-dir got && diff -r expected got");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, ::testing::MatchesRegex("Tracetime: [0-9]+ ms\n"));
  }
}

TEST(Mpi, ABadSceneIsReportedOnceAndTheRestRender) {
  const Sandbox box;
  box.write("bad.xml", with(kMetu, "2 3 4", "2 3 9"));
  box.write("u.xml", kUppsala);
  const Outcome outcome = box.run(mpirun(3) + "bad.xml u.xml 2>log; echo $?; grep -c 'bad.xml:27:5' log");
  EXPECT_EQ(outcome.out, "1\n1\n");
  EXPECT_THAT(box.files(), ::testing::ElementsAre("bad.xml", "log", "u.ppm", "u.xml"));
}

TEST(Mpi, APictureDoesNotReplaceAnotherScenesImage) {
  const Sandbox box;
  const std::string image = "P3 1 1 255 1 2 3";
  box.write("out.ppm", image);
  box.write("u.xml", with(kUppsala, R"(<color red="1" green="0.25" blue="0"/>)",
                          "<image><ppm file='out.ppm'/></image>"));
  box.write("a.xml", kMetu);
  const Outcome outcome = box.run(mpirun(2) + "u.xml a.xml");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("'out.ppm' would be written over one of the inputs"));
  EXPECT_EQ(box.read("out.ppm"), image);
}

TEST(Mpi, TheLastOfTwoPicturesWithOneNameIsKept) {
  const Sandbox box;
  box.write("a.xml", with(kMetu, "9 9", "900 900"));
  box.write("b.xml", kMetu);
  const Outcome outcome = box.run(mpirun(2) + "a.xml b.xml && head -n 2 out.ppm");
  EXPECT_EQ(outcome.out, "P6\n9 9\n");
  EXPECT_THAT(outcome.err, HasSubstr("b.xml: warning: an earlier camera also writes 'out.ppm'"));
}

TEST(Mpi, ARankThatDiesFailsTheJobAndLeavesTheOldPicture) {
  const Sandbox box;
  box.write("a.xml", with(kMetu, "</Objects>", "<Marker/></Objects>"));
  box.write("out.ppm", "old");
  // The warning shows that the scene has been read, and the work has begun.
  const Outcome outcome =
      box.run(mpirun(2) +
              "a.xml -x 3000 --samples 9999 2>../log & until grep -q Marker ../log; do sleep 0.05; done; "
              "kill -KILL $(tr ' ' '\\n' < /proc/$!/task/$!/children | tail -n 1); wait $!");
  EXPECT_NE(outcome.status, 0);
  EXPECT_NE(outcome.status, 124);
  EXPECT_EQ(box.read("out.ppm"), "old");
  EXPECT_EQ(box.files().size(), 2);
}

TEST(Mpi, RaytracerItselfLinksNeitherMpiNorTheLibrary) {
  const std::string libraries = Sandbox().run(R"(ldd "$COMMANDS/raytracer")").out;
  EXPECT_THAT(libraries, HasSubstr("libtbb"));
  EXPECT_THAT(libraries, ::testing::Not(::testing::ContainsRegex("libmpi|libglint")));
}

TEST(Mpi, AntialiasedBandsHaveNoSeams) {
  const Sandbox box;
  const std::string work = R"(-x 150 --antialias "$SOURCE/scenes/colonnade.xml" --output-dir )";
  const Outcome outcome =
      box.run("raytracer " + work + "expected && " + mpirun(3) + work + "got && diff -r expected got");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace
}  // namespace glint::test
