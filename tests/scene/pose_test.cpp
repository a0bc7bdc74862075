// --from, --at, --fov and --up.
#include "image/compare.h"
#include "tests/support/command_fixture.h"

namespace glint::test {
namespace {

const std::string kPov =
    "camera { location 0 look_at z }\nlight_source { <3, 5, 0> rgb 1 }\n"
    "sphere { <1, 0, 3>, 1 pigment { rgb 1 } }\nbox { <-2, -1, 3>, <-1, 0, 4> pigment { rgb x } }\n";

void expect_same_picture(const std::string& scene, const Pose& pose, const std::string& edited) {
  const Framing framing{.width = 60};
  const Picture expected = render(parse(edited), {}, framing);
  const auto differing = [&](const ReadOptions& options) {
    return compare(render(parse(scene, options), {}, framing), expected, 1).differing;
  };
  EXPECT_LE(differing({.pose = pose}), 2) << edited;
  EXPECT_GT(differing({}), 50) << edited;
}

TEST(Pose, FromAndAtAreLikeAnEditInEveryFormat) {
  const Pose pose{.from = Vec3d{4, 0, 1}, .at = Vec3d{0, 0, -2}};
  expect_same_picture(kMetu, pose,
                      with(with(kMetu, "<Position>0 0 0", "<Position>4 0 1"), "0 0 -1", "-0.8 0 -0.6"));
  expect_same_picture(kMetuJson, pose,
                      with(with(kMetuJson, "\"0 0 0\"", "\"4 0 1\""), "0 0 -1", "-0.8 0 -0.6"));
  expect_same_picture(kUppsala, {.from = Vec3d{2, 1, 0}, .at = Vec3d{0, 1, 3}},
                      with(with(kUppsala, R"(x="0" y="0" z="0")", R"(x="2" y="1" z="0")"),
                           R"(x="0" y="0" z="1")", R"(x="0" y="1" z="3")"));
  expect_same_picture(kPov, {.from = Vec3d{2, 3, -1}, .at = Vec3d{0, 0, 3}},
                      with(kPov, "0 look_at z", "<2, 3, -1> look_at 3 * z"));
}

TEST(Pose, FromAloneKeepsTheTargetOrElseTheGaze) {
  expect_same_picture(kPov, {.from = Vec3d{1, 0.5, -2}}, with(kPov, "location 0", "location <1, 0.5, -2>"));
  expect_same_picture(kMetu, {.from = Vec3d{1, 0, 0}}, with(kMetu, "<Position>0 0 0", "<Position>1 0 0"));
}

TEST(Pose, TheAngleRunsFromTopToBottom) {
  const std::string wide = with(with(kMetu, "-1 1 -1 1", "-2 2 -1 1"), "9 9", "18 9");
  expect_same_picture(wide, {.fov = 2 * std::atan(0.5) / radians(1)},
                      with(wide, "-2 2 -1 1", "-1 1 -0.5 0.5"));
}

TEST(Pose, UpTurnsTheCamera) {
  expect_same_picture(kMetu, {.up = Vec3d{-1, 0, 0}}, with(kMetu, "<Up>0 1 0", "<Up>-1 0 0"));
}

TEST(Pose, ACameraMayLookStraightDown) {
  const Scene scene = parse(kMetu, {.pose = {.from = Vec3d{0, 5, -3}, .at = Vec3d{0, 0, -3}}});
  EXPECT_EQ(center_color(scene), (Rgb{20, 10, 0}));
}

TEST_F(Command, ThePoseIsTakenFromOptions) {
  box.write("moved.xml", with(with(kMetu, "<Position>0 0 0", "<Position>-1 0 0"), "<Up>0 1 0", "<Up>0 -1 0"));
  EXPECT_EQ(ok("raytracer a.xml --from -1,0,0 --at=-1,0,-5 --fov 90 --up -y -o -"),
            ok("raytracer moved.xml -o -"));
  expect_failure("raytracer a.xml --from 1,2", 2, "3 numbers");
  expect_failure("raytracer a.xml --fov 180", 2, "outside the limits");
  expect_failure("raytracer a.xml --up w", 2, "one of");
  expect_failure("raytracer a.xml --at 0,0,0", 1, "a.xml:4:10: the camera would look at its own place");
}

}  // namespace
}  // namespace glint::test
