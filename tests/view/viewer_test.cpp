// Runs the viewer's tests, which are in Python, beside this file.
#include "tests/support/command_fixture.h"

namespace glint::test {
namespace {

void expect_to_pass(const std::string& tests, const std::string& module = "unittest") {
  const Outcome outcome = Sandbox().run(R"(PYTHONPATH="$SOURCE/tests/view" "$SOURCE/tools/python_with" )" +
                                        module + " -B -m unittest " + tests);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, ::testing::ContainsRegex("Ran [1-9]"));
}

TEST(Viewer, DrawsWithTheOneRenderer) { expect_to_pass("server_test.Frames"); }
TEST(Viewer, FollowsItsFiles) { expect_to_pass("server_test.Files"); }
TEST(Viewer, WritesCamerasThatGiveItsPicture) { expect_to_pass("server_test.CameraText"); }
TEST(Viewer, LetsNobodyElseIn) { expect_to_pass("server_test.Guards"); }
TEST(SlowViewer, WorksInABrowser) { expect_to_pass("browser_test.Page", "selenium"); }
TEST(SlowViewer, HelpsToDebugInABrowser) { expect_to_pass("browser_test.Debugging", "selenium"); }

TEST_F(Command, OnlyTheViewerHoldsAServer) {
  EXPECT_EQ(ok(R"(cd "$COMMANDS"; grep -l -e httplib -e Content-Security raytracer tracer raytracer-view)"),
            "raytracer-view\n");
}

TEST_F(Command, TheManualNamesTheViewersOptions) {
  EXPECT_EQ(ok(R"(for option in $(raytracer-view --help | grep -o '^  -[-a-z]*'); do
      grep -qe "\`$option" "$SOURCE/docs/viewer.md" && echo named || echo "$option"; done | uniq)"),
            "named\n");
}

}  // namespace
}  // namespace glint::test
