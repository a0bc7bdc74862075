// Pictures that get better a little at a time.
#include "render/refinement.h"
#include "tests/support/pov_scenes.h"

namespace glint::test {
namespace {

TEST(Refinement, GainsSamplesAtEachStepAndEndsWithTheBytesOfOneRender) {
  const std::string text = staged("light_source { <4, 6, -9>, 1 } sphere { 0, 3 } plane { y, -3 }");
  for (const bool paths : {false, true}) {
    const Scene scene = parse(text, {.paths = paths});
    const Renderer renderer(scene, {});
    const View view = frame_view(scene.cameras[0], {.width = 40, .height = 20, .samples = 9});
    Refinement refinement(renderer, view, FilmPlan::of(view, whole(view), {}), true);
    refinement.advance({}, {.is_cancelled = [] { return true; }});
    int steps = 0;
    for (; !refinement.is_finished(); ++steps) {
      const double before = refinement.samples();
      refinement.advance({}, {});
      ASSERT_GT(refinement.samples(), before);
    }
    EXPECT_GT(steps, 3);
    EXPECT_EQ(refinement.samples(), 9);
    EXPECT_EQ(refinement.film().picture(), finished_picture(renderer, view));
  }
}

}  // namespace
}  // namespace glint::test
